// An open notebook keeps each large file as a Blob: the browser holds its bytes once, for the page, the worker and
// the database alike. They become part of the notebook's text only when that is exported.
import { type Cell, INFLATED_LIMIT, type InlineContent, type Notebook } from "./notebook";

export type AnyContent = InlineContent | Blob;

/** In bytes. A larger file fits in no link, so sharing never has to read a blob. */
export const LARGEST_INLINE = INFLATED_LIMIT;

/** The most bytes that one UTF-16 unit takes in UTF-8. */
const WIDEST_UNIT = 3;

/** The bytes as text, if they are UTF-8 that would encode back to the same bytes. */
function exactText(bytes: Uint8Array): string | undefined {
  try {
    return bytes.includes(0) ? undefined : new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export async function inlineContent(blob: Blob): Promise<InlineContent> {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  return exactText(bytes) ?? bytes;
}

export function blobOf(content: AnyContent): Blob {
  return content instanceof Blob ? content : new Blob([content as BlobPart]);
}

function withBlob(cell: Cell<AnyContent>): Cell<AnyContent> {
  if (cell.kind !== "file" || cell.content instanceof Blob) return cell;
  if (cell.content.length * WIDEST_UNIT <= LARGEST_INLINE) return cell;
  const blob = blobOf(cell.content);
  return blob.size > LARGEST_INLINE ? { ...cell, content: blob } : cell;
}

/** The same notebook, with each large file as a blob. */
export function withBlobs(notebook: Notebook): Notebook<AnyContent> {
  const cells = notebook.cells.map(withBlob);
  if (cells.every((cell, i) => cell === notebook.cells[i])) return notebook;
  // Parsed strings are slices of the whole text, and would keep it in memory.
  return structuredClone({ ...notebook, cells });
}

/** The same notebook, in the form that `writeNotebook` takes. */
export async function withoutBlobs(notebook: Notebook<AnyContent>): Promise<Notebook> {
  const inlined = async (cell: Cell<AnyContent>): Promise<Cell> => {
    if (cell.kind !== "file") return cell;
    return { ...cell, content: cell.content instanceof Blob ? await inlineContent(cell.content) : cell.content };
  };
  return { ...notebook, cells: await Promise.all(notebook.cells.map(inlined)) };
}

/** Whether there is a blob anywhere in some plain data. */
export function holdsBlob(value: unknown): boolean {
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return false;
  return value instanceof Blob || Object.values(value).some(holdsBlob);
}

export function isInline(notebook: Notebook<AnyContent>): notebook is Notebook {
  return !holdsBlob(notebook.cells);
}
