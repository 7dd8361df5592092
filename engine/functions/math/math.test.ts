import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { valueOf } from "../../codegen/test-support";
import { decimalText, doubleToDecimal } from "../../types/decimal";
import { roundDouble } from "./rounding";

describe("where Flink is wrong", () => {
  test.each([
    ["ROUND(CAST('NaN' AS DOUBLE), 2)", "NaN"],
    ["TRUNCATE(CAST('Infinity' AS DOUBLE), 2)", "Infinity"],
    ["CEIL(-0.5e0)", "-0.0"],
    ["SQRT(CAST('-Infinity' AS DOUBLE))", "NaN"],
  ])("%s is %s", (sql, result) => expect(valueOf(sql)).toBe(result));

  test.each([
    ["-12.35", "1", "-12.40"],
    ["12.35", "2", "12.35"],
  ])("ROUND of the DECIMAL %s to %s places from a column is %s", (p, k, result) => {
    expect(valueOf("ROUND(p, k)", { columns: { p: ["DECIMAL(10, 2)", p], k: ["INT", k] } })).toBe(result);
  });
});

test("rounding a double agrees with rounding its printed digits", () => {
  const nearHalves = fc.integer().map((n) => Number(`${n}5e-4`));
  const same = fc.property(
    fc.oneof(nearHalves, fc.double({ min: -1e12, max: 1e12, noNaN: true })),
    fc.nat(8),
    (x, places) => {
      expect(roundDouble(x, places, "half-up")).toBe(Number(decimalText(doubleToDecimal(x, places), places)));
    },
  );
  fc.assert(same, { seed: 1, numRuns: 2000 });
});

test("any count of places is quick to round to", () => {
  expect(
    ["ROUND(1.5e0, -2147483647)", "ROUND(15, -2147483647)", "TRUNCATE(1.5, 2147483647)"].map((sql) => valueOf(sql)),
  ).toEqual(["0.0", "0", "1.5"]);
});
