import { civilFromDays, dayOf, dayOfYear, floorMod, isoWeek, weekday } from "../../types/calendar";
import { BIGINT, type LogicalType } from "../../types/logical-type";
import { isInterval, isString } from "../../types/predicates";
import { nanosOfSecond } from "../../types/timestamp";
import type { Timestamp } from "../../types/value";
import { scalarFunctions, type Body, type ScalarFunction } from "../declaration";
import type { Environment } from "../environment";
import { requireUnit, UNIT_MILLIS, UNIT_MONTHS, unitOf, wallClock } from "./units";

const DATE_PARTS: Readonly<Record<string, (days: number) => number>> = {
  MILLENNIUM: (days) => Math.ceil(civilFromDays(days).year / 1000),
  CENTURY: (days) => Math.ceil(civilFromDays(days).year / 100),
  DECADE: (days) => Math.floor(civilFromDays(days).year / 10),
  YEAR: (days) => civilFromDays(days).year,
  ISOYEAR: (days) => isoWeek(days).year,
  QUARTER: (days) => Math.ceil(civilFromDays(days).month / 3),
  MONTH: (days) => civilFromDays(days).month,
  WEEK: (days) => isoWeek(days).week,
  DAY: (days) => civilFromDays(days).day,
  DOY: dayOfYear,
  DOW: (days) => weekday(days) + 1,
  ISODOW: (days) => weekday(days - 1) + 1,
};

/** How many of each unit make the next larger one. */
const CLOCK_CYCLES: Readonly<Record<string, number>> = { HOUR: 24, MINUTE: 60, SECOND: 60, MILLISECOND: 1000 };
const CLOCK_UNITS = Object.keys(CLOCK_CYCLES);
const DATE_UNITS = [...Object.keys(DATE_PARTS), ...CLOCK_UNITS, "EPOCH"];

const UNITS: Readonly<Partial<Record<string, readonly string[]>>> = {
  DATE: DATE_UNITS,
  TIME: CLOCK_UNITS,
  INTERVAL_YEAR_MONTH: ["MILLENNIUM", "CENTURY", "YEAR", "QUARTER", "MONTH"],
  INTERVAL_DAY_TIME: ["DAY", ...CLOCK_UNITS],
};

function resultType(unit: string, type: LogicalType): LogicalType {
  requireUnit(unit, UNITS[type.kind] ?? [...DATE_UNITS, "MICROSECOND", "NANOSECOND"], "A part of", type);
  return BIGINT;
}

/** The parts of a negative interval are negative. */
function intervalPart(unit: string): (amount: number) => number {
  if (unit === "QUARTER") return (months) => Math.trunc(((months % 12) - 1) / 3) + 1;
  const size = UNIT_MONTHS[unit] ?? UNIT_MILLIS[unit] ?? 1;
  const cycle = unit === "MONTH" ? 12 : (CLOCK_CYCLES[unit] ?? Infinity);
  return (amount) => (Math.trunc(amount / size) % cycle) + 0;
}

function extractor(unit: string, type: LogicalType, environment: Environment): Body<number> {
  if (isInterval(type)) return intervalPart(unit);
  if (unit === "NANOSECOND") return nanosOfSecond;
  if (unit === "MICROSECOND") return (value: Timestamp) => Math.floor(nanosOfSecond(value) / 1000);
  const millis = wallClock(type, environment);
  if (unit === "EPOCH") return (value: Timestamp) => Math.floor(millis(value) / 1000);
  const [datePart, size = 1, cycle] = [DATE_PARTS[unit], UNIT_MILLIS[unit], CLOCK_CYCLES[unit]];
  if (unit in DATE_PARTS) return (value: Timestamp) => datePart(dayOf(millis(value)));
  return (value: Timestamp) => floorMod(Math.floor(millis(value) / size), cycle);
}

function advice(types: readonly LogicalType[]): string | undefined {
  return types.some(isString) ? "Read the string first, with TO_DATE or TO_TIMESTAMP." : undefined;
}

function shorthand([name, unit, summary, result]: readonly string[]): ScalarFunction {
  return {
    kind: "scalar",
    category: "time",
    name,
    signatures: ["time: datetime|interval"],
    summary,
    example: [`${name}(TIMESTAMP '2024-02-29 13:45:30')`, result],
    advice,
    returns: ({ args }) => resultType(unit, args[0].type),
    specialize: ({ args, environment }) => extractor(unit, args[0].type, environment),
  };
}

export const extractFunctions: readonly ScalarFunction[] = [
  ...scalarFunctions("time", [
    {
      name: "EXTRACT",
      signatures: ["unit: symbol, time: datetime|interval"],
      syntax: ["EXTRACT(unit FROM time)"],
      summary: "A part of a date, time, timestamp or interval: MILLENNIUM down to NANOSECOND, DOW, DOY or EPOCH.",
      example: ["EXTRACT(DOY FROM DATE '2024-02-29')", "60"],
      advice,
      returns: ({ args }) => resultType(unitOf(args[0]), args[1].type),
      specialize: ({ args, environment }) => {
        const extract = extractor(unitOf(args[0]), args[1].type, environment);
        return (_unit: string, value: never) => extract(value);
      },
    },
  ]),
  ...[
    ["YEAR", "YEAR", "The year.", "2024"],
    ["QUARTER", "QUARTER", "The quarter of the year, from 1 to 4.", "1"],
    ["MONTH", "MONTH", "The month, from 1 to 12.", "2"],
    ["WEEK", "WEEK", "The ISO week of the year, from 1 to 53.", "9"],
    ["DAYOFYEAR", "DOY", "The day of the year, from 1 to 366.", "60"],
    ["DAYOFMONTH", "DAY", "The day of the month, from 1 to 31.", "29"],
    ["DAYOFWEEK", "DOW", "The day of the week, from 1 for Sunday to 7.", "5"],
    ["HOUR", "HOUR", "The hour, from 0 to 23.", "13"],
    ["MINUTE", "MINUTE", "The minute, from 0 to 59.", "45"],
    ["SECOND", "SECOND", "The second, from 0 to 59.", "30"],
  ].map(shorthand),
];
