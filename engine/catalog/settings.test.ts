import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SETTINGS } from "./setting-declarations";
import { readSetting, sessionZone } from "./settings";

test("every setting reads its own default and suggestions, and is in the manual", () => {
  const manual = readFileSync(new URL("../../docs/sql.md", import.meta.url), "utf8");
  for (const [key, { read, fallback, suggestions }] of Object.entries(SETTINGS)) {
    expect(
      [fallback, ...suggestions].map((value) => read(value)),
      key,
    ).not.toContain(undefined);
    expect(manual).toContain(`\`${key}\``);
  }
});

test("a value is read in any letter case, and a bad one names its key", () => {
  expect(readSetting(new Map([["execution.runtime-mode", "BATCH"]]), "execution.runtime-mode")).toBe("batch");
  expect(() => readSetting(new Map([["table.exec.state.ttl", "soon"]]), "table.exec.state.ttl")).toThrow(/state\.ttl/);
});

test.each([
  ["GMT+8", "GMT+8"],
  ["Etc/GMT-8", "Etc/GMT-8"],
  ["CET", "CET"],
  ["+08:00", "UTC"],
  ["UTC+08:00", "UTC"],
  ["PST", "UTC"],
  ["asia/tokyo", "UTC"],
])("with the zone set to %s, the session's is %s", (written, zone) => {
  expect(sessionZone(new Map([["table.local-time-zone", written]]))).toBe(zone);
});
