import { quoted } from "../format";
import type { CsvDialect } from "./dialect";

const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const HASH = 35;
const ESCAPED: Readonly<Record<string, string>> = { "0": "\0", n: "\n", r: "\r", t: "\t" };

export interface CsvRecord {
  readonly fields: string[];
  /** Where the record starts, after any comments, and where the next one does. */
  readonly start: number;
  readonly end: number;
  /** Set if the line breaks the rules of CSV, in which case `fields` is incomplete. */
  readonly fault?: string;
}

function afterLineEnd(text: string, at: number): number {
  return text.charCodeAt(at) === RETURN && text.charCodeAt(at + 1) === LINE_FEED ? at + 2 : at + 1;
}

/** Where the line after the one at `from` starts. */
export function nextLine(text: string, from: number): number {
  let at = from;
  while (at < text.length && text.charCodeAt(at) !== LINE_FEED && text.charCodeAt(at) !== RETURN) at++;
  return Math.min(afterLineEnd(text, at), text.length);
}

function afterComments(text: string, from: number): number {
  for (let at = from; ;) {
    const code = text.charCodeAt(at);
    if (code === HASH) at = nextLine(text, at);
    else if (code === SPACE || code === LINE_FEED || code === RETURN) at++;
    else return at;
  }
}

/** Splits the text of CSV records into fields. It handles every dialect, and is the judge of what a line means. */
export class CsvTokenizer {
  private at = 0;

  /** With `padded`, spaces may stand before an opening quote. */
  constructor(
    private readonly dialect: CsvDialect,
    private readonly padded = false,
  ) {}

  /** The record at `from`. Undefined if the text ends before the record does, or holds only comments. */
  record(text: string, from: number): CsvRecord | undefined {
    const { delimiter, quote, comments } = this.dialect;
    const start = comments ? afterComments(text, from) : from;
    const fields: string[] = [];
    for (this.at = start; this.at < text.length; this.at++) {
      if (this.padded && delimiter !== SPACE) while (text.charCodeAt(this.at) === SPACE) this.at++;
      fields.push(text.charCodeAt(this.at) === quote ? this.quotedField(text) : this.bareField(text));
      if (this.at >= text.length) break;
      const code = text.charCodeAt(this.at);
      if (code === delimiter) continue;
      if (code === LINE_FEED || code === RETURN) return { fields, start, end: afterLineEnd(text, this.at) };
      const fault = `Field ${fields.length} goes on with ${quoted(text[this.at])} after its closing quote.`;
      return { fields, start, end: nextLine(text, this.at), fault };
    }
    return undefined;
  }

  /** Whether nothing but comments is left from `from` on. */
  isSpent(text: string, from: number): boolean {
    return (this.dialect.comments ? afterComments(text, from) : from) >= text.length;
  }

  private bareField(text: string): string {
    const { delimiter, escape } = this.dialect;
    let value = "";
    let from = this.at;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === delimiter || code === LINE_FEED || code === RETURN) break;
      if (code === escape) {
        value += text.slice(from, this.at) + this.escaped(text);
        from = this.at + 1;
      }
    }
    return value + text.slice(from, this.at);
  }

  private quotedField(text: string): string {
    const { delimiter, quote, escape } = this.dialect;
    let value = "";
    let from = ++this.at;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === quote) {
        value += text.slice(from, this.at++);
        from = this.at;
        if (text.charCodeAt(this.at) !== quote) break;
      } else if (code === escape) {
        value += text.slice(from, this.at) + this.escaped(text);
        from = this.at + 1;
      }
    }
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code > SPACE || code === delimiter || code === LINE_FEED || code === RETURN) break;
    }
    return value;
  }

  private escaped(text: string): string {
    const char = text.charAt(++this.at);
    return ESCAPED[char] ?? char;
  }
}
