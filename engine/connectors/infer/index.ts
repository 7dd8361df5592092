import { findFormat } from "../../formats";
import { joinBytes } from "../../formats/bytes";
import { csvLineWriter } from "../../formats/csv/writer";
import { BadRecord, type ByteSource, type Format, type FormatUse } from "../../formats/format";
import { jsonRowWriter } from "../../formats/json/writer";
import { Options } from "../../formats/options";
import { type SizedSource, sourceOf } from "../../formats/sources";
import { SqlError } from "../../sql/error";
import { isReserved } from "../../sql/keywords";
import { nameText, quoteString } from "../../sql/quote";
import { encodeUtf8 } from "../../types/bytes";
import { typeText } from "../../types/text";
import type { Row } from "../../types/value";
import { compressionOf, InflatedSource, loadInflaters } from "../filesystem/compression";
import { isHidden } from "../filesystem/partitions";
import { placed } from "../table-format";
import { UnclearEncoding } from "./encoding";
import { type Guess, MOST_RECORDS } from "./guess";
import { surveyFile } from "./survey";
import { watermarkLines } from "./watermark";

export type { Reading } from "./encoding";
export { UnclearEncoding };

export interface InferredTable {
  readonly ddl: string;
  readonly tableName: string;
  /** What was guessed, for the user to check. */
  readonly notes: readonly string[];
  /** Whether the DDL has `weir.` options, so that a cluster needs the cleaned copy. */
  readonly needsCleaning: boolean;
}

export interface CleanedFile {
  readonly name: string;
  readonly content: Uint8Array;
  readonly ddl: string;
}

export interface CleaningOptions {
  readonly copyName?: string;
  /** That of a text file that has no byte-order mark. It is guessed if it is not given. */
  readonly encoding?: string;
}

const LINES_IN_PIECE = 4096;
const COPIED_BYTES = 1 << 20;

function baseName(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? "";
}

function tableNameOf(path: string): string {
  const name = baseName(path)
    .replace(/(\.\w{2,7})?(\.(gz|zst))?$/, "")
    .replace(/[^\p{L}\p{N}]+/gu, "_")
    .replace(/^_|_$/g, "");
  return name === "" || /^\d/.test(name) || isReserved(name.toUpperCase()) ? `t_${name}` : name;
}

/** The format of a guess, with its options under their full keys. */
function useOf(guess: Guess): FormatUse & { readonly format: Format } {
  const format = findFormat(guess.format) as Format;
  const keys = new Options(new Map(), format.options, `${format.name}.`);
  const written = new Map(Array.from(guess.options, ([key, value]) => [keys.fullKey(key), value]));
  return { format, fields: guess.fields, options: new Options(written, format.options, keys.prefix) };
}

function ddlOf(tableName: string, path: string, guess: Guess, extras: readonly string[]): string {
  const columns = guess.fields.map(({ name, type }) => `${nameText(name)} ${typeText(type)}`);
  const options = [["connector", "filesystem"], ["path", path], ["format", guess.format], ...useOf(guess).options.all];
  const settings = options.map(([key, value]) => `${quoteString(key)} = ${quoteString(value)}`);
  return `CREATE TABLE ${nameText(tableName)} (\n  ${[...columns, ...extras].join(",\n  ")}\n) WITH (\n  ${settings.join(",\n  ")}\n);`;
}

/** Reads a file as its table would, for as long as `take` asks for more. */
async function readRows(path: string, file: ByteSource, guess: Guess, take: (row: Row) => boolean): Promise<void> {
  const { format, fields, options } = useOf(guess);
  options.check();
  const decoder = await (format.files as NonNullable<Format["files"]>).decoder({
    fields,
    options,
    wanted: [...fields.keys()],
    skip() {},
  });
  const cursor = decoder.start();
  let wantsMore = true;
  try {
    while (wantsMore && decoder.next(cursor, file, (_, row) => (wantsMore = take(row))));
  } catch (error) {
    throw placed(error, `${path} ${decoder.where(cursor)}`.trimEnd());
  }
}

