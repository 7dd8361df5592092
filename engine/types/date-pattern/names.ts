// The words of Java's English locale.
import { MILLIS_PER_HOUR } from "../calendar";
import { padded } from "../time-text";
import type { Zone } from "../zone";
import type { Dialect, FieldToken } from "./tokens";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const QUARTERS = ["1st quarter", "2nd quarter", "3rd quarter", "4th quarter"];

/** The words for the values of a field, from the lowest; `undefined` if the field is written as a number. */
export function wordsFor({ letter, count }: FieldToken, dialect: Dialect): readonly string[] | undefined {
  const width = count < 4 ? "short" : count === 4 || dialect === "legacy" ? "full" : "narrow";
  const cut = (words: readonly string[]): readonly string[] =>
    width === "full" ? words : words.map((word) => word.slice(0, width === "short" ? 3 : 1));
  if (letter === "a") return ["AM", "PM"];
  if (letter === "E") return cut(WEEKDAYS);
  if (letter === "G")
    return width === "full" && dialect === "modern" ? ["Before Christ", "Anno Domini"] : cut(["BC", "AD"]);
  if (count < 3) return undefined;
  if ("ML".includes(letter)) return cut(MONTHS);
  if ("ec".includes(letter)) return cut(WEEKDAYS);
  if ("Qq".includes(letter)) return width === "short" ? ["Q1", "Q2", "Q3", "Q4"] : cut(QUARTERS);
  return undefined;
}

export function dayPeriod(minuteOfDay: number): string {
  if (minuteOfDay % 720 === 0) return minuteOfDay === 0 ? "midnight" : "noon";
  const hour = minuteOfDay / 60;
  if (hour < 6 || hour >= 21) return "at night";
  return `in the ${hour < 12 ? "morning" : hour < 18 ? "afternoon" : "evening"}`;
}

/** `+0530`, with `separator` before the minutes. */
export function offsetText(offset: number, separator: string): string {
  const minutes = Math.floor(Math.abs(offset) / 60_000);
  return `${offset < 0 ? "-" : "+"}${padded(Math.floor(minutes / 60), 2)}${separator}${padded(minutes % 60, 2)}`;
}

/** The abbreviations that are not the initials of the full name. */
const ABBREVIATIONS = new Map([
  ["Coordinated Universal Time", "UTC"],
  ["Central European Standard Time", "CET"],
  ["Eastern European Standard Time", "EET"],
  ["Western European Standard Time", "WET"],
  ["Moscow Standard Time", "MSK"],
  ["Hong Kong Standard Time", "HKT"],
  ["Singapore Standard Time", "SGT"],
  ["Taipei Standard Time", "CST"],
  ["Nepal Time", "NPT"],
  ["Indochina Time", "ICT"],
  ["Brasilia Standard Time", "BRT"],
  ["Alaska Standard Time", "AKST"],
  ["Alaska Daylight Time", "AKDT"],
  ["Hawaii-Aleutian Standard Time", "HST"],
]);

/** `Intl` is slow, so a name is kept for each zone and offset. */
const zoneNames = new WeakMap<Zone, Map<number, string>>();

export function zoneName(zone: Zone, instant: number, full: boolean): string {
  if (zone.fixed && zone.id !== "UTC") return zone.id === "GMT" ? "GMT" : `GMT${offsetText(zone.offsetAt(0), ":")}`;
  const names = zoneNames.get(zone) ?? new Map<number, string>();
  const name = names.get(zone.offsetAt(instant)) ?? fullZoneName(zone, instant);
  zoneNames.set(zone, names.set(zone.offsetAt(instant), name));
  return full || name.startsWith("GMT") ? name : (ABBREVIATIONS.get(name) ?? name.replace(/[^A-Z]/g, ""));
}

function fullZoneName(zone: Zone, instant: number): string {
  const format = new Intl.DateTimeFormat("en-US", { timeZone: zone.id, timeZoneName: "long" });
  return format.formatToParts(instant).find((part) => part.type === "timeZoneName")?.value ?? zone.id;
}

const ABBREVIATED_HOURS = { UTC: 0, GMT: 0, WET: 0, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, MSK: 3, JST: 9, KST: 9 };
const AMERICAN_HOURS = { EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 };

/** The offsets of the abbreviations that text can be read with. */
export const ABBREVIATED_OFFSETS: ReadonlyMap<string, number> = new Map(
  Object.entries({ ...ABBREVIATED_HOURS, ...AMERICAN_HOURS }).map(([name, hours]) => [name, hours * MILLIS_PER_HOUR]),
);
