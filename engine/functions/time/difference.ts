// TIMESTAMPADD, TIMESTAMPDIFF and OVERLAPS.
import { SqlError } from "../../sql/error";
import { civilFromDays, dayOf, MILLIS_PER_DAY } from "../../types/calendar";
import { addLong, divideLong, integerWrapper, multiplyLong } from "../../types/integer";
import { BIGINT, BOOLEAN, INT, timestamp, type LogicalType } from "../../types/logical-type";
import { isInterval, isTimestamp } from "../../types/predicates";
import { shapeText } from "../../types/text";
import { compareTimestamps, millisOf, nanosOfMilli } from "../../types/timestamp";
import type { Integer, Timestamp } from "../../types/value";
import { scalarFunctions, type Argument, type Body, type BoundCall, type CallSite } from "../declaration";
import { addMonthsToTimestamp, shifter } from "./interval-arithmetic";
import { requireUnit, UNIT_MILLIS, UNIT_MONTHS, unitOf } from "./units";

const ADDED_UNITS = [...Object.keys(UNIT_MONTHS), ...Object.keys(UNIT_MILLIS)];
const UNIT_NANOS: Readonly<Partial<Record<string, number>>> = { MICROSECOND: 1000, NANOSECOND: 1 };
const toInt = integerWrapper("INT");

/** A DATE becomes a TIMESTAMP when less than days are added to it. */
function sumType({ args: [symbol, , { type }] }: CallSite): LogicalType {
  const unit = unitOf(symbol);
  requireUnit(unit, type.kind === "DATE" ? ADDED_UNITS.slice(0, -1) : ADDED_UNITS, "Adding to", type);
  if (type.kind === "DATE" && (UNIT_MILLIS[unit] ?? Infinity) < MILLIS_PER_DAY) return timestamp(6);
  return unit === "MILLISECOND" && isTimestamp(type) ? { ...type, precision: Math.max(type.precision, 3) } : type;
}

function adder({ args, type }: BoundCall): Body {
  const unit = unitOf(args[0]);
  const size = UNIT_MONTHS[unit] ?? UNIT_MILLIS[unit] ?? 1;
  const shift = shifter(type, unit in UNIT_MONTHS);
  return (_unit: string, count: Integer, point: Timestamp) => shift(point, Number(count) * size);
}

/** Whole months, where the end of a short month counts as any later day of it. */
function monthsBetween(from: Timestamp, to: Timestamp): number {
  if (compareTimestamps(from, to) > 0) return 0 - monthsBetween(to, from);
  const [start, end] = [from, to].map((point) => civilFromDays(dayOf(millisOf(point))));
  const months = (end.year - start.year) * 12 + end.month - start.month;
  return compareTimestamps(addMonthsToTimestamp(from, months), to) > 0 ? months - 1 : months;
}

/** How many whole units lie between two timestamps. */
function unitsBetween(unit: string): (from: Timestamp, to: Timestamp) => Integer {
  const [months, millis = 1, nanos] = [UNIT_MONTHS[unit], UNIT_MILLIS[unit], UNIT_NANOS[unit]];
  if (months) return (from, to) => divideLong(monthsBetween(from, to), months);
  if (!nanos) return (from, to) => divideLong(millisOf(to) - millisOf(from), millis);
  return (from, to) => {
    const whole = multiplyLong(millisOf(to) - millisOf(from), 1e6);
    return divideLong(addLong(whole, nanosOfMilli(to) - nanosOfMilli(from)), nanos);
  };
}

/** Checks the two ends of a difference, which follow its unit, and makes timestamps of dates. */
function differenceOperands({ args: [, from, to] }: CallSite): (LogicalType | undefined)[] {
  const kinds = [from.type.kind, to.type.kind];
  if (kinds.includes("TIME")) {
    throw new SqlError("The difference of two times of day is not defined.", { hint: "Cast both to TIMESTAMP." });
  }
  if (kinds.includes("TIMESTAMP_LTZ") && kinds[0] !== kinds[1]) {
    const message = `${shapeText(from.type)} and ${shapeText(to.type)} have no difference: only one is an instant.`;
    throw new SqlError(message, { hint: "Cast one to the type of the other." });
  }
  return [undefined, ...kinds.map((kind) => (kind === "DATE" ? timestamp(0) : undefined))];
}

type End = Timestamp | null;

