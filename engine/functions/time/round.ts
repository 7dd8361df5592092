// FLOOR and CEIL to a unit of time.
import { civilFromDays, dayOf, daysFromCivil, floorMod, MILLIS_PER_DAY } from "../../types/calendar";
import { millisOf } from "../../types/timestamp";
import type { Timestamp } from "../../types/value";
import type { Body, BoundCall, ScalarFunction } from "../declaration";
import { requireUnit, UNIT_MILLIS, UNIT_MONTHS, unitOf, zoneFor } from "./units";

const UNITS = [...Object.keys(UNIT_MONTHS), ...Object.keys(UNIT_MILLIS)];
/** Weeks start on Sunday here, and 1970-01-04 was one. */
const FIRST_SUNDAY = 3 * MILLIS_PER_DAY;

/** The start of the period that holds a wall-clock time, or of one that many `periods` later. */
function periodStart(unit: string): (millis: number, periods: number) => number {
  const months = UNIT_MONTHS[unit];
  if (months === undefined) {
    const [size = 1, origin] = [UNIT_MILLIS[unit], unit === "WEEK" ? FIRST_SUNDAY : 0];
    return (millis, periods) => millis - floorMod(millis - origin, size) + periods * size;
  }
  // Centuries and millennia start in the year 1, and decades in the year 0.
  const origin = months > 120 ? 12 : 0;
  return (millis, periods) => {
    const { year, month } = civilFromDays(dayOf(millis));
    const index = year * 12 + month - 1;
    return daysFromCivil(0, index - floorMod(index - origin, months) + periods * months + 1, 1) * MILLIS_PER_DAY;
  };
}

function rounder(up: boolean, { args: [{ type }, symbol], environment }: BoundCall): Body {
  const unit = unitOf(symbol);
  const start = periodStart(unit);
  const round = up ? (millis: number) => start(millis - 1, 1) : (millis: number) => start(millis, 0);
  const byDays = (UNIT_MILLIS[unit] ?? Infinity) >= MILLIS_PER_DAY;
  if (type.kind === "DATE") return (days: number) => dayOf(round(days * MILLIS_PER_DAY));
  if (type.kind === "TIME") return (time: number) => (byDays ? time : round(time) % MILLIS_PER_DAY);
  const zone = zoneFor(type, environment);
  return (value: Timestamp) => {
    const instant = millisOf(value) + (up && typeof value === "bigint" ? 1 : 0);
    const offset = zone.offsetAt(instant);
    const local = round(instant + offset);
    // Keeping the offset tells the two passes through a repeated hour apart.
    return byDays ? zone.toInstant(local) : local - offset;
  };
}

function rounding(name: "FLOOR" | "CEIL", summary: string, result: string): ScalarFunction {
  return {
    kind: "scalar",
    category: "time",
    name: `${name} TO`,
    signatures: ["time: datetime, unit: symbol"],
    syntax: [`${name}(time TO unit)`],
    summary,
    example: [`${name}(TIMESTAMP '2024-02-29 13:45:30' TO HOUR)`, result],
    returns: ({ args: [{ type }, unit] }) => {
      requireUnit(unitOf(unit), UNITS, "Rounding", type);
      return type;
    },
    specialize: (call) => rounder(name === "CEIL", call),
  };
}

export const roundingFunctions: readonly ScalarFunction[] = [
  rounding("FLOOR", "Rounds a time down to a unit. A week starts on Sunday.", "2024-02-29 13:00:00"),
  rounding("CEIL", "Rounds a time up to a unit.", "2024-02-29 14:00:00"),
];
