// What a user does with whole notebooks.
import { NotebookError, parseNotebook, writeNotebook, type Notebook } from "../../engine/notebook";
import { titleOf, useNotebook } from "../notebook/store";
import { navigate } from "../shell/location";
import { messageOf } from "../ui/format";
import { toast } from "../ui/toasts";
import { download, fileStem } from "../ui/transfer";
import { flush } from "./autosave";
import { deleteNotebook, newId, saveNotebook } from "./library";

function saveAndOpen(notebook: Notebook, fromLink = false): void {
  const id = newId();
  saveNotebook({ id, title: titleOf(notebook), text: writeNotebook(notebook), fromLink });
  navigate({ kind: "saved", id });
}

export function newNotebook(): void {
  saveAndOpen({ cells: [{ kind: "sql", id: "c1", text: "", settings: {} }] });
}

export function duplicateNotebook(): void {
  const { notebook, fromLink } = useNotebook.getState();
  saveAndOpen({ ...notebook, title: `${titleOf(notebook)} (copy)` }, fromLink);
}

export function exportNotebook(notebook = useNotebook.getState().notebook): void {
  download(`${fileStem(notebook.title)}.sql`, writeNotebook(notebook));
}

/** Windows editors save scripts as UTF-16, or in a code page. */
function decodeScript(bytes: Uint8Array): string {
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    toast("The file is not in UTF-8, and was read as Windows-1252. Check any letters outside ASCII.", {
      important: true,
    });
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export async function importNotebook(file: File): Promise<void> {
  try {
    const text = decodeScript(new Uint8Array(await file.arrayBuffer()));
    if (!text.startsWith("-- weir") && text.includes("\0")) throw new Error("It is not a text file.");
    saveAndOpen({ title: file.name.replace(/\.sql$/i, ""), ...parseNotebook(text) });
  } catch (error) {
    const place = error instanceof NotebookError ? `Line ${error.line}: ` : "";
    toast(`${file.name} could not be opened. ${place}${messageOf(error)}`, { important: true });
  }
}

export async function removeNotebook(id: string): Promise<void> {
  flush();
  const stored = await deleteNotebook(id).catch((error: unknown) => {
    toast(`The notebook could not be deleted. ${messageOf(error)}`, { important: true });
  });
  if (!stored) return;
  const { origin } = useNotebook.getState();
  if (origin.kind === "saved" && origin.id === id) navigate({ kind: "example" });
  const undo = (): void => {
    saveNotebook(stored);
    navigate({ kind: "saved", id });
  };
  toast(`Deleted “${stored.title}”.`, { action: { label: "Undo", run: undo } });
}
