import { latin1Text } from "../../formats/bytes";
import { BadRecord, type ByteSource, type StoredColumn } from "../../formats/format";
import { countLines } from "../../formats/text/chunks";
import { UTF_8 } from "../../formats/text/encoding";
import { typeText } from "../../types/text";
import { guessCsv } from "./csv";
import { guessEncoding } from "./encoding";
import { type Guess, MOST_RECORDS } from "./guess";
import { guessJson } from "./json";

/** How much of a text file is looked at, at first and at most. */
const [FIRST_BYTES, MOST_BYTES] = [1 << 20, 1 << 24];
const LINE_FEED = 10;

const OTHER_KINDS: readonly (readonly [start: string, what: string, hint: string])[] = [
  ["PK\x03\x04", "a workbook or a zip archive", "Save the sheet as CSV, or unpack the archive."],
  ["\xd0\xcf\x11\xe0", "an Excel workbook", "Save the sheet as CSV."],
  ["\x1f\x8b", "compressed with gzip", "Give it a name that ends in .gz."],
  ["%PDF", "a PDF document", "Weir reads CSV, JSON, Avro and Parquet."],
];

function takeColumns(format: string, columns: readonly StoredColumn[], guess: Guess): void {
  guess.format = format;
  for (const { name, type } of columns) {
    if (type) guess.fields.push({ name, type });
    else guess.notes.push(`${name} is left out, since SQL has no type for it.`);
  }
}

/** The start of a file, with lines to spare for the records that are looked at: some records take several. */
function headOf(file: ByteSource): { bytes: Uint8Array; isPart: boolean } {
  for (let length = FIRST_BYTES; ; length *= 2) {
    const bytes = file.read(0, length);
    let lines = 0;
    for (let at = bytes.indexOf(LINE_FEED); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) lines++;
    const isPart = bytes.length === length;
    if (!isPart || length === MOST_BYTES || lines > 2 * MOST_RECORDS) return { bytes, isPart };
  }
}

async function guessFile(path: string, file: ByteSource, named: string | undefined, guess: Guess): Promise<void> {
  const start = latin1Text(file.read(0, 4));
  if (start === "PAR1")
    return takeColumns("parquet", (await import("../../formats/parquet/columns")).parquetColumns(file), guess);
  if (start === "Obj\x01") {
    takeColumns("avro", (await import("../../formats/avro/columns")).avroColumns(file), guess);
    if (guess.fields.some(({ type }) => typeText(type).includes("TIMESTAMP(6)")))
      guess.options.set("timestamp_mapping.legacy", "false");
    return;
  }
  const [, what, hint] = OTHER_KINDS.find(([magic]) => start.startsWith(magic)) ?? [];
  if (what !== undefined) throw new BadRecord(`The file is ${what}.`, hint);

  const encoding = guessEncoding(file, named, guess);
  const { bytes, isPart } = headOf(file);
  const decoded = encoding.decodeLoosely(bytes).replace(/^\ufeff/, "");
  if (decoded.includes("\0")) {
    const line = countLines(decoded, 0, decoded.indexOf("\0")) + 1;
    throw new BadRecord(
      `Line ${line} has a zero byte, which text does not.`,
      "Remove it, if this is a CSV or JSON file.",
    );
  }
  const lineEnd = Math.max(decoded.lastIndexOf("\n"), decoded.lastIndexOf("\r")) + 1;
  const text = isPart ? decoded.slice(0, lineEnd || undefined) : decoded.replace(/(?<!\n)$/, "\n");
  const isJson = /\.(json|jsonl|ndjson)(\.\w+)?$/i.test(path) || /^\s*(\{\s*["}]|\[\s*[{\]])/.test(text);
  if (isJson) guessJson(file, text, encoding.name !== UTF_8.name, guess);
  else guessCsv(isPart && lineEnd === 0 ? `${text}\n` : text, isPart, guess);
}

/** Works out the format, options and columns of a file. Throws `BadRecord` if it holds no table. */
export async function surveyFile(path: string, file: ByteSource, encoding?: string): Promise<Guess> {
  const guess: Guess = { format: "", fields: [], options: new Map(), notes: [] };
  await guessFile(path, file, encoding, guess);
  if (guess.fields.length === 0)
    throw new BadRecord("The file has no records with fields, so there are no columns to find.");
  return guess;
}
