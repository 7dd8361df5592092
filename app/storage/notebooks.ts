// What a user does with whole notebooks.
import { NotebookError, parseNotebook, withBlobs, withoutBlobs, writeNotebook } from "../../engine/notebook";
import type { Notebook } from "../notebook/model";
import { titleOf, useNotebook } from "../notebook/store";
import { navigate } from "../shell/location";
import { messageOf } from "../ui/format";
import { toast } from "../ui/toasts";
import { download, fileStem, textOf } from "../ui/transfer";
import { flush } from "./autosave";
import { newId } from "./database";
import { deleteNotebook, saveNotebook } from "./library";
import { pack } from "./packing";

function saveAndOpen(notebook: Notebook, fromLink = false): void {
  const id = newId();
  saveNotebook({ id, title: titleOf(notebook), ...pack(notebook), fromLink });
  navigate({ kind: "saved", id });
}

export function newNotebook(): void {
  saveAndOpen({ cells: [{ kind: "sql", id: "c1", text: "", settings: {} }] });
}

export function duplicateNotebook(): void {
  const { notebook, fromLink } = useNotebook.getState();
  saveAndOpen({ ...notebook, title: `${titleOf(notebook)} (copy)` }, fromLink);
}

export async function exportNotebook(notebook = useNotebook.getState().notebook): Promise<void> {
  try {
    download(`${fileStem(notebook.title)}.sql`, writeNotebook(await withoutBlobs(notebook)));
  } catch (error) {
    toast(`The notebook could not be exported. ${messageOf(error)}`, { important: true });
  }
}

export async function importNotebook(file: File): Promise<void> {
  try {
    const text = await textOf(file);
    if (!text.startsWith("-- weir") && text.includes("\0")) throw new Error("It is not a text file.");
    saveAndOpen({ title: file.name.replace(/\.sql$/i, ""), ...withBlobs(parseNotebook(text)) });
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
