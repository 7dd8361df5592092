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
function twoDigits(codes: Uint8Array, at: number): number {
  const tens = codes[at] - ZERO;
  const ones = codes[at + 1] - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : 100_000;
}

// Neighbouring rows nearly always share their date.
let lastDate = 19700101;
let lastDays = 0;

function daysAt(codes: Uint8Array, at: number): number {
  if (codes[at + 4] !== MINUS || codes[at + 7] !== MINUS) return NaN;
  const year = twoDigits(codes, at) * 100 + twoDigits(codes, at + 2);
  const month = twoDigits(codes, at + 5);
  const day = twoDigits(codes, at + 8);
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

export function quickDate(codes: Uint8Array, start: number, end: number): number {
  return end - start === 10 ? daysAt(codes, start) : NaN;
}

/** Reads "2024-01-02 10:00:00" with up to `digits` digits of a second, which is at most 3. */
export function quickTimestamp(codes: Uint8Array, start: number, end: number, digits: number): number {
  const length = end - start;
  if (length < 19 || length > 20 + digits) return NaN;
  if (codes[start + 10] !== SPACE) return NaN;
  if (codes[start + 13] !== COLON || codes[start + 16] !== COLON) return NaN;
  const hour = twoDigits(codes, start + 11);
  const minute = twoDigits(codes, start + 14);
  const second = twoDigits(codes, start + 17);
  if (hour > 23 || minute > 59 || second > 59) return NaN;
  let millis = 0;
  if (length > 19) {
    if (codes[start + 19] !== POINT) return NaN;
    for (let at = start + 20; at < start + 23; at++) {
      const digit = at < end ? codes[at] - ZERO : 0;
      if (digit < 0 || digit > 9) return NaN;
      millis = millis * 10 + digit;
    }
  }
  return daysAt(codes, start) * MILLIS_PER_DAY + (((hour * 60 + minute) * 60 + second) * 1000 + millis);
}
