import { BadRecord, quoted } from "../../formats/format";
import { unitOf, withoutUnit } from "../../formats/text/spelled";
import { STRING } from "../../types/logical-type";
import { asNumber } from "./column-survey";
import { explainText, findBooleans, findNumbers, findTimes, type TextColumn, textColumn } from "./column-types";
import {
  findHeader,
  guessPunctuation,
  isBlank,
  type Line,
  type Punctuation,
  splitLines,
  usedWidth,
  usualWidth,
} from "./csv-layout";
import { withoutRemarks } from "./csv-remarks";
import { type Guess, MOST_RECORDS } from "./guess";

const UNIT = /^(\p{Sc}|[A-Z]{0,2}\$|%|°[CF]?|USD|EUR|GBP|CHF|JPY|CNY|RMB|元|[kmc]?m|[km]?g|lbs?|ms|[kMG]B|k?Wh?)$/u;
const MISSING = /^(|n\/?a|#n\/a|null|none|nil|\\N|-|–|—)$/i;

function columnNames(header: Line | undefined, width: number): string[] {
  const taken = new Set<string>();
  return Array.from({ length: width }, (_, i) => {
    const wanted = header?.cells[i]?.normalize().replace(/\s+/g, " ") || `column_${i + 1}`;
    let name = wanted;
    for (let copy = 2; taken.has(name); copy++) name = `${wanted}_${copy}`;
    taken.add(name);
    return name;
  });
}

function notePunctuation({ delimiter, quote, escape }: Punctuation, { options }: Guess): void {
  if (delimiter !== ",") options.set("field-delimiter", delimiter === "\t" ? "\\t" : delimiter);
  if (quote !== '"') options.set("quote-character", quote);
  if (escape !== undefined) options.set("escape-character", escape);
}

/** Refuses a line that does not fit the table, rather than read it wrongly. */
function checkLines(rows: readonly Line[], width: number, delimiter: string): void {
  for (const line of rows) {
    const { number, cells, fault } = line;
    if (fault !== undefined)
      throw new BadRecord(`Line ${number} is not valid CSV. ${fault}`, 'A quote inside quotes is written "".');
    const isRemark = cells.length === 1 && width > 2;
    if (usedWidth(line) <= width && !isRemark) continue;
    throw new BadRecord(
      `Line ${number} has ${isRemark ? "1 field" : `${usedWidth(line)} fields`} where the table has ${width}: ${quoted(cells.join(delimiter))}.`,
      isRemark ? "If it is a remark or a footer, remove it." : `A field that holds "${delimiter}" must be in quotes.`,
    );
  }
}

/** Takes the currency or unit off the values of each column that are all numbers with the same one. */
function dropUnits(columns: readonly TextColumn[], { options, notes }: Guess): void {
  const units = new Set<string>();
  for (const { name, samples } of columns) {
    const unit = unitOf(samples[0]?.text ?? "");
    if (!UNIT.test(unit)) continue;
    const bare = samples.map(({ text, line }) => ({ text: withoutUnit(text, [unit]), line }));
    if (!bare.every(({ text }) => asNumber(text, ".") ?? asNumber(text, ","))) continue;
    bare.forEach((sample, i) => (samples[i] = sample));
    units.add(unit);
    notes.push(`${name} is read as a number, without its ${unit}.`);
  }
  if (units.size > 0) options.set("weir.units", [...units].join(";"));
}

/** Empty cells and words such as N/A are NULL in a column that is not text. */
function noteMissing(columns: readonly TextColumn[], rows: readonly Line[], { options, notes }: Guess): void {
  const words = new Set<string>();
  for (const [i, { type }] of columns.entries()) {
    if (type !== STRING) for (const { cells } of rows) if (MISSING.test(cells[i] ?? "")) words.add(cells[i] ?? "");
  }
  // Flink has one word for NULL, and it counts in text columns too, where only the empty one is sure to mean that.
  const isInText = (word: string): boolean =>
    columns.some(({ type }, i) => type === STRING && rows.some(({ cells }) => cells[i] === word));
  const literal = words.has("") ? "" : [...words].find((word) => /^(null|\\N)$/i.test(word) || !isInText(word));
  if (literal !== undefined) options.set("null-literal", literal);
  const others = [...words].filter((word) => word !== literal);
  if (others.length > 0) options.set("weir.null-values", others.join(";"));
  if (words.size > 0)
    notes.push(
      `${[...words].map((word) => (word === "" ? "An empty field" : quoted(word))).join(" and ")} ${words.size > 1 ? "are" : "is"} read as NULL.`,
    );
}

/** Works out the layout and the columns of a CSV text. If `isPart`, the file goes on after it. */
export function guessCsv(text: string, isPart: boolean, guess: Guess): void {
  const { options, notes } = guess;
  guess.format = "csv";
  const punctuation = guessPunctuation(text);
  notePunctuation(punctuation, guess);
  const all = splitLines(text, punctuation, MOST_RECORDS);
  if (isPart) all.pop();
  const lines = all.filter((line) => !isBlank(line));
  const header = findHeader(lines);
  const top = header?.number ?? lines[0].number;
  const headerText = header?.cells.join("\n").trimEnd();
  const below = all.filter((line) => line.number >= top && line !== header);
  const filled = below.filter((line) => !isBlank(line) && line.cells.join("\n").trimEnd() !== headerText);
  const rows = withoutRemarks(filled, guess);

  const named = header ? header.cells.length : usualWidth(rows);
  const width = Math.min(
    named,
    rows.reduce((most, line) => Math.max(most, usedWidth(line)), header ? usedWidth(header) : 1),
  );
  checkLines(header ? [header, ...rows] : rows, width, punctuation.delimiter);

  if (top > 1) options.set("weir.skip-lines", String(top - 1));
  if (lines[0].number < top)
    notes.push(
      `What stands above line ${top}, starting with ${quoted(lines[0].cells[0])}, is taken for a title and skipped.`,
    );
  if (header) options.set("weir.header", "true");
  notes.push(
    header
      ? `Line ${top} is taken for the names of the columns.`
      : "No line looks like a header, so the columns are numbered.",
  );
  const short = rows.find(({ cells }) => cells.length < width);
  if (short)
    notes.push(
      `Line ${short.number} has only ${short.cells.length} of ${width} fields. Missing ones are read as empty.`,
    );
  const columns = columnNames(header, width).map(textColumn);
  for (const { cells, number } of rows) {
    for (const [i, { samples }] of columns.entries())
      if (!MISSING.test(cells[i] ?? "")) samples.push({ text: cells[i], line: number });
  }
  if (filled.length < below.length || short || rows.some(({ padded, cells }) => padded || cells.length > width + 1)) {
    options.set("weir.tidy", "true");
    notes.push("Blank rows and repeats of the header are skipped, and spaces around fields are dropped.");
  }

  dropUnits(columns, guess);
  findBooleans(columns);
  findNumbers(columns, guess, punctuation.delimiter === ";");
  findTimes(columns, guess, ["csv"]);
  explainText(columns, guess);
  noteMissing(columns, rows, guess);
  guess.fields = columns.map(({ name, type }) => ({ name, type }));
}
