import { dayNumber, nanoOfDay } from "./scalars";

/** Which of the first two numbers of a date such as 01/02/2024 is the day. A year in front is always read as such. */
export type DateOrder = "YMD" | "DMY" | "MDY";

/** A date, a time or both, however people and their programs spell them. */
export interface SpelledTime {
  readonly days?: number;
  readonly nanos?: number;
  /** Digits after the point of the seconds, without trailing zeros. */
  readonly digits: number;
  /** Milliseconds ahead of UTC, if the text says. */
  readonly offset?: number;
}

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const CLOCK =
  /(?:^|(?<=\d)T|,?\s+(?:at\s+)?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?\s*([ap]\.?m\.?)?\s*(Z|UTC|GMT)?(?:([+-])(\d\d?):?(\d\d)?)?$/i;
const NUMBERS = /^(\d{1,4})(?:([-/.]) ?|\s?年\s?)(\d\d?)(?:\2 ?|\s?月\s?)(\d{1,4})(?:\.|\s?日)?$/;
const DAY_FIRST = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?,?[-/ ]?(\d{4}|\d\d)$/i;
const MONTH_FIRST = /^([a-z]{3,9})\.?[- ](\d\d?)(?:st|nd|rd|th)?,?[- ](\d{4})$/i;
const SERIAL = /^\d{5}([.,]\d+)?$/;
const SERIAL_OF_1970 = 25_569;
const LONGEST_SPELLING = 64;

/** As in spreadsheets, 00 to 29 are in this century and the rest in the last. */
function fullYear(digits: string): number | undefined {
  if (digits.length === 4) return +digits;
  return digits.length === 2 ? +digits + (+digits < 30 ? 2000 : 1900) : undefined;
}

function monthNumber(name: string): string {
  return String(MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1);
}

function yearMonthDay(text: string, order: DateOrder): readonly string[] | undefined {
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (compact) return compact.slice(1);
  const numbers = NUMBERS.exec(text);
  if (numbers) {
    const [, first, , second, third] = numbers;
    if (first.length === 4 || order === "YMD") return third.length > 2 ? undefined : [first, second, third];
    return order === "DMY" ? [third, second, first] : [third, first, second];
  }
  const dayFirst = DAY_FIRST.exec(text);
  if (dayFirst) return [dayFirst[3], monthNumber(dayFirst[2]), dayFirst[1]];
  const monthFirst = MONTH_FIRST.exec(text);
  return monthFirst ? [monthFirst[3], monthNumber(monthFirst[1]), monthFirst[2]] : undefined;
}

function spelledDate(text: string, order: DateOrder): number | undefined {
  const [year, month, day] = yearMonthDay(text.replace(WEEKDAY, ""), order) ?? [""];
  const whole = fullYear(year);
  return whole === undefined ? undefined : dayNumber(whole, +month, +day, "refuse");
}

function spelledClock(parts: readonly (string | undefined)[]): SpelledTime | undefined {
  const [, hour = "", minute, second, fraction, half, zone, sign, zoneHours, zoneMinutes] = parts;
  if (half !== undefined && (+hour < 1 || +hour > 12)) return undefined;
  const hourOfDay = half === undefined ? +hour : (+hour % 12) + (/^p/i.test(half) ? 12 : 0);
  const nanos = nanoOfDay([String(hourOfDay), minute, second, fraction], false);
  const ahead = (Number(zoneHours ?? 0) * 60 + Number(zoneMinutes ?? 0)) * 60_000;
  const offset = zone === undefined && sign === undefined ? undefined : sign === "-" ? -ahead : ahead;
  return nanos === undefined ? undefined : { nanos, digits: (fraction ?? "").replace(/0+$/, "").length, offset };
}

/** Spreadsheets count days from the end of 1899. The fraction is the time, which is good to the second. */
function serialTime(text: string): SpelledTime {
  const seconds = Math.round((Number(text.replace(",", ".")) - SERIAL_OF_1970) * 86_400);
  const days = Math.floor(seconds / 86_400);
  return { days, nanos: text.length > 5 ? (seconds - days * 86_400) * 1e9 : undefined, digits: 0 };
}

export function parseSpelledTime(spelling: string, order: DateOrder): SpelledTime | undefined {
  if (spelling.length > LONGEST_SPELLING) return undefined;
  const text = spelling.normalize("NFKC").trim();
  if (SERIAL.test(text)) return serialTime(text);
  const clockParts = CLOCK.exec(text);
  const clock = clockParts ? spelledClock(clockParts) : { digits: 0 };
  const date = clockParts ? text.slice(0, clockParts.index) : text;
  if (!clock || date === "") return clockParts ? clock : undefined;
  const days = spelledDate(date, order);
  return days === undefined ? undefined : { ...clock, days };
}
