import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { civilFromDays, daysFromCivil, MILLIS_PER_DAY, weekday } from "./calendar";
import { parseTimestamp, timestampText } from "./time-text";
import { timestampOf } from "./timestamp";
import { findZone, zoneOf } from "./zone";

test("the calendar agrees with Date", () => {
  const property = fc.property(fc.integer({ min: -1e6, max: 3e6 }), (days) => {
    const date = new Date(days * MILLIS_PER_DAY);
    const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
    expect(civilFromDays(days)).toEqual({ year, month, day });
    expect([daysFromCivil(year, month, day), weekday(days)]).toEqual([days, date.getUTCDay()]);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("a timestamp survives a round trip through text, before 1970 too", () => {
  const property = fc.property(fc.integer({ min: -6e13, max: 2e14 }), fc.nat(999_999), (millis, nanos) => {
    const value = timestampOf(millis, nanos);
    expect(parseTimestamp(timestampText(value, 9))).toBe(value);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

describe("zones", () => {
  test.each(["Europe/Berlin", "Australia/Lord_Howe", "Africa/Casablanca", "Pacific/Apia"])(
    "cached offsets of %s agree with Intl",
    (timeZone) => {
      const format = new Intl.DateTimeFormat("sv", { timeZone, dateStyle: "short", timeStyle: "medium" });
      const zone = zoneOf(timeZone);
      const property = fc.property(fc.integer({ min: -2e9, max: 2e10 }), (seconds) => {
        const local = zone.toLocal(seconds * 1000);
        expect(timestampText(local, 0)).toBe(format.format(seconds * 1000));
        expect([zone.toInstant(local), zone.toInstant(local, "later")]).toContain(seconds * 1000);
      });
      fc.assert(property, { seed: 1, numRuns: 200 });
    },
  );

  test("a transition is found to the second", () => {
    const change = Date.UTC(2024, 2, 31, 1);
    const berlin = zoneOf("Europe/Berlin");
    expect([berlin.offsetAt(change - 1), berlin.offsetAt(change)]).toEqual([3_600_000, 7_200_000]);
  });

  test("names are those that Java knows", () => {
    const known = ["UTC", "Z", "+05:30", "GMT-8", "UTC+08:00", "Asia/Kolkata", "US/Pacific", "Etc/GMT+5"];
    const unknown = ["asia/shanghai", "ASIA/SHANGHAI", "PST", "+19:00", "Mars/Olympus", ""];
    expect([...known, ...unknown].filter((id) => findZone(id))).toEqual(known);
  });
});