/** Makes a period's two ends, in order, from its start and its end or length. If either is NULL, they swap. */
function period(start: Argument, end: Argument): (a: End, b: End) => End[] {
  const shift = isInterval(end.type) && shifter(start.type, end.type.kind === "INTERVAL_YEAR_MONTH");
  return (a, b) => {
    const other = !shift ? b : a === null || b === null ? null : shift(a, b as number);
    return isNotAfter(a, other) ? [a, other] : [other, a];
  };
}

function isNotAfter(a: End, b: End): boolean | null {
  return a === null || b === null ? null : compareTimestamps(a, b) <= 0;
}

export const differenceFunctions = scalarFunctions("time", [
  {
    name: "TIMESTAMPADD",
    signatures: ["unit: symbol, count: integer, time: datetime"],
    syntax: ["TIMESTAMPADD(unit, count, time)"],
    summary: "Adds a number of units, from MILLISECOND to YEAR.",
    example: ["TIMESTAMPADD(WEEK, 2, DATE '2024-02-20')", "2024-03-05"],
    coerce: (call) => [undefined, undefined, sumType(call)],
    returns: ({ args }) => args[2].type,
    specialize: adder,
  },
  {
    name: "TIMESTAMPDIFF",
    signatures: ["unit: symbol, from: datetime, to: datetime"],
    syntax: ["TIMESTAMPDIFF(unit, from, to)"],
    summary: "The number of whole units from one date or timestamp to another.",
    example: ["TIMESTAMPDIFF(DAY, DATE '2024-02-20', DATE '2024-03-05')", "14"],
    coerce: differenceOperands,
    returns: ({ args, span, warn }) => {
      const unit = unitOf(args[0]);
      requireUnit(unit, [...ADDED_UNITS, ...Object.keys(UNIT_NANOS)], "The difference of", args[1].type);
      if (unit === "MILLISECOND" || unit in UNIT_NANOS) {
        warn({ message: `On a Flink 2.2 cluster, a difference in ${unit}S counts only whole seconds.`, span });
      }
      return unit === "NANOSECOND" ? BIGINT : INT;
    },
    specialize: ({ args, type }) => {
      const between = unitsBetween(unitOf(args[0]));
      if (type.kind === "BIGINT") return (_unit: string, from: Timestamp, to: Timestamp) => between(from, to);
      return (_unit: string, from: Timestamp, to: Timestamp) => toInt(between(from, to));
    },
  },
  {
    name: "INTERVAL BETWEEN",
    internal: true,
    signatures: ["like: interval, from: datetime, to: datetime"],
    syntax: ["(to - from) unit"],
    summary: "The interval from one date or timestamp to another.",
    example: ["(DATE '2024-03-05' - DATE '2024-02-20') DAY", "+14 00:00:00.000"],
    coerce: differenceOperands,
    returns: ({ args }) => args[0].type,
    specialize: ({ type }) => {
      const between = unitsBetween(type.kind === "INTERVAL_YEAR_MONTH" ? "MONTH" : "MILLISECOND");
      return (_like: number, from: Timestamp, to: Timestamp) => between(from, to);
    },
  },
  {
    name: "OVERLAPS",
    signatures: ["start: datetime, end: datetime|interval, start: datetime, end: datetime|interval"],
    syntax: ["(start, end or length) OVERLAPS (start, end or length)"],
    summary: "Whether two periods share a moment, which may be an end.",
    example: ["(TIME '09:00:00', INTERVAL '1' HOUR) OVERLAPS (TIME '10:00:00', TIME '11:00:00')", "TRUE"],
    returns: ({ args }) => {
      const odd = args.find(({ type }) => !isInterval(type) && type.kind !== args[0].type.kind);
      if (!odd) return BOOLEAN;
      const message = `The ends of both periods need one type, but this is not a ${args[0].type.kind}.`;
      throw new SqlError(message, { span: odd.span });
    },
    takesNulls: true,
    specialize: ({ args }) => {
      const [first, second] = [period(args[0], args[1]), period(args[2], args[3])];
      return (a: End, b: End, c: End, d: End) => {
        const [[start, end], [otherStart, otherEnd]] = [first(a, b), second(c, d)];
        const tests = [isNotAfter(otherStart, end), isNotAfter(start, otherEnd)];
        return tests.includes(false) ? false : tests[0] && tests[1];
      };
    },
  },
]);
