import { openDB, type DBSchema, type IDBPDatabase } from "idb";

export interface Entry {
  readonly id: string;
  readonly title: string;
  readonly updated: number;
  readonly fromLink: boolean;
  /** New with every edit, so that a tab can tell whether the stored text is the one that it started from. */
  readonly revision: string;
}

export interface Stored extends Entry {
  /** The notebook file. */
  readonly text: string;
}

/** Texts are apart from entries so that listing the notebooks reads none of their data. */
interface Schema extends DBSchema {
  entries: { key: string; value: Entry };
  texts: { key: string; value: string };
}

let opened: Promise<IDBPDatabase<Schema>> | undefined;

async function database(): Promise<IDBPDatabase<Schema>> {
  const forget = (): void => (opened = undefined);
  opened ??= openDB<Schema>("weir", 1, {
    upgrade(db) {
      db.createObjectStore("entries", { keyPath: "id" });
      db.createObjectStore("texts");
    },
    terminated: forget,
  });
  opened.catch(forget);
  return opened;
}

export async function listEntries(): Promise<Entry[]> {
  return (await database()).getAll("entries");
}

export async function readStored(id: string): Promise<Stored | undefined> {
  const transaction = (await database()).transaction(["entries", "texts"]);
  const [entry, text] = await Promise.all([
    transaction.objectStore("entries").get(id),
    transaction.objectStore("texts").get(id),
  ]);
  return entry && text !== undefined ? { ...entry, text } : undefined;
}

/** Writes unless the stored revision is none of `bases`, which means that another tab has written since. */
export async function writeStored(
  { text, ...entry }: Stored,
  bases: readonly string[],
): Promise<"written" | "conflict"> {
  const transaction = (await database()).transaction(["entries", "texts"], "readwrite");
  const write = async (): Promise<"written" | "conflict"> => {
    const current = await transaction.objectStore("entries").get(entry.id);
    if (current && current.revision !== entry.revision && !bases.includes(current.revision)) return "conflict";
    await transaction.objectStore("texts").put(text, entry.id);
    await transaction.objectStore("entries").put(entry);
    return "written";
  };
  const [outcome] = await Promise.all([write(), transaction.done]);
  return outcome;
}

export async function deleteStored(id: string): Promise<void> {
  const transaction = (await database()).transaction(["entries", "texts"], "readwrite");
  await Promise.all([
    transaction.objectStore("entries").delete(id),
    transaction.objectStore("texts").delete(id),
    transaction.done,
  ]);
}
