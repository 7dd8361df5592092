import { SqlError } from "../sql/error";
import { daysFromCivil, DAYS_PER_ERA, MILLIS_PER_DAY, MILLIS_PER_HOUR, MILLIS_PER_MINUTE } from "./calendar";
import { millisOf, shiftTimestamp } from "./timestamp";
import type { Timestamp } from "./value";

/** Times are in milliseconds; a local time counts as if its wall clock were in UTC. */
export interface Zone {
  readonly id: string;
  /** Whether its offset never changes. */
  readonly fixed: boolean;
  offsetAt(instant: number): number;
  toLocal(instant: number): number;
  /** A time in a gap moves on by the gap's length. A repeated time is the earlier unless `repeated` says otherwise. */
  toInstant(local: number, repeated?: "earlier" | "later"): number;
}

function fixedZone(id: string, offset: number): Zone {
  return {
    id,
    fixed: true,
    offsetAt: () => offset,
    toLocal: (instant) => instant + offset,
    toInstant: (local) => local - offset,
  };
}

export const UTC: Zone = fixedZone("UTC", 0);

/** A stretch of time short enough to hold at most one transition. */
interface Stretch {
  readonly before: number;
  readonly transition: number;
  readonly after: number;
}

const STRETCH = 6 * MILLIS_PER_DAY;
const MOST_STRETCHES = 20_000;
/** No zone changed its clocks before 1800, and the rules in force repeat with the calendar, every 400 years. */
const FIRST_RULES = daysFromCivil(1800, 1, 1) * MILLIS_PER_DAY;
const LAST_RULES = daysFromCivil(2100, 1, 1) * MILLIS_PER_DAY;
const CYCLE = DAYS_PER_ERA * MILLIS_PER_DAY;

/** Asks `Intl`, which is slow, about each stretch of time once. */
class RegionZone implements Zone {
  readonly fixed = false;
  private readonly stretches = new Map<number, Stretch>();

  constructor(
    readonly id: string,
    private readonly format: Intl.DateTimeFormat,
  ) {}

  offsetAt(instant: number): number {
    const time = instant > LAST_RULES ? LAST_RULES + ((instant - LAST_RULES) % CYCLE) : Math.max(instant, FIRST_RULES);
    const index = Math.floor(time / STRETCH);
    const stretch = this.stretches.get(index) ?? this.survey(index);
    return time < stretch.transition ? stretch.before : stretch.after;
  }

  toLocal(instant: number): number {
    return instant + this.offsetAt(instant);
  }

  toInstant(local: number, repeated: "earlier" | "later" = "earlier"): number {
    const before = this.offsetAt(local - MILLIS_PER_DAY);
    const after = this.offsetAt(local + MILLIS_PER_DAY);
    if (before === after || this.offsetAt(local - after) !== after) return local - before;
    return repeated === "earlier" && this.offsetAt(local - before) === before ? local - before : local - after;
  }

  private survey(index: number): Stretch {
    let [low, high] = [index * STRETCH, (index + 1) * STRETCH];
    const [before, after] = [this.ask(low), this.ask(high)];
    while (before !== after && high - low > 1000) {
      const middle = low + Math.floor((high - low) / 2000) * 1000;
      if (this.ask(middle) === before) low = middle;
      else high = middle;
    }
    if (this.stretches.size >= MOST_STRETCHES) this.stretches.clear();
    const stretch = { before, transition: high, after };
    this.stretches.set(index, stretch);
    return stretch;
  }

  private ask(instant: number): number {
    const [, sign, hours, minutes, seconds] =
      /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(this.format.format(instant)) ?? [];
    return sign ? offsetOf(sign, hours, minutes, seconds) : 0;
  }
}

/** An offset in milliseconds, from its parts as written. */
export function offsetOf(sign: string, hours: string, minutes = "0", seconds = "0"): number {
  const size = Number(hours) * MILLIS_PER_HOUR + Number(minutes) * MILLIS_PER_MINUTE + Number(seconds) * 1000;
  return sign === "+" ? size : 0 - size;
}

const OFFSET_ID = /^(?:UTC|GMT|UT)?([+-])(\d$|\d\d)(?::?([0-5]\d)(?::?([0-5]\d))?)?$/;
const GMT_ID = /^GMT([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?$/;
const THREE_LETTER_IDS = new Set(["UTC", "GMT", "UCT", "CET", "EET", "MET", "WET", "PRC", "ROK"]);
const MOST_ZONES = 2000;
const regions = new Map<string, Zone | undefined>([["UTC", UTC]]);

function findRegion(id: string): Zone | undefined {
  if (!regions.has(id)) {
    if (regions.size >= MOST_ZONES) regions.clear();
    regions.set(id, loadRegion(id));
  }
  return regions.get(id);
}

function loadRegion(id: string): Zone | undefined {
  if (!/^[A-Z][\w+-]*(\/[A-Z][\w+-]*)*$/.test(id)) return undefined;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone: id, timeZoneName: "longOffset" });
  } catch {
    return undefined;
  }
  // Intl ignores letter case, and Java does not.
  const canonical = format.resolvedOptions().timeZone;
  if (canonical !== id && canonical.toLowerCase() === id.toLowerCase()) return undefined;
  return canonical === "UTC" ? fixedZone(id, 0) : new RegionZone(id, format);
}

/** The zone that Java's `ZoneId.of` knows by this name: a region, or an offset such as `+08:00` or `UTC+8`. */
export function findZone(id: string): Zone | undefined {
  if (id === "Z" || id === "UT") return fixedZone(id, 0);
  const [, sign, hours, minutes, seconds] = OFFSET_ID.exec(id) ?? [];
  if (!sign) return id.length === 3 && !THREE_LETTER_IDS.has(id) ? undefined : findRegion(id);
  const offset = offsetOf(sign, hours, minutes, seconds);
  return Math.abs(offset) <= 18 * MILLIS_PER_HOUR ? fixedZone(id, offset) : undefined;
}

/** The zone that Java's older `TimeZone` knows by this name: a region, `PST` and its kin, or an offset after `GMT`. */
export function findLegacyZone(id: string): Zone | undefined {
  const [, sign, hours, minutes] = GMT_ID.exec(id) ?? [];
  return sign ? fixedZone(id, offsetOf(sign, hours, minutes)) : findRegion(id);
}

export function zoneOf(id: string): Zone {
  const zone = findZone(id) ?? findLegacyZone(id);
  if (zone) return zone;
  throw new SqlError(`There is no time zone '${id}'.`, { hint: "Use a name such as 'Europe/Berlin', or 'GMT+08:00'." });
}

/** The TIMESTAMP that the zone's clocks show at a TIMESTAMP_LTZ. */
export function localTimestamp(instant: Timestamp, zone: Zone): Timestamp {
  return shiftTimestamp(instant, zone.offsetAt(millisOf(instant)));
}

/** The TIMESTAMP_LTZ at which the zone's clocks show a TIMESTAMP. */
export function instantTimestamp(local: Timestamp, zone: Zone): Timestamp {
  const millis = millisOf(local);
  return shiftTimestamp(local, zone.toInstant(millis) - millis);
}
