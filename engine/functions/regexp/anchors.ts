// Java's anchors as JavaScript patterns. Java has more line ends than JavaScript, and takes \r\n for one.
import { type CharSet, complement, listed, setSource } from "./char-set";
import { shorthandClass } from "./classes";

const LINE_END = String.raw`[\r\x85\u2028\u2029]|(?<!\r)\n`;
const MARKED_LETTER = String.raw`[\p{L}\p{Nd}]\p{Mn}*`;

export function notLineEnd(unixLines: boolean): CharSet {
  return complement(listed(unixLines ? "\n" : "\n\r\x85\u2028\u2029"));
}

/** `^` under `(?m)`, which never holds at the very end. */
export function lineStart(unixLines: boolean): string {
  return unixLines ? String.raw`(?<=^|\n)(?!$)` : String.raw`(?<=^|[\n\x85\u2028\u2029]|\r(?!\n))(?!$)`;
}

/** `$` under `(?m)`. */
export function lineEnd(unixLines: boolean): string {
  return unixLines ? String.raw`(?=$|\n)` : `(?=$|${LINE_END})`;
}

/** `\Z`, and `$` by default: the end, or just before a final line end. */
export function lastLineEnd(unixLines: boolean): string {
  return unixLines ? String.raw`(?=\n?$)` : String.raw`(?=(?:\r\n|${LINE_END})?$)`;
}

/** `\b`, or `\B` if negated. Letters of any script count, though `\w` knows only those of ASCII. */
export function wordBoundary(negated: boolean, unicode: boolean): string {
  const word = unicode ? shorthandClass("w", true) : undefined;
  const before = word ? setSource(word) : `${MARKED_LETTER}|_`;
  const after = word ? before : String.raw`[\p{L}\p{Nd}_]|(?<=${MARKED_LETTER})\p{Mn}`;
  return `(?${negated ? "!" : "="}(?<=${before})(?!${after})|(?<!${before})(?=${after}))`;
}
