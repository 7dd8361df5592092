import { closeSync, openSync, rmSync, statSync, writeFileSync } from "node:fs";
import { SqlError } from "../../engine";
import { type CleaningOptions, inferTable, UnclearEncoding, writeCleanCopy } from "../../engine/connectors/infer";
import { type SizedSource, sourceOf } from "../../engine/formats/sources";
import { Failure, reasonOf } from "../failure";
import { readBytes } from "../input";
import { readPart } from "../machine/disk";
import { printable } from "../output/terminal";

export interface InferFlags {
  readonly clean?: string;
  readonly encoding?: string;
}

export async function infer(path: string, { clean, encoding }: InferFlags): Promise<void> {
  const file = await openInput(path);
  try {
    const { ddl, notes } = await inferTable(path, file, encoding);
    for (const note of notes) console.error(printable(`${path}: note: ${note}`));
    console.log(clean === undefined ? ddl : await saveCleanCopy(path, file, { copyName: clean, encoding }));
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    const message = error.message.startsWith(`${path}: `) ? error.message.slice(path.length + 2) : error.message;
    throw new Failure([`${path}: error: ${message}`, ...adviceOn(error)].map(printable).join("\n"));
  } finally {
    file.close?.();
  }
}

function adviceOn(error: SqlError): string[] {
  if (!(error instanceof UnclearEncoding)) return error.hint === undefined ? [] : [`  hint: ${error.hint}`];
  return [
    "  hint: Save it as UTF-8, or add the flag that reads it right:",
    ...error.readings.map(
      ({ encoding, script, excerpt }) => `    --encoding ${encoding.padEnd(12)}  ${excerpt}  (${script})`,
    ),
  ];
}

function attempt<T>(path: string, doing: "read" | "written", operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw new Failure(`${path}: cannot be ${doing}: ${reasonOf(error)}.`);
  }
}

/** A file is read where it lies. A pipe can be read only once, so it is taken in whole. */
async function openInput(path: string): Promise<SizedSource & { close?(): void }> {
  const stats = attempt(path, "read", () => statSync(path));
  if (!stats.isFile()) return sourceOf(await readBytes(path));
  const handle = attempt(path, "read", () => openSync(path, "r"));
  return {
    size: stats.size,
    read: (offset, length) => attempt(path, "read", () => readPart(handle, offset, length)),
    close: () => closeSync(handle),
  };
}

/** Gives the copy's DDL. A copy that cannot be finished is removed. */
async function saveCleanCopy(
  path: string,
  file: SizedSource,
  options: CleaningOptions & { readonly copyName: string },
): Promise<string> {
  const { copyName } = options;
  const handle = attempt(copyName, "written", () => openSync(copyName, "wx"));
  const write = (piece: Uint8Array): void => attempt(copyName, "written", () => writeFileSync(handle, piece));
  try {
    return (await writeCleanCopy(path, file, write, options).finally(() => closeSync(handle))).ddl;
  } catch (error) {
    rmSync(copyName);
    throw error;
  }
}
