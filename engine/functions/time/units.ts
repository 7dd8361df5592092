import { SqlError } from "../../sql/error";
import { MILLIS_PER_DAY, MILLIS_PER_HOUR, MILLIS_PER_MINUTE } from "../../types/calendar";
import type { LogicalType } from "../../types/logical-type";
import { shapeText } from "../../types/text";
import { millisOf } from "../../types/timestamp";
import type { Timestamp } from "../../types/value";
import { UTC, zoneOf, type Zone } from "../../types/zone";
import type { Argument } from "../declaration";
import type { Environment } from "../environment";

export const UNIT_MONTHS: Readonly<Partial<Record<string, number>>> = {
  MILLENNIUM: 12_000,
  CENTURY: 1200,
  DECADE: 120,
  YEAR: 12,
  QUARTER: 3,
  MONTH: 1,
};

export const UNIT_MILLIS: Readonly<Partial<Record<string, number>>> = {
  WEEK: 7 * MILLIS_PER_DAY,
  DAY: MILLIS_PER_DAY,
  HOUR: MILLIS_PER_HOUR,
  MINUTE: MILLIS_PER_MINUTE,
  SECOND: 1000,
  MILLISECOND: 1,
};

export function unitOf(symbol: Argument): string {
  return String(symbol.value);
}

export function requireUnit(unit: string, allowed: readonly string[], action: string, type: LogicalType): void {
  if (allowed.includes(unit)) return;
  throw new SqlError(`${action} ${shapeText(type)} cannot go by ${unit}.`, {
    hint: `Use one of ${allowed.join(", ")}.`,
  });
}

/** The zone in which a value of this type shows its wall clock. */
export function zoneFor(type: LogicalType, environment: Environment): Zone {
  return type.kind === "TIMESTAMP_LTZ" ? zoneOf(environment.zone) : UTC;
}

/** Reads a date, time or timestamp as the milliseconds on its wall clock. */
export function wallClock(type: LogicalType, environment: Environment): (value: Timestamp) => number {
  if (type.kind === "DATE") return (days) => (days as number) * MILLIS_PER_DAY;
  const zone = zoneFor(type, environment);
  return zone === UTC ? millisOf : (value) => zone.toLocal(millisOf(value));
}
