// Reads text as Java's DateTimeFormatter does: exact widths and letter case, and nothing left over.
import { civilFromDays, daysFromCivil, daysInMonth, isValidDate, MILLIS_PER_DAY, weekday } from "../calendar";
import { clockMillis, fractionNanos } from "../time-text";
import { withFraction } from "../timestamp";
import type { Timestamp } from "../value";
import { SAME_FIELD } from "./format";
import { wordsFor } from "./names";
import { tokenize, type FieldToken, type Token } from "./tokens";

/** By pattern letter. */
export type Fields = Partial<Record<string, number>>;

/** Reads at `position`, and gives the position after what it read, or -1. */
type Step = (text: string, position: number, fields: Fields) => number;

const OFFSETS: Readonly<Partial<Record<string, readonly string[]>>> = {
  X: [
    "Z|[+-]\\d\\d(\\d\\d)?",
    "Z|[+-]\\d{4}",
    "Z|[+-]\\d\\d:\\d\\d",
    "Z|[+-]\\d{4}(\\d\\d)?",
    "Z|[+-]\\d\\d(:\\d\\d){1,2}",
  ],
  x: ["[+-]\\d\\d(\\d\\d)?", "[+-]\\d{4}", "[+-]\\d\\d:\\d\\d", "[+-]\\d{4}(\\d\\d)?", "[+-]\\d\\d(:\\d\\d){1,2}"],
  Z: ["[+-]\\d{4}", "[+-]\\d{4}", "[+-]\\d{4}", "GMT([+-]\\d\\d:\\d\\d)?", "Z|[+-]\\d\\d(:\\d\\d){1,2}"],
};
const ANY_ZONE = "[A-Z][\\w/]*(( [A-Z][a-z]+)* Time)?([+-]\\d\\d?(:\\d\\d)?)?|[+-]\\d\\d:\\d\\d";

/** The fewest and the most digits of a numeric field; `undefined` for any other token. */
function widthOf(token: Token | undefined): readonly [number, number] | undefined {
  if (token?.kind !== "field" || "VvzOXxZB".includes(token.letter) || wordsFor(token, "modern")) return undefined;
  const { letter, count } = token;
  if (letter === "S" || "Wec".includes(letter)) return [count, count];
  if ("uyY".includes(letter)) return [count, count === 2 ? 2 : 19];
  if (letter === "D" && count > 1) return [count, 3];
  return [count, count === 1 || "gAnN".includes(letter) ? 19 : count];
}

/** The digits that the fixed-width fields straight after `index` need, as the MMdd of yyyyMMdd does. */
function reservedAfter(tokens: readonly Token[], index: number): number {
  let reserved = 0;
  for (let width = widthOf(tokens[++index]); width && width[0] === width[1]; width = widthOf(tokens[++index])) {
    reserved += width[0];
  }
  return reserved;
}

function store(fields: Fields, letter: string, value: number): boolean {
  const name = SAME_FIELD[letter] ?? letter;
  return (fields[name] ??= value) === value;
}

function numberStep({ letter, count }: FieldToken, [least, most]: readonly number[], reserved: number): Step {
  const isYear = "uyY".includes(letter);
  return (text, position, fields) => {
    let available = 0;
    while (text[position + available] >= "0" && text[position + available] <= "9") available++;
    const length = Math.min(most, Math.max(least, available - reserved));
    if (length > available || (isYear && count >= 4 && length > count)) return -1;
    const digits = text.slice(position, position + length);
    const value = letter === "S" ? fractionNanos(digits) : Number(digits) + (isYear && count === 2 ? 2000 : 0);
    return store(fields, letter === "n" ? "S" : letter, value) ? position + length : -1;
  };
}

function fieldStep(token: FieldToken, reserved: number): Step {
  const [width, words] = [widthOf(token), wordsFor(token, "modern")];
  if (width) return numberStep(token, width, reserved);
  if (words) {
    const lowest = "aG".includes(token.letter) ? 0 : 1;
    return (text, position, fields) => {
      const index = words.findIndex((word) => text.startsWith(word, position));
      return index >= 0 && store(fields, token.letter, index + lowest) ? position + words[index].length : -1;
    };
  }
  // Flink reads a zone and then ignores it.
  const zone = new RegExp(OFFSETS[token.letter]?.[token.count - 1] ?? ANY_ZONE, "y");
  return (text, position) => {
    zone.lastIndex = position;
    return zone.test(text) ? zone.lastIndex : -1;
  };
}

