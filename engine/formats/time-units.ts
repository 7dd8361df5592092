import { millisOf, nanosOfMilli, truncateTimestamp } from "../types/timestamp";
import { type Integer, type Timestamp, toInteger } from "../types/value";

export const NANOS_PER_MILLI = 1_000_000n;

/** A timestamp from a count of units since 1970, each `unit` nanoseconds long. */
export function timestampFromUnits(count: Integer, unit: bigint, precision: number): Timestamp {
  const nanos = BigInt(count) * unit;
  return truncateTimestamp(nanos % NANOS_PER_MILLI === 0n ? Number(nanos / NANOS_PER_MILLI) : nanos, precision);
}

/** The reverse, rounded down. */
export function timestampToUnits(value: Timestamp, unit: bigint): Integer {
  return toInteger(BigInt(millisOf(value)) * (NANOS_PER_MILLI / unit) + BigInt(nanosOfMilli(value)) / unit);
}

/** A TIME from a count of units since midnight. */
export function timeFromUnits(count: Integer, unit: bigint, precision: number): number {
  const millis = Number((BigInt(count) * unit) / NANOS_PER_MILLI);
  return millis - (millis % 10 ** Math.max(0, 3 - precision));
}
