import { quoted } from "../../functions/cast/strings";
import type { IntervalLiteral, IntervalQualifier, IntervalUnit } from "../../sql/ast";
import { replaceWith, SqlError, type Fix, type Warn } from "../../sql/error";
import type { Span } from "../../sql/span";
import { MILLIS_PER_DAY, MILLIS_PER_HOUR, MILLIS_PER_MINUTE } from "../../types/calendar";
import { fractionNanos } from "../../types/time-text";
import { intervalType } from "../../types/resolve";

interface Field {
  /** In months or milliseconds. */
  readonly size: number;
  /** What comes before it, and how many of it make the next larger unit, when it is not the first field. */
  readonly separator: string;
  readonly limit: number;
}

const FIELDS: Readonly<Record<IntervalUnit, Field>> = {
  YEAR: { size: 12, separator: "", limit: 0 },
  QUARTER: { size: 3, separator: "", limit: 0 },
  MONTH: { size: 1, separator: "-", limit: 12 },
  WEEK: { size: 7 * MILLIS_PER_DAY, separator: "", limit: 0 },
  DAY: { size: MILLIS_PER_DAY, separator: "", limit: 0 },
  HOUR: { size: MILLIS_PER_HOUR, separator: " ", limit: 24 },
  MINUTE: { size: MILLIS_PER_MINUTE, separator: ":", limit: 60 },
  SECOND: { size: 1000, separator: ":", limit: 60 },
};
const RANGE_ORDER: readonly IntervalUnit[] = ["YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"];
const DEFAULT_DIGITS = 2;
const MOST_DAY_TIME_DIGITS = 3;
const MOST_YEAR_MONTH_DIGITS = 9;

function unitsOf({ from, to }: IntervalQualifier): readonly IntervalUnit[] {
  return to ? RANGE_ORDER.slice(RANGE_ORDER.indexOf(from), RANGE_ORDER.indexOf(to) + 1) : [from];
}

function mostDigits(qualifier: IntervalQualifier): number {
  return intervalType(qualifier).kind === "INTERVAL_DAY_TIME" ? MOST_DAY_TIME_DIGITS : MOST_YEAR_MONTH_DIGITS;
}

/** The months or milliseconds in one of the qualifier's first unit. */
export function unitSize({ from }: IntervalQualifier, span: Span, warn: Warn, fix?: Fix): number {
  if (from === "WEEK" || from === "QUARTER") {
    const [taken, instead] = from === "WEEK" ? ["an hour", "days"] : ["a month", "months"];
    const message = `On a Flink 2.2 cluster, a ${from} in an interval counts as ${taken}.`;
    warn({ message, span, hint: `Write it in ${instead} to get the same answer there.`, fix });
  }
  return FIELDS[from].size;
}

/** A spelling of a count of some unit that Flink accepts. */
function spell(count: number, unit: IntervalUnit): string {
  const digits = String(Math.abs(count)).length;
  if (digits <= DEFAULT_DIGITS) return `INTERVAL '${count}' ${unit}`;
  return digits <= MOST_DAY_TIME_DIGITS
    ? `INTERVAL '${count}' ${unit}(${digits})`
    : `(${count} * INTERVAL '1' ${unit})`;
}

export function intervalValue({ text, negative, qualifier }: IntervalLiteral, span: Span, warn: Warn): number {
  const units = unitsOf(qualifier);
  const { from, to = from, precision = DEFAULT_DIGITS, fractionalPrecision = 6 } = qualifier;
  if (fractionalPrecision < 1 || fractionalPrecision > 9) {
    throw new SqlError("The seconds of an interval can have from 1 to 9 digits after the point.", { span });
  }
  const laterFields = units.slice(1).map((unit) => `${FIELDS[unit].separator}(\\d\\d?)`);
  const fraction = to === "SECOND" ? `(?:\\.(\\d{1,${fractionalPrecision}}))?` : "";
  const [, sign, ...parts] = new RegExp(`^([+-]?)(\\d+)${laterFields.join("")}${fraction}$`).exec(text.trim()) ?? [];
  const counts = parts.slice(0, units.length).map(Number);
  if (sign === undefined || counts.some((count, i) => i > 0 && count >= FIELDS[units[i]].limit)) {
    throw malformed(text, units, span);
  }
  const direction = (sign === "-") === negative ? 1 : -1;
  checkDigits(direction * counts[0], precision, qualifier, span);

  const respelled =
    from === "WEEK" ? spell(direction * 7 * counts[0], "DAY") : spell(direction * 3 * counts[0], "MONTH");
  const first = counts[0] * unitSize(qualifier, span, warn, replaceWith(span, respelled));
  const whole = counts.slice(1).reduce((sum, count, i) => sum + count * FIELDS[units[i + 1]].size, first);
  return direction * (whole + Math.floor(fractionNanos(parts[units.length] ?? "") / 1e6)) + 0;
}

function malformed(text: string, units: readonly IntervalUnit[], span: Span): SqlError {
  const sample = `5${units
    .slice(1)
    .map((unit) => `${FIELDS[unit].separator}10`)
    .join("")}`;
  const range = units.length > 1 ? `${units[0]} TO ${units.at(-1)}` : units[0];
  return new SqlError(`${quoted(text)} is not an interval of ${range}.`, {
    span,
    hint: `Write it like INTERVAL '${sample}' ${range}. Only seconds can have a fraction.`,
  });
}

function checkDigits(count: number, precision: number, qualifier: IntervalQualifier, span: Span): void {
  const { from, to } = qualifier;
  const fix = to ? undefined : replaceWith(span, spell(count, from));
  const hint = `Allow more with ${from}(3), or multiply: 1000 * INTERVAL '1' ${from}.`;
  if (precision < 1 || precision > mostDigits(qualifier)) {
    throw new SqlError(`${from} can have from 1 to ${mostDigits(qualifier)} digits in an interval.`, {
      span,
      hint,
      fix,
    });
  }
  if (Math.abs(count) >= 10 ** precision) {
    throw new SqlError(`${Math.abs(count)} has more than the ${precision} digits of ${from}.`, { span, hint, fix });
  }
}
