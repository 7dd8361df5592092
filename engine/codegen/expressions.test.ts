import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SqlError } from "../sql/error";
import { quoteName, quoteString } from "../sql/quote";
import { DOUBLE, STRING } from "../types/logical-type";
import { INSERT, type Row } from "../types/value";
import { compileCalc, compileExpression, compileJoinCondition, compileRowComparator } from "./expressions";
import { bound, environmentOf, valueOf } from "./test-support";

const environment = environmentOf();
const series = (count: number, item: (i: number) => string, between: string) =>
  Array.from({ length: count }, (_, i) => item(i)).join(between);

describe("generated source", () => {
  const pieces = ["'", '"', "`", "\\", "${", "}", "\n", "\u2028", "*/", "//", ");throw 1;(", "__proto__", "a"];
  const text = fc.oneof(
    fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((parts) => parts.join("")),
    fc.string({ unit: "binary", minLength: 1 }),
  );

  function sourceOf(literal: string, name: string, number: number): string {
    const [s, n, field] = [`CAST(${quoteString(literal)} AS STRING)`, quoteName(`c${name}`), quoteName(`f${name}`)];
    const sql = `ROW(${n} || ${s}, ${n} IN (${s}, 'x'), REPLACE(${n}, ${s}, ${s}), MAP[${s}, i][${n}], i / ${number},
      CASE ${n} WHEN ${s} THEN ${number} END, CAST(ROW(i) AS ROW<${field} INT>).${field}, TYPEOF(${s}))`;
    const expr = bound(sql, { columns: { [`c${name}`]: ["STRING"], i: ["INT"] } });
    return compileExpression(expr, environment).toString();
  }

  test("is the same whatever the literals and names", () => {
    const plain = sourceOf("a", "b", 1);
    fc.assert(
      fc.property(text, text, fc.integer(), (literal, name, number) => {
        expect(sourceOf(literal, name.slice(0, 100), number)).toBe(plain);
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  test("hands any literal back as it was written", () => {
    const columns = { s: ["STRING", ""] } as const;
    fc.assert(
      fc.property(text, (literal) => valueOf(`s || ${quoteString(literal)}`, { columns }) === literal),
      { seed: 1 },
    );
  });
});

describe("large expressions", () => {
  const columns = { i: ["INT", "499"], s: ["STRING", "k4999"] } as const;

  test.each([
    ["5,000 values in IN", `s IN (${series(5000, (i) => `'k${i}'`, ", ")})`, "TRUE"],
    ["30,000 values in IN", `i NOT IN (${series(30_000, (i) => `${i + 500}`, ", ")})`, "TRUE"],
    ["5,000 expressions in IN", `0 IN (${series(5000, (i) => `i - ${i}`, ", ")})`, "TRUE"],
    ["5,000 OR terms", series(5000, (i) => `i * 10 = ${i}`, " OR "), "TRUE"],
    ["2,000 branches", `CASE ${series(2000, (i) => `WHEN i = ${i} THEN i + ${i}`, " ")} END`, "998"],
    ["a sum of 500 terms", series(500, () => "i", " + "), "249500"],
  ])("%s work", (_, sql, result) => {
    expect(valueOf(sql, { columns })).toBe(result);
  });

  test("one that doubles at each level is refused", () => {
    const sql = `${"(".repeat(40)}(i > 0)${" BETWEEN FALSE AND TRUE)".repeat(40)}`;
    expect(() => bound(sql, { columns })).toThrow("too large");
  });
});

describe("evaluation", () => {
  const columns = { zero: ["INT", "0"], unit: ["INT", "1"] } as const;

  test.each([
    ["zero = 0 OR 1 / zero = 1", "TRUE"],
    ["zero <> 0 AND 1 / zero = 1", "FALSE"],
    ["CASE WHEN zero = 0 THEN -1 WHEN 1 / zero = 1 THEN 2 ELSE 1 / zero END", "-1"],
    ["IF(zero = 0, unit, 1 / zero)", "1"],
    ["COALESCE(unit, 1 / zero)", "1"],
  ])("%s skips what it does not need", (sql, result) => {
    expect(valueOf(sql, { columns })).toBe(result);
  });

  test("a failure points at the call that failed", () => {
    const sql = "CAST('2' AS INT) / unit + unit % zero";
    const span = { start: sql.indexOf("unit %"), end: sql.length };
    expect(() => valueOf(sql, { columns })).toThrow(expect.objectContaining({ message: "Division by zero.", span }));
  });

  test("a string too long to hold is a SqlError", () => {
    expect(() => valueOf("REPEAT('ab', unit * 2000000000)", { columns })).toThrow(SqlError);
  });

  test("a calc filters before it projects, and passes no failure downstream off as its own", () => {
    const rows: Row[] = [];
    const downstream = new SqlError("The sink is full.");
    const calc = compileCalc(
      [bound("6 / zero", { columns })],
      bound("zero > 0", { columns }),
      environment,
      (_, row) => {
        if (rows.push(row) === 2) throw downstream;
      },
    );
    for (const value of [0, null, 2]) calc(INSERT, [value]);
    expect(rows).toEqual([[3]]);
    expect(() => calc(INSERT, [1])).toThrow(downstream);
    expect(downstream.span).toBeUndefined();
  });

  test("a join condition reads both rows", () => {
    const matches = compileJoinCondition(bound("zero < unit", { columns }), 1, environment);
    expect([matches([1], [2]), matches([2], [1]), matches([null], [1])]).toEqual([true, false, false]);
  });

  test("rows sort by each key in turn, with NULL where it is asked for and NaN above all", () => {
    const compare = compileRowComparator([
      { index: 0, type: STRING, descending: true, nullsFirst: false },
      { index: 1, type: DOUBLE, descending: false, nullsFirst: true },
    ]);
    const sorted = [
      ["b", 9],
      ["a", null],
      ["a", -1],
      ["a", Infinity],
      ["a", NaN],
      [null, 0],
    ];
    expect([...sorted].reverse().sort(compare)).toEqual(sorted);
  });
});
