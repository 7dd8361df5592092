import {
  civilFromDays,
  dayOf,
  dayOfYear,
  DAYS_PER_ERA,
  floorMod,
  MILLIS_PER_DAY,
  MILLIS_PER_HOUR,
  sundayWeek,
  weekday,
  type CivilDate,
} from "../calendar";
import { padded } from "../time-text";
import { millisOf, nanosOfSecond } from "../timestamp";
import type { Timestamp } from "../value";
import type { Zone } from "../zone";
import { dayPeriod, offsetText, wordsFor, zoneName } from "./names";
import { badPattern, tokenize, type Dialect, type FieldToken } from "./tokens";

/** Writes an instant as the clocks of a zone show it, `eras` times 400 years later for one too far off for a number. */
export type DateFormatter = (instant: Timestamp, zone: Zone, eras?: number) => string;

interface Moment {
  readonly date: CivilDate;
  readonly days: number;
  readonly millisOfDay: number;
  readonly nanos: number;
  readonly instant: number;
  readonly zone: Zone;
}

type Writer = (moment: Moment) => string;
type Numbers = Readonly<Record<string, (moment: Moment) => number>>;

const MODIFIED_JULIAN_1970 = 40_587;

function hour({ millisOfDay }: Moment): number {
  return Math.floor(millisOfDay / MILLIS_PER_HOUR);
}

const MODERN: Numbers = {
  G: ({ date }) => (date.year > 0 ? 1 : 0),
  u: ({ date }) => date.year,
  y: ({ date }) => (date.year > 0 ? date.year : 1 - date.year),
  Y: ({ days }) => sundayWeek(days).year,
  Q: ({ date }) => Math.ceil(date.month / 3),
  M: ({ date }) => date.month,
  w: ({ days }) => sundayWeek(days).week,
  W: ({ date, days }) => Math.ceil((date.day + weekday(days - date.day + 1)) / 7),
  D: ({ days }) => dayOfYear(days),
  d: ({ date }) => date.day,
  g: ({ days }) => days + MODIFIED_JULIAN_1970,
  F: ({ date }) => ((date.day - 1) % 7) + 1,
  E: ({ days }) => weekday(days) + 1,
  a: (moment) => (hour(moment) < 12 ? 0 : 1),
  H: hour,
  k: (moment) => hour(moment) || 24,
  K: (moment) => hour(moment) % 12,
  h: (moment) => hour(moment) % 12 || 12,
  m: ({ millisOfDay }) => Math.floor(millisOfDay / 60_000) % 60,
  s: ({ millisOfDay }) => Math.floor(millisOfDay / 1000) % 60,
  A: ({ millisOfDay }) => millisOfDay,
  n: ({ nanos }) => nanos,
  N: ({ millisOfDay, nanos }) => millisOfDay * 1e6 + (nanos % 1e6),
};

const LEGACY: Numbers = {
  ...MODERN,
  u: ({ days }) => weekday(days - 1) + 1,
  F: ({ date }) => Math.ceil(date.day / 7),
  S: ({ millisOfDay }) => millisOfDay % 1000,
};

/** Letters that name the same field as another. */
export const SAME_FIELD: Readonly<Partial<Record<string, string>>> = { L: "M", q: "Q", e: "E", c: "E" };

function zoneWriter({ letter, count }: FieldToken): Writer {
  if (letter === "z") return ({ zone, instant }) => zoneName(zone, instant, count >= 4);
  return ({ zone, instant }) => {
    const offset = zone.offsetAt(instant);
    if (letter === "Z") return offsetText(offset, "");
    return offset === 0 ? "Z" : offsetText(offset, count === 3 ? ":" : "").slice(0, count === 1 ? 3 : undefined);
  };
}

function fieldWriter(token: FieldToken, dialect: Dialect): Writer {
  const { letter, count } = token;
  const modern = dialect === "modern";
  if ("zZX".includes(letter)) return zoneWriter(token);
  if (letter === "B") return ({ millisOfDay }) => dayPeriod(Math.floor(millisOfDay / 60_000));
  if (letter === "S" && modern) return ({ nanos }) => padded(nanos, 9).slice(0, count);
  const number = (modern ? MODERN : LEGACY)[SAME_FIELD[letter] ?? letter];
  const words = wordsFor(token, dialect);
  const lowest = "aG".includes(letter) ? 0 : 1;
  if (words) return (moment) => words[number(moment) - lowest];
  const isYear = "yY".includes(letter) || (letter === "u" && modern);
  if (isYear && count === 2) return (moment) => padded(Math.abs(number(moment)) % 100, 2);
  const signedFrom = isYear && modern && count >= 4 ? 10 ** count : Infinity;
  return (moment) => {
    const value = number(moment);
    return value >= signedFrom ? `+${value}` : padded(value, count);
  };
}

function isZoneField({ letter }: FieldToken): boolean {
  return "VvzOXxZ".includes(letter);
}

/** Flink gives the modern formatter a wall clock without its zone, so an optional section that needs one is left out. */
function writersOf(pattern: string, dialect: Dialect): Writer[] {
  const sections: { writers: Writer[]; needsZone: boolean }[] = [{ writers: [], needsZone: false }];
  const close = (): void => {
    const inner = sections.pop();
    if (inner && !inner.needsZone) sections[sections.length - 1].writers.push(...inner.writers);
  };
  for (const token of tokenize(pattern, dialect)) {
    const section = sections[sections.length - 1];
    if (token.kind === "text") section.writers.push(() => token.text);
    else if (token.kind === "[") sections.push({ writers: [], needsZone: false });
    else if (token.kind !== "field") close();
    else if (dialect === "modern" && isZoneField(token)) section.needsZone = true;
    else {
      const write = fieldWriter(token, dialect);
      section.writers.push(token.pad ? (moment) => write(moment).padStart(token.pad) : write);
    }
  }
  while (sections.length > 1) close();
  if (!sections[0].needsZone) return sections[0].writers;
  const hint = "FROM_UNIXTIME can write the zone. For a plain Z, put it in doubled quotes: ''Z''.";
  throw badPattern(pattern, "asks for a time zone, but a timestamp is formatted as a local time", hint);
}

export function dateFormatter(pattern: string, dialect: Dialect): DateFormatter {
  const format = plainFormatter(pattern, dialect);
  const showsFractions = tokenize(pattern, dialect).some(
    (token) => token.kind === "field" && "SAnN".includes(token.letter),
  );
  return showsFractions ? format : oncePerSecond(format);
}

/** Neighbouring rows mostly share their second. Being given the same string again also spares hashing it as a key. */
function oncePerSecond(format: DateFormatter): DateFormatter {
  let last: { second: number; zone: Zone; eras: number; text: string } | undefined;
  return (value, zone, eras = 0) => {
    const second = Math.floor(millisOf(value) / 1000);
    if (last?.second !== second || last.zone !== zone || last.eras !== eras)
      last = { second, zone, eras, text: format(value, zone, eras) };
    return last.text;
  };
}

function plainFormatter(pattern: string, dialect: Dialect): DateFormatter {
  const writers = writersOf(pattern, dialect);
  return (value, zone, eras = 0) => {
    const instant = millisOf(value);
    const local = zone.toLocal(instant);
    const [days, millisOfDay] = [dayOf(local) + eras * DAYS_PER_ERA, floorMod(local, MILLIS_PER_DAY)];
    const moment = { date: civilFromDays(days), days, millisOfDay, nanos: nanosOfSecond(value), instant, zone };
    let text = "";
    for (const write of writers) text += write(moment);
    return text;
  };
}
