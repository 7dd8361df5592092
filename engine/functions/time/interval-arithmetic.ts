import { SqlError } from "../../sql/error";
import { addMonths, dayOf, floorMod, MILLIS_PER_DAY } from "../../types/calendar";
import type { LogicalType } from "../../types/logical-type";
import { isInterval } from "../../types/predicates";
import { millisOf, shiftTimestamp } from "../../types/timestamp";
import type { Integer, Timestamp } from "../../types/value";
import type { Body, BoundCall } from "../declaration";
import { DOUBLE_ARITHMETIC, type Arithmetic } from "../operators/numbers";

/** Adds months or milliseconds. */
export type Shift = (point: Timestamp, amount: number) => Timestamp;

/** Even for a TIMESTAMP_LTZ the months are those of UTC, as in Flink. */
export function addMonthsToTimestamp(point: Timestamp, months: number): Timestamp {
  const days = dayOf(millisOf(point));
  return shiftTimestamp(point, (addMonths(days, months) - days) * MILLIS_PER_DAY);
}

/** Some 140,000 years. Within it a shifted time is still an exact number; Flink wraps around instead, further out. */
const MOST_MILLIS = 2 ** 52;
const MOST_MONTHS = Math.floor(MOST_MILLIS / (31 * MILLIS_PER_DAY));

function checked(amount: number, inMonths: boolean): number {
  if (Math.abs(amount) <= (inMonths ? MOST_MONTHS : MOST_MILLIS)) return amount;
  throw new SqlError("This interval is too long: it spans more than 100,000 years.");
}

export function shifter(point: LogicalType, byMonths: boolean): Shift {
  const shift = uncheckedShifter(point, byMonths);
  return (value, amount) => shift(value, checked(amount, byMonths));
}

function uncheckedShifter(point: LogicalType, byMonths: boolean): Shift {
  switch (point.kind) {
    case "DATE":
      return (byMonths ? addMonths : (days: number, by: number) => days + Math.trunc(by / MILLIS_PER_DAY)) as Shift;
    case "TIME":
      return byMonths ? (time) => time : (time, by) => floorMod((time as number) + by, MILLIS_PER_DAY);
    default:
      return byMonths ? addMonthsToTimestamp : shiftTimestamp;
  }
}

/** The operators when at least one side is an interval. */
export function intervalArithmetic(operator: Arithmetic, { args, type }: BoundCall): Body {
  if (isInterval(type)) {
    const apply = DOUBLE_ARITHMETIC[operator];
    return (a: Integer, b: Integer) => checked(apply(Number(a), Number(b)) + 0, type.kind === "INTERVAL_YEAR_MONTH");
  }
  const byMonths = args.some((arg) => arg.type.kind === "INTERVAL_YEAR_MONTH");
  const shift = shifter(type, byMonths);
  if (operator === "-") return (point: Timestamp, amount: number) => shift(point, 0 - amount);
  return isInterval(args[0].type) ? (amount: number, point: Timestamp) => shift(point, amount) : shift;
}
