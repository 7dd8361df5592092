// Dates, times and intervals as Flink prints them, and as its CAST reads them.
import {
  civilFromDays,
  dayOf,
  daysFromCivil,
  daysInMonth,
  floorMod,
  isValidDate,
  MILLIS_PER_DAY,
  MILLIS_PER_HOUR,
  MILLIS_PER_MINUTE,
} from "./calendar";
import { millisOf, nanosOfSecond, withFraction } from "./timestamp";
import type { Timestamp } from "./value";
import { offsetOf } from "./zone";

const TWO_DIGITS = Array.from({ length: 100 }, (_, n) => String(n).padStart(2, "0"));

export function padded(value: number, width: number): string {
  if (width === 2 && value >= 0 && value < 100) return TWO_DIGITS[value];
  return value < 0 ? `-${padded(-value, width)}` : String(value).padStart(width, "0");
}

export function dateText(days: number): string {
  const { year, month, day } = civilFromDays(days);
  return `${padded(year, 4)}-${TWO_DIGITS[month]}-${TWO_DIGITS[day]}`;
}

/** The time of day of any count of milliseconds. */
export function timeText(millis: number, precision: number): string {
  const ofDay = floorMod(millis, MILLIS_PER_DAY);
  const seconds = Math.floor(ofDay / 1000);
  const whole = `${TWO_DIGITS[(seconds / 3600) | 0]}:${TWO_DIGITS[((seconds / 60) | 0) % 60]}:${TWO_DIGITS[seconds % 60]}`;
  return precision === 0 ? whole : `${whole}.${padded(ofDay % 1000, 3).slice(0, precision)}`;
}

/** With exactly `precision` digits of fraction. */
export function timestampText(value: Timestamp, precision: number): string {
  const millis = millisOf(value);
  const date = dateText(dayOf(millis));
  if (precision <= 3) return `${date} ${timeText(millis, precision)}`;
  return `${date} ${timeText(millis, 0)}.${padded(nanosOfSecond(value), 9).slice(0, precision)}`;
}

export function yearMonthText(months: number): string {
  const size = Math.abs(months);
  return `${months < 0 ? "-" : "+"}${Math.floor(size / 12)}-${TWO_DIGITS[size % 12]}`;
}

export function dayTimeText(millis: number): string {
  const size = Math.abs(millis);
  return `${millis < 0 ? "-" : "+"}${dayOf(size)} ${timeText(size, 3)}`;
}

export function clockMillis(hour: number, minute: number, second: number): number {
  return hour * MILLIS_PER_HOUR + minute * MILLIS_PER_MINUTE + second * 1000;
}

/** The nanoseconds that the digits after a point stand for. */
export function fractionNanos(digits: string): number {
  return Number(digits.slice(0, 9).padEnd(9, "0"));
}

const DATE = /^\s*(\d+)(?:-(\d+)(?:-(\d+))?)?\s*$/;

/** `2024-03-05`, `2024-3` or `2024`. What follows a space is ignored. */
export function parseDate(text: string): number | undefined {
  const space = text.indexOf(" ");
  const match = DATE.exec(space > 0 ? text.slice(0, space) : text);
  if (!match) return undefined;
  const [year, month, day] = [Number(match[1]), Number(match[2] ?? 1), Number(match[3] ?? 1)];
  return year <= 9999 && isValidDate(year, month, day) ? daysFromCivil(year, month, day) : undefined;
}

const TIME = /^\s*(\d{1,9})(?::(\d{1,9})(?::(\d{1,9})(?:\.(\d*))?)?)?\s*(?:([+-])(\d\d?)(?::(\d\d))?\s*)?$/;

/** `06:07:08.9`, `6:7` or `6`. A time with an offset is taken to UTC. */
export function parseTime(text: string): number | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [hour, minute, second] = [Number(match[1]), Number(match[2] ?? 0), Number(match[3] ?? 0)];
  if (hour > 23 || minute > 59 || second > 59) return undefined;
  const offset = match[5] ? offsetOf(match[5], match[6], match[7]) : 0;
  const millis = clockMillis(hour, minute, second) + Math.floor(fractionNanos(match[4] ?? "") / 1e6);
  return floorMod(millis - offset, MILLIS_PER_DAY);
}

const TIMESTAMP = /^(\d{4})-(\d\d?)-(\d\d?)(?: (\d\d?):(\d\d?):(\d\d?)(?:\.(\d{0,9}))?)?$/;

/** `2024-03-05 06:07:08.9` or a date alone. February 30 is the last day of February, and 24:00:00 the next midnight. */
export function parseTimestamp(text: string): Timestamp | undefined {
  const match = TIMESTAMP.exec(text);
  if (!match) return undefined;
  const [year, month, day] = [Number(match[1]), Number(match[2]), Number(match[3])];
  const [hour, minute, second] = [Number(match[4] ?? 0), Number(match[5] ?? 0), Number(match[6] ?? 0)];
  const nanos = match[7] ? fractionNanos(match[7]) : 0;
  if (year < 1 || month < 1 || month > 12 || day < 1 || day > 31 || minute > 59 || second > 59) return undefined;
  if (hour > 24 || (hour === 24 && minute + second + nanos > 0)) return undefined;
  const days = daysFromCivil(year, month, day > 28 ? Math.min(day, daysInMonth(year, month)) : day);
  return withFraction(days * MILLIS_PER_DAY + clockMillis(hour, minute, second), nanos);
}
