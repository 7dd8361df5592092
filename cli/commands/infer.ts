import { writeFile } from "node:fs/promises";
import { SqlError } from "../../engine";
import { cleanFile, inferTable } from "../../engine/connectors/infer";
import { Failure, reasonOf } from "../failure";
import { readBytes } from "../input";
import { printable } from "../output/terminal";

export async function infer(path: string, { clean }: { readonly clean?: string }): Promise<void> {
  const bytes = await readBytes(path);
  try {
    const { ddl, notes } = await inferTable(path, bytes);
    for (const note of notes) console.error(printable(`${path}: note: ${note}`));
    console.log(clean === undefined ? ddl : await writeCleanCopy(path, bytes, clean));
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    throw new Failure(
      [`${path}: error: ${error.message}`, ...(error.hint === undefined ? [] : [`  hint: ${error.hint}`])]
        .map(printable)
        .join("\n"),
    );
  }
}

async function writeCleanCopy(path: string, bytes: Uint8Array, copy: string): Promise<string> {
  const { content, ddl } = await cleanFile(path, bytes, copy);
  await writeFile(copy, content, { flag: "wx" }).catch((error: unknown) => {
    throw new Failure(`${copy}: cannot be written: ${reasonOf(error)}.`);
  });
  return ddl;
}
