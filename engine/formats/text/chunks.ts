import { BadRecord, type ByteSource, setting } from "../format";
import type { Options, OptionSpec } from "../options";
import { type Encoding, findEncoding, markedEncoding, UTF_8 } from "./encoding";

const CHUNK_BYTES = 1 << 16;
/**
 * A string that is cut from a piece keeps the piece alive. V8 copies a small piece twice as it ages; one of this size
 * costs more to make, but is never copied.
 */
export const LASTING_CHUNK_BYTES = 1 << 18;
const LONGEST_RECORD = 1 << 27;
const LINE_FEED = 10;

export const ENCODING_OPTION: OptionSpec = {
  key: "weir.encoding",
  type: "text",
  summary: "The encoding of files that have no byte-order mark, such as 'windows-1252' or 'gbk'. UTF-8 if not set.",
};

/** A place in a text file, with the piece of the file that it is in. */
export interface TextCursor {
  /** The first byte that is not yet in `text`. */
  offset: number;
  text: string;
  at: number;
  /** The number of the line on which the record last read begins, and of the line that `at` is on. */
  line: number;
  nextLine: number;
  ended: boolean;
  /** Decodes this file. A function, so that snapshots share it. */
  encoding: (() => Encoding) | undefined;
}

export function startOfText(): TextCursor {
  return { offset: 0, text: "", at: 0, line: 1, nextLine: 1, ended: false, encoding: undefined };
}

export function declaredEncoding(options: Options): Encoding {
  const encoding = options.has(ENCODING_OPTION.key) ? findEncoding(options.text(ENCODING_OPTION.key)) : UTF_8;
  if (!encoding) throw options.invalid(ENCODING_OPTION.key, "must name an encoding, such as 'windows-1252' or 'gbk'");
  return encoding;
}

/** The length of the bytes up to and including the last `boundary` character; 0 if there is none. */
function lengthTo(boundary: number, bytes: Uint8Array, { unit, lowByte }: Encoding): number {
  for (let at = bytes.lastIndexOf(boundary); at >= 0; at = at === 0 ? -1 : bytes.lastIndexOf(boundary, at - 1)) {
    const start = at - lowByte;
    const whole = bytes.subarray(start, start + unit);
    if (start % unit === 0 && whole.length === unit && whole.every((byte, i) => byte === 0 || i === lowByte)) {
      return start + unit;
    }
  }
  return 0;
}

export function countLines(text: string, from: number, to: number): number {
  let lines = 0;
  for (let at = text.indexOf("\n", from); at >= 0 && at < to; at = text.indexOf("\n", at + 1)) lines++;
  return lines;
}

/** Reads a text file in pieces that end with a whole character, so that the file is never in memory as a whole. */
export class TextChunks {
  /** The bytes of the text that `refill` has just made, if each is one character of it. They last until the next. */
  asciiBytes: Uint8Array | undefined;
  private readonly declared: Encoding;
  /** Used for every piece, so that it stays in the processor's cache. */
  private room: Uint8Array | undefined;

  /**
   * A piece ends with a line feed, or with `boundary` if it has none; the last piece is given one. Bytes that are not
   * in the file's encoding are an error if `strict`.
   */
  constructor(
    private readonly options: Options,
    private readonly strict: boolean,
    private readonly boundary = LINE_FEED,
    private readonly chunkBytes = CHUNK_BYTES,
  ) {
    this.declared = declaredEncoding(options);
  }

  /** Drops the text before `cursor.at` and adds the next piece. False at the end of the file. */
  refill(cursor: TextCursor, file: ByteSource): boolean {
    this.asciiBytes = undefined;
    if (cursor.ended) return false;
    const encoding = (cursor.encoding ??= this.detect(cursor, file))();
    const rest = cursor.text.slice(cursor.at);
    // A piece at least as long as the unfinished record keeps the work of reading that again linear.
    for (let wanted = Math.max(this.chunkBytes, rest.length * 4); wanted <= LONGEST_RECORD; wanted *= 4) {
      const bytes = file.read(cursor.offset, wanted, this.roomFor(wanted, file));
      cursor.ended = bytes.length < wanted;
      const length = cursor.ended ? bytes.length : this.cut(bytes, encoding);
      if (length === 0 && !cursor.ended) continue;
      const text = rest + this.decode(bytes.subarray(0, length), encoding, cursor, rest);
      cursor.offset += length;
      cursor.text = cursor.ended && text !== "" && !text.endsWith("\n") ? `${text}\n` : text;
      cursor.at = 0;
      // A plain view: code that has seen only one kind of array runs faster.
      if (rest === "" && text.length === length && cursor.text.length === length)
        this.asciiBytes = new Uint8Array(bytes.buffer, bytes.byteOffset, length);
      return cursor.text.length > rest.length;
    }
    cursor.line = cursor.nextLine;
    throw new BadRecord("The record that starts here has no end within 32 MB.", "Look for a quote that is not closed.");
  }

  private roomFor(length: number, { size = 0 }: ByteSource): Uint8Array | undefined {
    return length === this.chunkBytes && size > length ? (this.room ??= new Uint8Array(length)) : undefined;
  }

  private cut(bytes: Uint8Array, encoding: Encoding): number {
    // The last unit is left out, so that a boundary of CR is never parted from a line feed after it.
    return lengthTo(LINE_FEED, bytes, encoding) || lengthTo(this.boundary, bytes.subarray(0, -encoding.unit), encoding);
  }

  private detect(cursor: TextCursor, file: ByteSource): () => Encoding {
    const { encoding = this.declared, skip = 0 } = markedEncoding(file.read(0, 4)) ?? {};
    cursor.offset = skip;
    return () => encoding;
  }

  private decode(bytes: Uint8Array, encoding: Encoding, cursor: TextCursor, rest: string): string {
    const text = this.strict ? encoding.decode(bytes) : encoding.decodeLoosely(bytes);
    if (text !== undefined) return text;
    const damaged = rest + encoding.decodeLoosely(bytes);
    cursor.line = cursor.nextLine + countLines(damaged, 0, damaged.indexOf("\ufffd"));
    throw new BadRecord(
      `This line has bytes that are not ${encoding.name.toUpperCase()}.`,
      `Name the file's encoding, as in ${setting(this.options, ENCODING_OPTION.key, "windows-1252")}, or save it as UTF-8.`,
    );
  }
}
