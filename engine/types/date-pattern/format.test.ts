import { expect, test } from "vitest";
import { UTC, zoneOf } from "../zone";
import { dateFormatter } from "./format";

test("a formatter repeats its last text only within one second of one zone", () => {
  const format = dateFormatter("HH:mm:ss", "modern");
  expect([-1, 0, 999, 1000].map((millis) => format(millis, UTC))).toEqual([
    "23:59:59",
    "00:00:00",
    "00:00:00",
    "00:00:01",
  ]);
  expect(format(1000, zoneOf("Asia/Kolkata"))).toBe("05:30:01");
});

test.each(["SSS", "A", "n", "N"])("the pattern %s tells two instants of one second apart", (pattern) => {
  const format = dateFormatter(pattern, "modern");
  expect(format(1, UTC)).not.toBe(format(2, UTC));
});
