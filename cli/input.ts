import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { markedEncoding, UTF_8 } from "../engine/formats/text/encoding";
import { positionAt } from "../engine/sql/span";
import { Failure, reasonOf } from "./failure";

export async function readBytes(path: string): Promise<Buffer> {
  try {
    return await readFile(path);
  } catch (error) {
    throw new Failure(`${path}: cannot be read: ${reasonOf(error)}.`);
  }
}

export function isStandardInput(path: string | undefined): path is undefined | "-" {
  return path === undefined || path === "-";
}

export function inputName(path: string | undefined): string {
  return isStandardInput(path) ? "<stdin>" : path;
}

/** Text is UTF-8, unless its first bytes say UTF-16 or UTF-32. Code pages cannot be told apart, so they are refused. */
export async function readText(path: string | undefined): Promise<string> {
  const bytes = isStandardInput(path) ? await buffer(process.stdin) : await readBytes(path);
  const { encoding, skip } = markedEncoding(bytes) ?? { encoding: UTF_8, skip: 0 };
  const text = encoding.decode(bytes.subarray(skip));
  if (text !== undefined) return text;
  const loose = encoding.decodeLoosely(bytes.subarray(skip));
  const { line, column } = positionAt(loose, loose.indexOf("\uFFFD"));
  throw new Failure(
    `${inputName(path)}:${line}:${column}: error: This is not ${encoding.name.toUpperCase()} text. Save the file as UTF-8.`,
  );
}
