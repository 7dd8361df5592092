// A notebook as it is stored: its file, with an empty cell in place of each blob, and the blobs beside it. Saving an
// edit then writes no large file again. A text that holds its large files itself is read as well.
import { parseNotebook, withBlobs, writeNotebook, type Cell as InlineCell } from "../../engine/notebook";
import type { Cell, Notebook } from "../notebook/model";
import { newId, type Packed } from "./database";

/** The setting of such an empty cell that holds its blob's key. */
const KEY_SETTING = "blob";

const keys = new WeakMap<Blob, string>();

export function pack(notebook: Notebook): Packed {
  const blobs = new Map<string, Blob>();
  const cells = notebook.cells.map((cell): InlineCell => {
    if (cell.kind !== "file" || !(cell.content instanceof Blob)) return cell as InlineCell;
    const key = keys.get(cell.content) ?? newId();
    keys.set(cell.content, key);
    blobs.set(key, cell.content);
    return { ...cell, content: "", settings: { ...cell.settings, [KEY_SETTING]: key } };
  });
  return { text: writeNotebook({ ...notebook, cells }), blobs };
}

export interface Unpacked {
  readonly notebook: Notebook;
  /** The names of files that are left empty, because the page was closed before they were stored. */
  readonly lost: readonly string[];
}

/** Throws a `NotebookError`. */
export function unpack({ text, blobs }: Packed): Unpacked {
  const parsed = withBlobs(parseNotebook(text));
  const lost: string[] = [];
  const cells = parsed.cells.map((cell): Cell => {
    const { [KEY_SETTING]: key, ...settings } = cell.settings;
    if (cell.kind !== "file" || cell.content !== "" || typeof key !== "string") return cell;
    const blob = blobs.get(key);
    if (blob) keys.set(blob, key);
    else lost.push(cell.name);
    return { ...cell, content: blob ?? "", settings };
  });
  return { notebook: { ...parsed, cells }, lost };
}
