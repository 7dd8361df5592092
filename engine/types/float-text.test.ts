import fc from "fast-check";
import { expect, test } from "vitest";
import { doubleText, floatText, parseDouble } from "./float-text";

const LAYOUT = /^(NaN|-?Infinity|-?\d{1,7}\.\d+|-?[1-9]\.\d+E-?\d+)$/;

test("every double and float is printed in Java's layout, and reads back the same", () => {
  const property = fc.property(fc.double(), fc.float(), (double, float) => {
    expect(doubleText(double)).toMatch(LAYOUT);
    expect(floatText(float)).toMatch(LAYOUT);
    expect(parseDouble(doubleText(double))).toBe(double);
    expect(Math.fround(Number(floatText(float)))).toBe(float);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each([
  [" 1.5f\n", 1.5],
  ["1.e2", 100],
  ["0x1.8p1", 3],
  ["0x1F", undefined],
  ["", undefined],
  ["1e", undefined],
])("%j is read as Java reads it", (text, value) => {
  expect(parseDouble(text)).toBe(value);
});
