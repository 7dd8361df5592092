import type { TimeDialect } from "../../formats/text/scalars";
import type { DecimalSeparator } from "../../formats/text/spelled";
import type { DateOrder } from "../../formats/text/spelled-time";
import { BOOLEAN, type LogicalType, STRING } from "../../types/logical-type";
import {
  asNumber,
  asTime,
  describe,
  isBoolean,
  isPlainTime,
  isTyped,
  numberReading,
  type Sample,
  timeType,
} from "./column-survey";
import type { Guess } from "./guess";

/** The values of one column, without those that are missing. Its type is STRING until one is found. */
export interface TextColumn {
  readonly name: string;
  readonly samples: Sample[];
  type: LogicalType;
}

const SEPARATORS: readonly DecimalSeparator[] = [".", ","];
const DATE_NAME = /(^|[^a-z])(date|timestamp|datetime|ts|dt|at|datum|fecha)$|^(date|day$|time$)|日期|时间/i;
const ORDERS: readonly DateOrder[] = ["DMY", "MDY", "YMD"];

export function textColumn(name: string): TextColumn {
  return { name, samples: [], type: STRING };
}

function untyped(columns: readonly TextColumn[]): TextColumn[] {
  return columns.filter(({ type, samples }) => type === STRING && samples.length > 0);
}

/** Dates as 20240305, or as a spreadsheet's count of days, from 1970 to 2100. Only a column's name tells them from numbers. */
function isNumberedDate({ name, samples }: TextColumn): boolean {
  const isRecent = (days = -1): boolean => days >= 0 && days < 47_482;
  return (
    DATE_NAME.test(name) &&
    samples.every(({ text }) => /^\d+([.,]\d+)?$/.test(text) && isRecent(asTime(text, "YMD")?.days))
  );
}

/** The choices that read the most columns, and the first value that two of them read differently, if any. */
function bestChoices<C>(
  columns: readonly TextColumn[],
  choices: readonly C[],
  reads: (column: TextColumn, choice: C) => boolean,
  valueOf: (text: string, choice: C) => unknown,
): { readonly best: readonly C[]; readonly doubt?: string } {
  const readable = choices.map((choice) => columns.filter((column) => reads(column, choice)));
  const most = Math.max(...readable.map(({ length }) => length));
  const best = choices.filter((_, i) => readable[i].length === most);
  for (const { name, samples } of readable[choices.indexOf(best[0])]) {
    const unclear = samples.find(({ text }) =>
      best.some((other) => (valueOf(text, other) ?? valueOf(text, best[0])) !== valueOf(text, best[0])),
    );
    if (unclear) return { best, doubt: `${name} has ${describe(unclear)}` };
  }
  return { best };
}

export function findBooleans(columns: readonly TextColumn[]): void {
  for (const column of untyped(columns)) if (isBoolean(column.samples)) column.type = BOOLEAN;
}

/** Where a file can have `decimalCommas`, 1.234 is as likely a whole number as not. */
export function findNumbers(columns: readonly TextColumn[], guess: Guess, decimalCommas: boolean): void {
  const open = untyped(columns).filter((column) => !isNumberedDate(column));
  const { best, doubt } = bestChoices(
    open,
    SEPARATORS,
    ({ samples }, mark) => numberReading(samples, mark) !== undefined,
    asNumber,
  );
  const readings = open.map(({ samples }) => numberReading(samples, best[0]));
  const plain = readings.every((reading) => reading?.plain ?? true);
  const unsure = doubt !== undefined && (decimalCommas || !plain);
  for (const [i, column] of open.entries()) {
    const types = (unsure ? best : [best[0]]).map(
      (mark) => (mark === best[0] ? readings[i] : numberReading(column.samples, mark))?.type,
    );
    column.type = types.find((type) => type?.kind === "DOUBLE") ?? types[0] ?? STRING;
  }
  if (unsure) {
    const option = `'weir.${guess.format}.decimal-separator'`;
    guess.notes.push(
      `${doubt}, whose mark may part thousands or start a fraction. Set ${option} to the mark that starts fractions: '.' or ','.`,
    );
    // Without a choice the query must fail. It does so by itself, with a better message, unless the spelling is plain.
    if (plain) guess.options.set("weir.decimal-separator", "choose . or ,");
  } else if (!plain) {
    guess.options.set("weir.decimal-separator", best[0]);
    guess.notes.push(
      `Numbers are read with "${best[0]}" before their fraction, and without the marks between their thousands.`,
    );
  }
}

/** `dialects` are the spellings that the format reads on Flink, its default first. */
export function findTimes(columns: readonly TextColumn[], guess: Guess, dialects: readonly TimeDialect[]): void {
  const open = untyped(columns).filter(
    (column) => isNumberedDate(column) || !/^[\d,]+(\.\d+)?$/.test(column.samples[0].text),
  );
  const hasShape = (shape: RegExp): boolean => open.some(({ samples }) => shape.test(samples[0].text));
  // Nobody puts the month first and dots between, and few put a year of two digits first.
  const likely = ORDERS.filter((order) =>
    order === "MDY" ? !hasShape(/^\d\d?\. ?\d\d?\. ?\d{4}/) : order === "DMY" || !hasShape(/^\d\d?[./]/),
  );
  const { best, doubt } = bestChoices(
    open,
    likely,
    ({ samples }, order) => timeType(samples, order) !== undefined,
    (text, order) => asTime(text, order)?.days,
  );
  for (const column of open) column.type = timeType(column.samples, best[0]) ?? STRING;
  const times = open.filter(({ type }) => type !== STRING);
  const dialect = dialects.find((one) => times.every(({ samples, type }) => isPlainTime(samples, type, one)));
  if (dialect !== undefined) {
    if (dialect !== dialects[0]) guess.options.set("timestamp-format.standard", dialect);
  } else if (doubt !== undefined) {
    const choices = best.map((order) => `'${order}'`).join(" or ");
    guess.notes.push(
      `${doubt}, in which day and month cannot be told apart. Add 'weir.${guess.format}.date-order' = ${choices}.`,
    );
  } else {
    const order = best.includes("YMD") ? "YMD" : best[0];
    guess.options.set("weir.date-order", order);
    const odd = times.find(({ samples, type }) => !isPlainTime(samples, type, dialects[0])) ?? times[0];
    const how = { YMD: "", DMY: ", with the day first", MDY: ", with the month first" }[order];
    guess.notes.push(
      `${odd.name} has times in a spelling that Flink does not read, such as ${describe(odd.samples[0])}. Weir reads them${how}.`,
    );
  }
}

/** Says why a column that mostly has numbers or times is text. */
export function explainText(columns: readonly TextColumn[], guess: Guess): void {
  for (const { name, samples } of untyped(columns)) {
    if (samples.slice(0, 100).filter(({ text }) => isTyped(text)).length * 2 <= Math.min(samples.length, 100)) continue;
    const odd = samples.find(({ text }) => !isTyped(text) || /^[+-]?0\d+$/.test(text));
    guess.notes.push(
      odd
        ? `${name} is STRING because of ${describe(odd)}.`
        : `${name} is STRING because its values are not all spelt in one way.`,
    );
  }
}