async function examine(
  path: string,
  plain: SizedSource,
  encoding: string | undefined,
): Promise<{ file: ByteSource; guess: Guess; extras: string[] }> {
  const kind = compressionOf(path) ?? "";
  const inflater = (await loadInflaters([kind])).get(kind);
  const file = inflater ? new InflatedSource(plain, inflater) : plain;
  let guess: Guess;
  try {
    if (kind !== "" && !inflater) throw new BadRecord(`Weir cannot decompress .${kind} files.`);
    guess = await surveyFile(path, file, encoding);
  } catch (error) {
    throw error instanceof UnclearEncoding ? error : placed(error, path);
  }
  const rows: Row[] = [];
  try {
    await readRows(path, file, guess, (row) => rows.push(row) < MOST_RECORDS);
  } catch (error) {
    // The table is still worth having: this is what the user must decide or mend.
    if (!(error instanceof SqlError)) throw error;
    guess.notes.push(`Until that is settled, a query fails. ${error.message}`);
  }
  if (rows.length >= MOST_RECORDS)
    guess.notes.push(`Only the first ${MOST_RECORDS.toLocaleString("en")} rows were looked at.`);
  return { file, guess, extras: guess.format === "debezium-json" ? [] : watermarkLines(guess, rows) };
}

function needsCleaning({ options }: Guess): boolean {
  return [...options.keys()].some((key) => key.startsWith("weir."));
}

/** The `CREATE TABLE` that reads a CSV, JSON, Avro or Parquet file as it is. Throws `SqlError` if none can. */
export async function inferTable(
  path: string,
  content: Uint8Array | SizedSource,
  encoding?: string,
): Promise<InferredTable> {
  const { guess, extras } = await examine(path, sourceOf(content), encoding);
  if (isHidden(baseName(path)))
    guess.notes.push("A table skips files whose names start with . or _, so rename this one.");
  const tableName = tableNameOf(path);
  return {
    ddl: ddlOf(tableName, path, guess, extras),
    tableName,
    notes: guess.notes,
    needsCleaning: needsCleaning(guess),
  };
}

/**
 * Gives `write`, a piece at a time, a copy of a file that Flink's own formats read. A file that they read already is
 * copied as it is.
 */
export async function writeCleanCopy(
  path: string,
  content: SizedSource,
  write: (piece: Uint8Array) => void,
  { copyName, encoding }: CleaningOptions = {},
): Promise<Omit<CleanedFile, "content">> {
  const { file, guess, extras } = await examine(path, content, encoding);
  const tableName = tableNameOf(path);
  if (!needsCleaning(guess)) {
    for (let offset = 0; offset < content.size; offset += COPIED_BYTES) write(content.read(offset, COPIED_BYTES));
    const name = copyName ?? path;
    return { name, ddl: ddlOf(tableName, name, guess, extras) };
  }
  const isCsv = guess.format === "csv";
  const nullLiteral = guess.options.get("null-literal") ?? (guess.options.has("weir.null-values") ? "\\N" : undefined);
  const options = new Map(isCsv ? (nullLiteral === undefined ? [] : [["null-literal", nullLiteral]]) : []);
  const clean: Guess = { ...guess, options };
  const lineOf = isCsv
    ? csvLineWriter(useOf(clean), true)
    : jsonRowWriter(useOf({ ...guess, options: new Map([["encode.decimal-as-plain-number", "true"]]) }));
  const lines: string[] = [];
  const flush = (): void => write(encodeUtf8(lines.splice(0).join("")));
  await readRows(path, file, guess, (row) => {
    if (lines.push(`${lineOf(row)}\n`) === LINES_IN_PIECE) flush();
    return true;
  });
  flush();
  const name = copyName ?? `${tableName}.clean.${isCsv ? "csv" : "json"}`;
  return { name, ddl: ddlOf(tableName, name, clean, extras) };
}

/** As `writeCleanCopy`, with the copy in memory. */
export async function cleanFile(
  path: string,
  content: Uint8Array | SizedSource,
  options?: CleaningOptions,
): Promise<CleanedFile> {
  const pieces: Uint8Array[] = [];
  const copy = await writeCleanCopy(path, sourceOf(content), (piece) => pieces.push(piece), options);
  return { ...copy, content: joinBytes(pieces) };
}
