import type { Span } from "./span";

export interface Piece extends Span {
  readonly kind: "word" | "number" | "string" | "name" | "comment" | "symbol";
  readonly text: string;
}

const SIMPLE = /(\s+)|([\p{L}_$][\p{L}\p{M}\p{N}_$]*)|(\d+(?:\.\d*)?(?:[eE][+-]?\d+)?)|((?:--|\/\/)[^\r\n]*)/uy;

/** The offset after the quote that closes the one at `start`, or -1. A doubled quote does not close. */
export function endOfQuoted(text: string, start: number): number {
  const quote = text[start];
  let at = text.indexOf(quote, start + 1);
  while (at !== -1 && text[at + 1] === quote) at = text.indexOf(quote, at + 2);
  return at === -1 ? -1 : at + 1;
}

function pieceAt(text: string, start: number): { kind: Piece["kind"] | "space"; end: number } {
  const first = text[start];
  if (first === "'" || first === "`") {
    const end = endOfQuoted(text, start);
    return { kind: first === "'" ? "string" : "name", end: end === -1 ? text.length : end };
  }
  if (text.startsWith("/*", start)) {
    const close = text.indexOf("*/", start + 2);
    return { kind: "comment", end: close === -1 ? text.length : close + 2 };
  }
  SIMPLE.lastIndex = start;
  const match = SIMPLE.exec(text);
  if (!match) return { kind: "symbol", end: start + 1 };
  const kind = match[1] ? "space" : match[2] ? "word" : match[3] ? "number" : "comment";
  return { kind, end: SIMPLE.lastIndex };
}

/**
 * Cuts any text into pieces, for the jobs that must cope with unfinished SQL and cannot load the parser. A string, name
 * or comment that is never closed runs to the end. A hint counts as a comment, and a symbol is one character.
 */
export function* scan(text: string): Generator<Piece> {
  for (let start = 0; start < text.length;) {
    const { kind, end } = pieceAt(text, start);
    if (kind !== "space") yield { kind, start, end, text: text.slice(start, end) };
    start = end;
  }
}
