import { NONE } from "../../formats/csv/dialect";
import { CsvTokenizer, nextLine } from "../../formats/csv/tokenizer";
import { BadRecord } from "../../formats/format";
import { isTyped } from "./column-survey";

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  /** Trimmed. */
  readonly cells: readonly string[];
  /** Whether a cell had spaces around it. */
  readonly padded: boolean;
  readonly fault?: string;
}

export interface Punctuation {
  readonly delimiter: string;
  readonly quote: string;
  readonly escape?: string;
}

const DELIMITERS = ["\t", ";", "|", ","];
const TRIAL_RECORDS = 200;
const MOST_TITLE_LINES = 30;

export function isBlank({ cells }: Line): boolean {
  return cells.every((cell) => cell === "");
}

/** The cells up to the last that is not empty. */
export function usedWidth({ cells }: Line): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

/** Splits a text that ends with a line feed. A record whose quote is never closed comes last, with a fault. */
export function splitLines(text: string, { delimiter, quote, escape }: Punctuation, most: number): Line[] {
  const dialect = {
    delimiter: delimiter.charCodeAt(0),
    quote: quote.charCodeAt(0),
    escape: escape?.charCodeAt(0) ?? NONE,
    comments: false,
  };
  const tokenizer = new CsvTokenizer(dialect, true);
  const spacedCell = new RegExp(`(?:^|[${delimiter}]) `);
  const lines: Line[] = [];
  for (let at = 0, number = 1; at < text.length && lines.length < most;) {
    const record = tokenizer.record(text, at);
    if (!record)
      return [
        ...lines,
        { number, cells: [text.slice(at)], padded: false, fault: "A quote that opens here is never closed." },
      ];
    const cells = record.fields.map((field) => field.trim());
    const bare = text
      .slice(at, record.end)
      .split(quote)
      .filter((_, i) => i % 2 === 0)
      .join("q");
    const padded = spacedCell.test(bare) || cells.some((cell, i) => cell !== record.fields[i]);
    lines.push({ number, cells, padded, fault: record.fault });
    for (; at < record.end; at = nextLine(text, at)) number++;
  }
  return lines;
}

/** The number of cells that most lines have. */
export function usualWidth(lines: readonly Line[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of lines) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort(([a, m], [b, n]) => n - m || b - a)[0]?.[0] ?? 0;
}

/** How well some punctuation explains a text: the share of its lines that have the usual width, if that is above one. */
function fit(text: string, punctuation: Punctuation): number {
  const lines = splitLines(text, punctuation, TRIAL_RECORDS).filter((line) => !isBlank(line));
  const width = usualWidth(lines);
  const regular = lines.filter(({ cells, fault }) => cells.length === width && fault === undefined);
  const faults = lines.filter(({ fault }) => fault !== undefined).length;
  return ((width > 1 ? regular.length : 0) - faults / 2) / lines.length;
}

export function guessPunctuation(text: string): Punctuation {
  const declared = /^"?sep=([\t;|,])"?[\r\n]/i.exec(text)?.[1];
  const start = text.slice(0, 1 << 16);
  const candidates = (declared ? [declared] : DELIMITERS).flatMap((delimiter): Punctuation[] => {
    const quote =
      !start.includes('"') && new RegExp(`(?:^|[${delimiter}])'[^'\\n]*'(?:$|[${delimiter}])`, "m").test(start)
        ? "'"
        : '"';
    return [{ delimiter, quote }, ...(start.includes(`\\${quote}`) ? [{ delimiter, quote, escape: "\\" }] : [])];
  });
  const [[best, score]] = candidates.map((one) => [one, fit(text, one)] as const).sort(([, a], [, b]) => b - a);
  // A single column, whose values may hold decimal commas: a delimiter that does not occur keeps them whole.
  if (score > 0 && !isOneColumnOfCommas(text, best)) return best;
  return {
    delimiter:
      [",", ...DELIMITERS].find((one) =>
        splitLines(text, { delimiter: one, quote: '"' }, TRIAL_RECORDS).every(({ cells }) => cells.length === 1),
      ) ?? ",",
    quote: '"',
  };
}

function isOneColumnOfCommas(text: string, punctuation: Punctuation): boolean {
  const [first, ...rest] = splitLines(text, punctuation, TRIAL_RECORDS).filter((line) => !isBlank(line));
  return (
    punctuation.delimiter === "," &&
    first.cells.length === 1 &&
    rest.every(({ cells }) => /^-?[\d.]+(,\d+)?$/.test(cells.join()))
  );
}

/** Whether a line names the columns of those below it. Over text alone, it does if none of its words comes again. */
function isHeader({ cells }: Line, below: readonly Line[]): boolean {
  const trial = below.slice(0, TRIAL_RECORDS);
  const columns = cells.map((_, i) => trial.map((line) => line.cells[i] ?? "").filter((cell) => cell !== ""));
  const isTypedColumn = (values: readonly string[]): boolean => values.filter(isTyped).length * 2 > values.length;
  const names = cells.filter(
    (cell, i) =>
      /\p{L}/u.test(cell) && !isTyped(cell) && !/^(n\/?a|null|none|\\N)$/i.test(cell) && isTypedColumn(columns[i]),
  );
  if (names.length > 0) return true;
  return (
    cells.every(
      (cell, i) => !isTyped(cell) && columns[i].filter((value) => value === cell).length * 4 <= columns[i].length,
    ) && !columns.some(isTypedColumn)
  );
}

/** Finds the header among lines that are not blank, past any title: lines that fill at most half of the columns. */
export function findHeader(lines: readonly Line[]): Line | undefined {
  if (lines.length === 0) throw new BadRecord("The file is empty, so there are no columns to find.");
  const width = Math.max(
    ...lines
      .slice(0, TRIAL_RECORDS)
      .filter((_, i, all) => i >= all.length / 2 - 1)
      .map(usedWidth),
  );
  const usual = usualWidth(lines);
  const isTitle = ({ cells }: Line): boolean =>
    /^(#|sep=)/i.test(cells[0]) && cells.length !== usual
      ? true
      : cells.filter((cell) => cell !== "").length * 2 <= width || cells.length < Math.min(usual, width);
  const first = Math.max(
    0,
    lines.slice(0, MOST_TITLE_LINES).findIndex((line) => !isTitle(line)),
  );
  return [lines[first], lines[0]].find((line) => isHeader(line, lines.slice(lines.indexOf(line) + 1)));
}
