import { openDB, type DBSchema, type IDBPDatabase } from "idb";

export interface Entry {
  readonly id: string;
  readonly title: string;
  readonly updated: number;
  readonly fromLink: boolean;
  /** New with every edit, so that a tab can tell whether the stored text is the one that it started from. */
  readonly revision: string;
}

export interface Packed {
  /** The notebook file, without the content of its blobs. */
  readonly text: string;
  /** A key always stands for the same bytes. */
  readonly blobs: ReadonlyMap<string, Blob>;
}

export interface Stored extends Entry, Packed {}

type BlobKey = [notebook: string, key: string];

/**
 * Texts are apart from entries so that listing the notebooks reads none of their data. Blobs share the texts' store:
 * a new store needs a new version of the database, which any tab that has this one open would block.
 */
interface Schema extends DBSchema {
  entries: { key: string; value: Entry };
  texts: { key: string | BlobKey; value: string | Blob };
}

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(6)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** An array sorts after every string. */
function blobsOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, []]);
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
  const texts = transaction.objectStore("texts");
  const [entry, text, keys, blobs] = await Promise.all([
    transaction.objectStore("entries").get(id),
    texts.get(id),
    texts.getAllKeys(blobsOf(id)),
    texts.getAll(blobsOf(id)),
  ]);
  if (!entry || typeof text !== "string") return undefined;
  return { ...entry, text, blobs: new Map(keys.map(([, key], i) => [key, blobs[i] as Blob])) };
}

/** Writes unless the stored revision is none of `bases`, which means that another tab has written since. */
export async function writeStored(
  { text, blobs, ...entry }: Stored,
  bases: readonly string[],
): Promise<"written" | "conflict"> {
  const transaction = (await database()).transaction(["entries", "texts"], "readwrite");
  const write = async (): Promise<"written" | "conflict"> => {
    const current = await transaction.objectStore("entries").get(entry.id);
    if (current && current.revision !== entry.revision && !bases.includes(current.revision)) return "conflict";
    const texts = transaction.objectStore("texts");
    const held = (await texts.getAllKeys(blobsOf(entry.id))).map(([, key]) => key);
    for (const [key, blob] of blobs) if (!held.includes(key)) await texts.put(blob, [entry.id, key]);
    await texts.put(text, entry.id);
    for (const key of held) if (!blobs.has(key)) await texts.delete([entry.id, key]);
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
    transaction.objectStore("texts").delete(blobsOf(id)),
    transaction.done,
  ]);
}
