import type { RowHandler } from "../../runtime/operator";
import { encodeUtf8 } from "../../types/bytes";
import { INSERT, type Row } from "../../types/value";
import { NO_BYTES } from "../bytes";
import { BadRecord, type ByteSource, type DecodeRequest, type FileDecoder } from "../format";
import { LASTING_CHUNK_BYTES, startOfText, TextChunks, type TextCursor } from "../text/chunks";
import { csvDialect } from "./dialect";
import { generateLineReader, type LineReader } from "./generated-reader";
import { CsvRows } from "./rows";
import { type CsvRecord, CsvTokenizer, nextLine } from "./tokenizer";

const RETURN = 13;

export interface CsvCursor extends TextCursor {
  /** Up to where in `text` the generated reader may be tried. */
  regularUntil: number;
  started: boolean;
  /** The header's fields, joined. */
  header: string | undefined;
}

function linesIn(text: string, from: number, to: number): number {
  let lines = 0;
  for (let at = from; at < to; at = nextLine(text, at)) lines++;
  return lines;
}

function joined(record: CsvRecord): string {
  return record.fields.map((field) => field.trim()).join("\n");
}

/** Reads CSV files: regular lines with generated code, and all others with the tokenizer. */
export class CsvFileDecoder implements FileDecoder<CsvCursor> {
  private readonly chunks: TextChunks;
  private readonly tokenizer: CsvTokenizer;
  private readonly rows: CsvRows;
  private readonly readLine: LineReader | undefined;
  private readonly tidy: boolean;
  private readonly skipped: readonly string[];
  /** What `readLine` needs of the text of a cursor. Restoring a snapshot brings another cursor. */
  private codedFor: CsvCursor | undefined = undefined;
  private codes = NO_BYTES;
  private view: DataView = new DataView(NO_BYTES.buffer);

  constructor(private readonly request: DecodeRequest) {
    const dialect = csvDialect(request.options);
    this.tidy = request.options.boolean("weir.tidy");
    this.skipped = request.options.list("weir.skip-rows");
    this.chunks = new TextChunks(request.options, true, RETURN, request.keepsText ? LASTING_CHUNK_BYTES : undefined);
    this.tokenizer = new CsvTokenizer(dialect, this.tidy);
    this.rows = new CsvRows(request);
    this.readLine = generateLineReader(request, dialect, this.rows.readers);
  }

  start(): CsvCursor {
    return { ...startOfText(), regularUntil: 0, started: false, header: undefined };
  }

  where(cursor: CsvCursor): string {
    return `line ${cursor.line}`;
  }

  next(cursor: CsvCursor, file: ByteSource, emit: RowHandler): boolean {
    const row = cursor.at < cursor.regularUntil ? this.nextRegular(cursor) : undefined;
    if (row === undefined) return this.nextIrregular(cursor, file, emit);
    emit(INSERT, row);
    return true;
  }

  private nextRegular(cursor: CsvCursor): Row | undefined {
    if (this.readLine === undefined) return undefined;
    if (this.codedFor !== cursor) this.code(cursor, encodeUtf8(cursor.text.replace(/[\x80-\uffff]/g, "\x7f")));
    return this.readLine(cursor, this.codes, this.view);
  }

  private code(cursor: CsvCursor, codes: Uint8Array): void {
    this.codedFor = cursor;
    this.codes = codes;
    this.view = new DataView(codes.buffer, codes.byteOffset, codes.length);
  }

  private nextIrregular(cursor: CsvCursor, file: ByteSource, emit: RowHandler): boolean {
    const atTop = !cursor.started;
    if (atTop) this.skipTop(cursor, file);
    const record = this.record(cursor, file);
    if (!record) return false;
    this.rows.atTop = atTop && cursor.header === undefined;
    const row = this.rows.row(record);
    this.rows.atTop = false;
    if (row) emit(INSERT, row);
    return true;
  }

  private skipTop(cursor: CsvCursor, file: ByteSource): void {
    const { options } = this.request;
    cursor.started = true;
    for (let left = options.integer("weir.skip-lines"); left > 0; left--) {
      if (cursor.at >= cursor.text.length && !this.refill(cursor, file)) return;
      cursor.at = nextLine(cursor.text, cursor.at);
      cursor.nextLine++;
    }
    const header = options.boolean("weir.header") ? this.record(cursor, file) : undefined;
    cursor.header = header && joined(header);
  }

  private record(cursor: CsvCursor, file: ByteSource): CsvRecord | undefined {
    for (;;) {
      const record = this.tokenizer.record(cursor.text, cursor.at);
      if (!record) {
        if (this.refill(cursor, file)) continue;
        return this.unfinished(cursor);
      }
      cursor.line = cursor.nextLine + linesIn(cursor.text, cursor.at, record.start);
      cursor.nextLine += linesIn(cursor.text, cursor.at, record.end);
      cursor.at = record.end;
      if (this.skipped.includes(record.fields.find((field) => field.trim() !== "")?.trim() ?? "")) continue;
      if (!this.tidy) return record;
      // Files that were joined end to end repeat their header, and its byte-order mark, which `trim` removes.
      const text = joined(record);
      if (text.trim() !== "" && text !== cursor.header) return record;
    }
  }

  private unfinished(cursor: CsvCursor): undefined {
    if (this.tokenizer.isSpent(cursor.text, cursor.at)) return undefined;
    cursor.line = cursor.nextLine;
    cursor.at = cursor.text.length;
    this.rows.refuse(new BadRecord("A quote that opens in this record is never closed."));
    return undefined;
  }

  private refill(cursor: CsvCursor, file: ByteSource): boolean {
    this.codedFor = undefined;
    const more = this.chunks.refill(cursor, file);
    const { text } = cursor;
    cursor.regularUntil = text.includes("\r") && /\r(?!\n)/.test(text) ? 0 : text.length;
    if (this.chunks.asciiBytes) this.code(cursor, this.chunks.asciiBytes);
    return more;
  }
}
