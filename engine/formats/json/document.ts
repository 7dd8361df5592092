import { BadRecord, type ByteSource, type FileDecoder } from "../format";
import type { Options } from "../options";
import { countLines, startOfText, TextChunks, type TextCursor } from "../text/chunks";
import type { RecordReader } from "./carriers";

const COMMA = 44;
/** What may stand between the records of a document: the brackets and commas of their array, and separators. */
// eslint-disable-next-line no-control-regex
const BETWEEN = /[\s,[\]\x1e]*/y;

export interface DocumentCursor extends TextCursor {
  /** How many arrays are open. */
  depth: number;
  /** Whether the array that `weir.records` names has been found. */
  found: boolean;
}

/** The end of the string that opens at `start`; -1 if the text ends first. */
function stringEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === '"') return at + 1;
  }
  return -1;
}

/** The end of the object that opens at `start`; -1 if the text ends first. */
function objectEnd(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') at = stringEnd(text, at) - 1;
    if (at < 0) break;
    if (char === "{") depth++;
    if (char === "}" && --depth === 0) return at + 1;
  }
  return -1;
}

/** Where the array opens that is the member `name` of the object that the text starts with; -1 if it is not in sight. */
function memberArray(text: string, name: string): number {
  const opening = /\s*:\s*\[/y;
  for (let at = 0, depth = 0; at < text.length; at++) {
    if (text[at] === "{" || text[at] === "[") depth++;
    if (text[at] === "}" || text[at] === "]") depth--;
    if (text[at] !== '"') continue;
    const end = stringEnd(text, at);
    if (end < 0) break;
    opening.lastIndex = end;
    if (depth === 1 && text.slice(at, end) === JSON.stringify(name) && opening.test(text)) return opening.lastIndex - 1;
    at = end - 1;
  }
  return -1;
}

/** Reads the objects of a file however they are laid out: in one array, over many lines each, or side by side. */
export function documentDecoder(options: Options, read: RecordReader): FileDecoder<DocumentCursor> {
  const chunks = new TextChunks(options, true, COMMA);
  const member = options.optional("weir.records");

  function moveTo(cursor: DocumentCursor, at: number): void {
    cursor.nextLine += countLines(cursor.text.slice(cursor.at, at), 0, Infinity);
    cursor.at = at;
  }

  function findRecords(cursor: DocumentCursor, file: ByteSource, name: string): void {
    while (memberArray(cursor.text, name) < 0) {
      if (!chunks.refill(cursor, file)) throw new BadRecord(`The file has no array called ${JSON.stringify(name)}.`);
    }
    moveTo(cursor, memberArray(cursor.text, name));
    cursor.found = true;
  }

  /** Moves to the next record. False if there is none. */
  function skipBetween(cursor: DocumentCursor, file: ByteSource): boolean {
    do {
      BETWEEN.lastIndex = cursor.at;
      const gap = BETWEEN.exec(cursor.text)?.[0] ?? "";
      for (const char of gap) cursor.depth += char === "[" ? 1 : char === "]" ? -1 : 0;
      if (cursor.found && cursor.depth <= 0) return false;
      moveTo(cursor, cursor.at + gap.length);
    } while (cursor.at >= cursor.text.length && chunks.refill(cursor, file));
    cursor.line = cursor.nextLine;
    if (cursor.at < cursor.text.length) return true;
    if (cursor.depth > 0)
      throw new BadRecord("The file ends before its array is closed.", "It may have been cut short.");
    return false;
  }

  return {
    start: () => ({ ...startOfText(), depth: 0, found: false }),
    where: (cursor) => `line ${cursor.line}`,
    next(cursor, file, emit) {
      if (member !== undefined && !cursor.found) findRecords(cursor, file, member);
      if (!skipBetween(cursor, file)) return false;
      let end = cursor.text[cursor.at] === "{" ? objectEnd(cursor.text, cursor.at) : undefined;
      while (end === -1 && chunks.refill(cursor, file)) end = objectEnd(cursor.text, cursor.at);
      // What is no complete object is given to the reader, up to the end of its line, to be refused.
      if (end === undefined || end < 0) end = cursor.text.indexOf("\n", cursor.at) + 1 || cursor.text.length;
      const record = cursor.text.slice(cursor.at, end);
      moveTo(cursor, end);
      read(record.trimEnd(), emit);
      return true;
    },
  };
}
