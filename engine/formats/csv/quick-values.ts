import { daysFromCivil, MILLIS_PER_DAY } from "../../types/calendar";

/*
 * Readers for the commonest spellings, straight from a range of character codes. Each gives NaN for anything else, valid or
 * not, which the general reader then decides.
 */

const ZERO = 48;
const MINUS = 45;
const POINT = 46;
const COLON = 58;
const SPACE = 32;
const MOST_EXACT_DIGITS = 15;
const POWERS = Array.from({ length: MOST_EXACT_DIGITS + 1 }, (_, n) => Number(`1e${n}`));

/** The digits after the point in the number that `digitsOf` last read. */
let places = 0;

/** The digits of a plain decimal number as an integer, with its sign. Zero with a minus is left to others. */
function digitsOf(codes: Uint8Array, start: number, end: number): number {
  const negative = codes[start] === MINUS;
  const first = negative ? start + 1 : start;
  if (end - first > MOST_EXACT_DIGITS) return NaN;
  let value = 0;
  let point = -1;
  for (let at = first; at < end; at++) {
    const digit = codes[at] - ZERO;
    if (digit >= 0 && digit <= 9) value = value * 10 + digit;
    else if (digit === POINT - ZERO && point < 0 && at > first) point = at;
    else return NaN;
  }
  places = point < 0 ? 0 : end - point - 1;
  if (end === first || (negative && value === 0)) return NaN;
  return negative ? -value : value;
}

/** Both operands are exact, so the one division rounds correctly. */
export function quickDouble(codes: Uint8Array, start: number, end: number): number {
  return digitsOf(codes, start, end) / POWERS[places];
}

/** The unscaled value, if it needs no rounding and is below `bound`, which is at most 10^15. */
export function quickDecimal(codes: Uint8Array, start: number, end: number, scale: number, bound: number): number {
  const digits = digitsOf(codes, start, end);
  if (places > scale || scale - places > MOST_EXACT_DIGITS) return NaN;
  const value = digits * POWERS[scale - places];
  return value < bound && value > -bound ? value : NaN;
}

/** Far out of any range if either character is no digit. */
function twoDigits(view: DataView, at: number): number {
  const tens = view.getUint8(at) - ZERO;
  const ones = view.getUint8(at + 1) - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : 100_000;
}

// Neighbouring rows nearly always share their date.
let lastDate = 19700101;
let lastDays = 0;

function daysAt(view: DataView, at: number): number {
  if (view.getUint8(at + 4) !== MINUS || view.getUint8(at + 7) !== MINUS) return NaN;
  const year = twoDigits(view, at) * 100 + twoDigits(view, at + 2);
  const month = twoDigits(view, at + 5);
  const day = twoDigits(view, at + 8);
  if (year > 9999 || month > 12 || day > 31) return NaN;
  const date = year * 10_000 + month * 100 + day;
  if (date !== lastDate) {
    if (year < 1 || month < 1 || day < 1) return NaN;
    const days = daysFromCivil(year, month, 1) + day - 1;
    if (month < 12 && days >= daysFromCivil(year, month + 1, 1)) return NaN;
    lastDate = date;
    lastDays = days;
  }
  return lastDays;
}

export function quickDate(view: DataView, start: number, end: number): number {
  return end - start === 10 ? daysAt(view, start) : NaN;
}

/** The time at "2024-01-02 10:00". */
function minuteAt(view: DataView, at: number): number {
  if (view.getUint8(at + 10) !== SPACE || view.getUint8(at + 13) !== COLON) return NaN;
  const hour = twoDigits(view, at + 11);
  const minute = twoDigits(view, at + 14);
  return hour > 23 || minute > 59 ? NaN : daysAt(view, at) * MILLIS_PER_DAY + (hour * 60 + minute) * 60_000;
}

/** Makes a reader of "2024-01-02 10:00:00" for one column, with as many digits of a second as it has, up to 3. */
export function quickTimestamps(precision: number): (view: DataView, start: number, end: number) => number {
  const longest = 20 + Math.min(precision, 3);
  // Neighbouring rows mostly share their minute too. Its sixteen characters are compared four at a time.
  const known = new Int32Array(4);
  const minute = Float64Array.of(NaN);
  function learn(view: DataView, at: number): void {
    for (let i = 0; i < known.length; i++) known[i] = view.getInt32(at + 4 * i, true);
    minute[0] = minuteAt(view, at);
  }
  return (view, start, end) => {
    const length = end - start;
    if (length < 19 || length > longest || view.getUint8(start + 16) !== COLON) return NaN;
    const differs =
      (view.getInt32(start, true) ^ known[0]) |
      (view.getInt32(start + 4, true) ^ known[1]) |
      (view.getInt32(start + 8, true) ^ known[2]) |
      (view.getInt32(start + 12, true) ^ known[3]);
    if (differs !== 0) learn(view, start);
    const second = twoDigits(view, start + 17);
    if (second > 59 || (length > 19 && view.getUint8(start + 19) !== POINT)) return NaN;
    let millis = second;
    for (let at = start + 20; at < start + 23; at++) {
      const digit = at < end ? view.getUint8(at) - ZERO : 0;
      if (digit < 0 || digit > 9) return NaN;
      millis = millis * 10 + digit;
    }
    return minute[0] + millis;
  };
}
