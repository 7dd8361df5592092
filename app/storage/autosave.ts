// Keeps the library in step with the open notebook, and the open notebook in step with other tabs.
import { changeNotebook, titleOf, useNotebook } from "../notebook/store";
import { replaceLocation } from "../shell/location";
import { toast } from "../ui/toasts";
import { newId } from "./database";
import { drafts, keepDrafts, recoverDrafts } from "./drafts";
import { loadNotebook, openLibrary, saveNotebook, startFrom, useLibrary } from "./library";
import { pack, unpack } from "./packing";

/** A long notebook takes longer to write, so it is written less often. */
const DELAY = { shortestMs: 150, charactersPerMs: 20_000 };

let timer: ReturnType<typeof setTimeout> | undefined;
let lastLength = 0;
let takingIn = false;

function isOpen(id: string): boolean {
  const { origin } = useNotebook.getState();
  return origin.kind === "saved" && origin.id === id;
}

/** Saves any edit that is still waiting. */
export function flush(): void {
  if (timer === undefined) return;
  clearTimeout(timer);
  timer = undefined;
  const { notebook, origin, fromLink } = useNotebook.getState();
  const { text, blobs } = pack(notebook);
  lastLength = text.length;
  if (origin.kind === "saved") saveNotebook({ id: origin.id, title: titleOf(notebook), text, blobs, fromLink });
  if (origin.kind === "link") drafts.links.set(origin.token, text);
}

function saveSoon(): void {
  timer ??= setTimeout(flush, DELAY.shortestMs + lastLength / DELAY.charactersPerMs);
  if (useNotebook.getState().origin.kind === "saved") useLibrary.setState({ saving: true });
}

function moveTo(id: string): void {
  useNotebook.setState({ origin: { kind: "saved", id } });
  replaceLocation({ kind: "saved", id });
}

/** Makes the open notebook a new one of the user's own. Its run goes on. */
export function saveAsNew(): void {
  flush();
  const { origin } = useNotebook.getState();
  if (origin.kind === "link") drafts.links.delete(origin.token);
  moveTo(newId());
  saveSoon();
  flush();
}

async function takeInChange(id: string): Promise<void> {
  if (!isOpen(id)) return;
  const stored = await loadNotebook(id);
  // With edits of its own under way, this tab keeps them, and saving will fork.
  if (!isOpen(id) || timer !== undefined || drafts.notebooks.has(id)) return;
  if (!stored)
    return toast("This notebook was deleted in another tab. Any edit here saves it again.", { important: true });
  const { notebook } = unpack(stored);
  startFrom(stored);
  takingIn = true;
  useNotebook.setState({ notebook });
  takingIn = false;
  toast("This notebook is open in another tab too, and now shows the changes made there.");
}

function onFork(id: string, copy: string): void {
  if (isOpen(id)) {
    moveTo(copy);
    changeNotebook({ title: `${titleOf(useNotebook.getState().notebook)} (conflicting copy)` });
  }
  toast("Another tab changed this notebook at the same time. Both versions are kept: this tab's is saved as a copy.", {
    important: true,
  });
}

export function startAutosave(): void {
  recoverDrafts();
  openLibrary({ changed: (id) => void takeInChange(id), forked: onFork });

  useNotebook.subscribe(({ notebook, opened, origin, edited, embedded }, before) => {
    if (notebook === before.notebook || opened !== before.opened || takingIn || embedded) return;
    if (origin.kind === "saved" || (origin.kind === "link" && edited)) saveSoon();
    else if (edited) saveAsNew();
  });

  const keep = (): boolean => {
    flush();
    return keepDrafts();
  };
  document.addEventListener("visibilitychange", keep);
  addEventListener("pagehide", keep);
  addEventListener("beforeunload", (event) => {
    const safe = keep() && useLibrary.getState().fault === undefined;
    const { origin } = useNotebook.getState();
    // Session storage outlasts a reload, but not the closing of the tab.
    const editedLink = origin.kind === "link" && drafts.links.has(origin.token);
    if (editedLink || (!safe && drafts.notebooks.size > 0)) event.preventDefault();
  });
}
