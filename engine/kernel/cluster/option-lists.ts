// Finds `('key' = 'value', ...)` lists without the parser, since a cluster takes statements that Weir does not know.
import type { TextEdit } from "../../sql/error";
import { scan, type Piece } from "../../sql/scan";
import { shiftSpan, type Span } from "../../sql/span";

export interface WrittenOption extends Span {
  readonly key: string;
  readonly value: string;
  readonly valueSpan: Span;
}

export interface OptionList {
  readonly options: readonly WrittenOption[];
  /** For an OPTIONS hint, which may not be empty: what must go when its last option does. */
  readonly hint?: Span;
}

const OPENERS = new Set(["WITH", "OPTIONS", "SET"]);

function unquoted({ text }: Piece): string {
  return text.slice(1, -1).replaceAll("''", "'");
}

function optionAt(pieces: readonly Piece[], at: number): WrittenOption | undefined {
  const [key, equals, value] = pieces.slice(at, at + 3);
  if (value?.kind !== "string" || equals.text !== "=" || key.kind !== "string") return undefined;
  const valueSpan = { start: value.start, end: value.end };
  return { key: unquoted(key), value: unquoted(value), valueSpan, start: key.start, end: value.end };
}

/** `comment` is the hint that the pieces stand in, if they do. */
function listsAmong(pieces: readonly Piece[], comment?: Span): OptionList[] {
  return pieces.flatMap((opener, first) => {
    if (opener.kind !== "word" || !OPENERS.has(opener.text.toUpperCase()) || pieces[first + 1]?.text !== "(") return [];
    const options: WrittenOption[] = [];
    let at = first + 1;
    do {
      const option = optionAt(pieces, at + 1);
      if (!option) return [];
      options.push(option);
      at += 4;
    } while (pieces[at]?.text === ",");
    if (pieces[at]?.text !== ")") return [];
    if (!comment) return [{ options }];
    if (first > 0) return [{ options, hint: { start: pieces[first - 1].start, end: pieces[at].end } }];
    return [{ options, hint: at + 1 < pieces.length ? { start: opener.start, end: pieces[at + 1].end } : comment }];
  });
}

/** The lists of WITH clauses, of ALTER ... SET and of OPTIONS hints. */
export function optionLists(sql: string): OptionList[] {
  const pieces = [...scan(sql)];
  const inHints = pieces
    .filter(({ kind, text }) => kind === "comment" && text.startsWith("/*+"))
    .flatMap(({ text, start, end }) => {
      const inner = [...scan(text.slice(3, -2))].map((piece) => ({ ...piece, ...shiftSpan(piece, start + 3) }));
      return listsAmong(inner, { start, end });
    });
  return [...listsAmong(pieces.filter(({ kind }) => kind !== "comment")), ...inHints];
}

/** Edits that take options out of a list, with their commas. */
export function removalsFrom({ options, hint }: OptionList, goes: (option: WrittenOption) => boolean): TextEdit[] {
  const lastKept = options.findLastIndex((option) => !goes(option));
  if (lastKept < 0 && hint) return [{ span: hint, text: "" }];
  const spans = options.flatMap((option, i) =>
    i < lastKept && goes(option) ? [{ start: option.start, end: options[i + 1].start }] : [],
  );
  const tail = { start: lastKept < 0 ? options[0].start : options[lastKept].end, end: options[options.length - 1].end };
  return [...spans, ...(tail.end > tail.start ? [tail] : [])].map((span) => ({ span, text: "" }));
}

/** Where an offset of the edited text was before the edits. One inside new text goes to the start of what it replaced. */
export function offsetBefore(edits: readonly TextEdit[], offset: number): number {
  let growth = 0;
  for (const { span, text } of edits.toSorted((a, b) => a.span.start - b.span.start)) {
    if (offset < span.start + growth) break;
    if (offset < span.start + growth + text.length) return span.start;
    growth += text.length - (span.end - span.start);
  }
  return offset - growth;
}
