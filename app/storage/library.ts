// The user's notebooks. Every write is a draft first, and stays one until the database has confirmed it.
import { create } from "zustand";
import { deleteStored, listEntries, newId, readStored, writeStored, type Entry, type Stored } from "./database";
import { drafts, type Draft } from "./drafts";

interface LibraryState {
  /** Newest first. */
  readonly entries: readonly Entry[];
  readonly saving: boolean;
  readonly fault?: "full" | "blocked";
}

export const useLibrary = create<LibraryState>(() => ({ entries: [], saving: false }));

export interface LibraryEvents {
  /** Another tab wrote or deleted this notebook. */
  changed(id: string): void;
  /** Another tab had written first, so this tab's text now goes by a new id. */
  forked(id: string, copy: string): void;
}

const RETRY_MS = 5000;

let events: LibraryEvents | undefined;
let channel: BroadcastChannel | undefined;
let retry: ReturnType<typeof setTimeout> | undefined;
let writing = false;

/** By notebook, the revision that this tab last read or wrote. */
const seen = new Map<string, string>();

export function openLibrary(listener: LibraryEvents): void {
  events = listener;
  channel = new BroadcastChannel("weir.notebooks");
  channel.addEventListener("message", ({ data: id }: MessageEvent<string>) => {
    void refreshEntries();
    listener.changed(id);
  });
  void refreshEntries();
  if (drafts.notebooks.size > 0) void writeDrafts();
}

async function refreshEntries(): Promise<void> {
  const stored = await listEntries().catch((): Entry[] => []);
  const entries = [...stored.filter(({ id }) => !drafts.notebooks.has(id)), ...drafts.notebooks.values()];
  useLibrary.setState({ entries: entries.sort((left, right) => right.updated - left.updated) });
}

/** Rejects if the database cannot be read. */
export async function loadNotebook(id: string): Promise<Stored | undefined> {
  const draft = drafts.notebooks.get(id);
  return draft ? completed(draft) : readStored(id);
}

async function completed({ bases, blobs, ...draft }: Draft): Promise<Stored> {
  return { ...draft, blobs: blobs ?? (await readStored(draft.id))?.blobs ?? new Map() };
}

/** Notes that this tab now shows this revision, so that its edits may replace it. */
export function startFrom({ id, revision }: Entry): void {
  seen.set(id, revision);
}

export function saveNotebook(content: Pick<Stored, "id" | "title" | "text" | "blobs" | "fromLink">): void {
  const base = seen.get(content.id);
  const bases = drafts.notebooks.get(content.id)?.bases ?? (base === undefined ? [] : [base]);
  const draft = { ...content, updated: Date.now(), revision: newId(), bases };
  const earlier = drafts.notebooks.get(content.id)?.revision;
  // An earlier draft may reach the database yet, or may have reached it just before a reload.
  drafts.notebooks.set(draft.id, earlier === undefined ? draft : { ...draft, bases: [...bases, earlier] });
  startFrom(draft);
  void writeDrafts();
}

async function writeDrafts(): Promise<void> {
  if (writing) return;
  writing = true;
  clearTimeout(retry);
  useLibrary.setState({ saving: true });
  let fault: LibraryState["fault"];
  try {
    while (drafts.notebooks.size > 0) await writeDraft([...drafts.notebooks.values()][0]);
  } catch (error) {
    fault = error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "blocked";
    retry = setTimeout(writeDrafts, RETRY_MS);
  }
  writing = false;
  useLibrary.setState({ saving: false, fault });
  await refreshEntries();
}

async function writeDraft(draft: Draft): Promise<void> {
  const stored = await completed(draft);
  const outcome = await writeStored(stored, draft.bases);
  const latest = drafts.notebooks.get(draft.id);
  if (outcome === "written") {
    if (latest === draft) drafts.notebooks.delete(draft.id);
    channel?.postMessage(draft.id);
  } else if (latest) {
    const id = newId();
    drafts.notebooks.delete(draft.id);
    drafts.notebooks.set(id, { ...latest, id, bases: [], blobs: latest.blobs ?? stored.blobs });
    seen.set(id, latest.revision);
    events?.forked(draft.id, id);
  }
}

/** Gives what was deleted, for an undo. */
export async function deleteNotebook(id: string): Promise<Stored | undefined> {
  const stored = await loadNotebook(id);
  const onlyDraft = drafts.notebooks.delete(id) && useLibrary.getState().fault === "blocked";
  if (!onlyDraft) await deleteStored(id);
  channel?.postMessage(id);
  // This may have made room for what could not be saved.
  await writeDrafts();
  return stored;
}
