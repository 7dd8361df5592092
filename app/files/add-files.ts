// Files that the user drops or picks, and the tables written for them.
import { inlineContent, LARGEST_INLINE } from "../../engine/notebook";
import { kernel } from "../kernel/connection";
import { useFrames } from "../kernel/frames";
import { runCells } from "../kernel/run";
import type { FileCell } from "../notebook/model";
import { findCell, focusCell, freeFileName, insertCell, useNotebook } from "../notebook/store";
import { useScreen } from "../shell/screen";
import { saveAsNew } from "../storage/autosave";
import { importNotebook } from "../storage/notebooks";
import { byteSize, messageOf } from "../ui/format";
import { toast } from "../ui/toasts";
import { download, pickFiles } from "../ui/transfer";
import { examineFile } from "./examine";

/** An exported notebook holds its files as text, which is written and read whole. */
export const FILE_LIMIT = 50_000_000;

const GRID_DRAWN_MS = 200;

function report(text: string): void {
  toast(text, { important: true });
}

export async function chooseFiles(accept?: string): Promise<void> {
  await addFiles(await pickFiles(accept));
}

/** A .sql file opens as a notebook. Any other becomes a data file of the open one. */
export async function addFiles(files: readonly File[]): Promise<void> {
  for (const file of files) {
    if (/\.sql$/i.test(file.name)) await importNotebook(file);
    else
      await addDataFile(file).catch((error: unknown) => report(`${file.name} could not be read. ${messageOf(error)}`));
  }
}

async function addDataFile(file: File): Promise<void> {
  if (useScreen.getState().kind !== "notebook") return report(`Open a notebook first, then add ${file.name} to it.`);
  if (file.size > FILE_LIMIT) {
    return report(
      `${file.name} is ${byteSize(file.size)}, and a notebook holds files of up to ${byteSize(FILE_LIMIT)}. “weir run” reads larger ones from disk.`,
    );
  }
  const content = file.size > LARGEST_INLINE ? await ownCopy(file) : await inlineContent(file);
  const { notebook, origin } = useNotebook.getState();
  const id = insertCell({ kind: "file", name: freeFileName(file.name), content, settings: {} }, notebook.cells.length);
  // The edits of a link's notebook are kept in session storage, which holds no blob.
  if (content instanceof Blob && origin.kind === "link") {
    saveAsNew();
    toast(`This notebook is now saved as a copy of your own, so that it keeps ${file.name}.`);
  }
  focusCell(id);
  await writeTableFor(id);
}

/** A `File` can no longer be read once it has changed on the disk. The copy is streamed, and the browser holds it. */
function ownCopy(file: File): Promise<Blob> {
  toast(`Reading ${file.name}…`);
  return new Response(file.stream()).blob();
}

function asComments(lines: readonly string[]): string {
  return lines
    .flatMap((line) => line.split(/[\r\n]+/))
    .map((line) => `-- ${line}\n`)
    .join("");
}

/** Adds and runs a cell that defines a table over a file, and reads it. */
export async function writeTableFor(id: string): Promise<void> {
  const file = findCell(id);
  if (file?.kind !== "file") return;
  const answer = await examineFile(file, (engine, encoding) => engine.inferTable(file.name, file.content, encoding));
  if (!answer) return;
  if ("error" in answer) return report(`No table could be written for ${file.name}. ${answer.error}`);
  const index = useNotebook.getState().notebook.cells.findIndex((cell) => cell.id === id);
  if (index === -1) return;

  const { ddl, tableName, notes, needsCleaning } = answer.value;
  const advice = needsCleaning
    ? ["Only Weir knows the 'weir.' options. For a cluster, download the file's cleaned copy."]
    : [];
  const text = `${asComments([...notes, ...advice])}${ddl.trim().replace(/;$/, "")};\n\nSELECT * FROM \`${tableName.replaceAll("`", "``")}\`;`;
  const query = insertCell({ kind: "sql", text, settings: {} }, index + 1);
  focusCell(query);
  await runCells([query]);
  revealRows(query);
}

/** A cell grows past the bottom of the screen when its rows come, so it is brought into view again. */
function revealRows(id: string): void {
  const stop = useFrames.subscribe(({ cells }) => {
    const run = cells.find(({ cellId }) => cellId === id);
    if (run?.status === "starting" || (run?.status === "running" && !run.results[0]?.rows)) return;
    stop();
    setTimeout(() => useNotebook.getState().selected === id && focusCell(id), GRID_DRAWN_MS);
  });
}

/** Downloads a copy that Flink's own formats read, and the table definition for it. */
export async function downloadCleaned(file: FileCell): Promise<void> {
  const { name, content } = file;
  const answer = await examineFile(file, (engine, encoding) => engine.cleanFile(name, content, encoding));
  if (!answer) return;
  if ("error" in answer) return report(`${name} could not be cleaned. ${answer.error}`);
  const cleaned = answer.value;
  download(cleaned.name, cleaned.content);
  const action = { label: "Download its CREATE TABLE", run: () => download(`${cleaned.name}.sql`, cleaned.ddl) };
  toast(`Flink reads ${cleaned.name} as it is.`, { action });
}

export async function downloadSessionFile(name: string): Promise<void> {
  const content = await kernel().readFile(name);
  if (content) download(name, content);
  else report(`${name} is no longer there.`);
}
