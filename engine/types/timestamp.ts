import { floorMod } from "./calendar";
import type { Timestamp } from "./value";

const NANOS_PER_MILLI = 1_000_000n;

/** The nanoseconds beyond `millisOf`. */
export function nanosOfMilli(value: Timestamp): number {
  return typeof value === "number" ? 0 : floorMod(Number(value % NANOS_PER_MILLI), 1e6);
}

/** Rounded down. */
export function millisOf(value: Timestamp): number {
  return typeof value === "number" ? value : Number(value / NANOS_PER_MILLI) - (value < 0n ? 1 : 0);
}

/** `nanos` is from 0 to 999,999. */
export function timestampOf(millis: number, nanos: number): Timestamp {
  return nanos === 0 ? millis : BigInt(millis) * NANOS_PER_MILLI + BigInt(nanos);
}

export function nanosOfSecond(value: Timestamp): number {
  return floorMod(millisOf(value), 1000) * 1e6 + nanosOfMilli(value);
}

/** From the milliseconds of a whole second and a fraction in nanoseconds. */
export function withFraction(millis: number, nanos: number): Timestamp {
  return timestampOf(millis + Math.floor(nanos / 1e6), nanos % 1e6);
}

export function shiftTimestamp(value: Timestamp, millis: number): Timestamp {
  return typeof value === "number" ? value + millis : value + BigInt(millis) * NANOS_PER_MILLI;
}

/** Drops the digits of the second's fraction beyond `precision`. */
export function truncateTimestamp(value: Timestamp, precision: number): Timestamp {
  const millis = millisOf(value);
  if (precision <= 3) return precision === 3 ? millis : millis - floorMod(millis, 10 ** (3 - precision));
  const nanos = nanosOfMilli(value);
  return timestampOf(millis, nanos - (nanos % 10 ** (9 - precision)));
}

export function compareTimestamps(a: Timestamp, b: Timestamp): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  return millisOf(a) - millisOf(b) || nanosOfMilli(a) - nanosOfMilli(b);
}