function stepOf(tokens: readonly Token[], index: number): Step | "[" | "]" {
  const token = tokens[index];
  if (token.kind === "text") return (text, at) => (text.startsWith(token.text, at) ? at + token.text.length : -1);
  if (token.kind !== "field") return token.kind;
  const step = fieldStep(token, reservedAfter(tokens, index));
  return (text, position, fields) => {
    let start = position;
    while (start < position + token.pad && text[start] === " ") start++;
    return step(text, start, fields);
  };
}

function readFields(steps: readonly ReturnType<typeof stepOf>[], text: string): Fields | undefined {
  const sections: { position: number; fields: Fields }[] = [];
  let [position, fields]: [number, Fields] = [0, {}];
  const close = (): void => {
    const before = sections.pop();
    if (before && position < 0) ({ position, fields } = before);
  };
  for (const step of steps) {
    if (step === "[") sections.push({ position, fields: { ...fields } });
    else if (step === "]") close();
    else if (position >= 0) position = step(text, position, fields);
  }
  while (sections.length > 0) close();
  return position === text.length ? fields : undefined;
}

/** The day of a week of a week-based year; the week starts on Sunday, which is day 1. */
export function weekDate(year: number, week: number, day: number): number {
  const first = daysFromCivil(year, 1, 1);
  return first - weekday(first) + (week - 1) * 7 + day - 1;
}

/** Missing parts are those of 1970-01-01. */
function resolveDate({ y, u, Y, M, d, D, w, E }: Fields): number | undefined {
  const year = y ?? u;
  if (y === 0 || (d ?? 1) > 31) return undefined;
  if (Y !== undefined && w !== undefined && E !== undefined) return weekDate(Y, w, E);
  if (year !== undefined && D !== undefined) {
    const days = daysFromCivil(year, 1, D);
    const date = civilFromDays(days);
    return date.year === year && (M ?? date.month) === date.month && (d ?? date.day) === date.day ? days : undefined;
  }
  const complete = year !== undefined && M !== undefined && d !== undefined;
  const parts = [year ?? 1970, M ?? 1, complete ? Math.min(d, daysInMonth(year, M)) : (d ?? 1)] as const;
  if (!isValidDate(...parts)) return undefined;
  const days = daysFromCivil(...parts);
  return complete && E !== undefined && E !== weekday(days) + 1 ? undefined : days;
}

/** The hour of `hh` without AM or PM is lost. */
function resolveTime({ H, k, h, K, a, m = 0, s = 0, S = 0, A }: Fields): number | undefined {
  if (A !== undefined) return A < MILLIS_PER_DAY ? A : undefined;
  if ((h ?? 0) > 12 || (K ?? 0) > 11 || (k ?? 0) > 24 || m > 59 || s > 59 || S >= 1e9) return undefined;
  const ofHalfDay = h ?? K;
  const byHalves = a === undefined || ofHalfDay === undefined ? undefined : a * 12 + (ofHalfDay % 12);
  const hour = H ?? (k === undefined ? byHalves : k % 24);
  if (hour === undefined) return clockMillis(0, m, s);
  if (hour > 24 || (hour === 24 && m + s + S > 0) || (a !== undefined && a !== Math.floor((hour % 24) / 12)))
    return undefined;
  return clockMillis(hour, m, s);
}

/** Gives the wall clock that the text shows, or `undefined`. */
export function modernParser(pattern: string): (text: string) => Timestamp | undefined {
  const tokens = tokenize(pattern, "modern");
  const steps = tokens.map((_, index) => stepOf(tokens, index));
  return (text) => {
    const fields = readFields(steps, text);
    if (!fields) return undefined;
    const [days, millis] = [resolveDate(fields), resolveTime(fields)];
    if (days === undefined || millis === undefined) return undefined;
    // 24:00 is the next midnight only if there is a date for it to follow.
    const total = days * MILLIS_PER_DAY + (fields.d === undefined ? millis % MILLIS_PER_DAY : millis);
    return Number.isSafeInteger(total) ? withFraction(total, fields.S ?? 0) : undefined;
  };
}
