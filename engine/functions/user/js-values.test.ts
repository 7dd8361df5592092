import { expect, test } from "vitest";
import { typeNamed } from "./definition";
import { fromJs, toJs } from "./js-values";

function throughSql(name: string, input: unknown): unknown {
  const type = typeNamed(name, "the test");
  return toJs(type)(fromJs(type)(input));
}

test.each([
  ["BIGINT", 2n ** 63n - 1n],
  ["BIGINT", -5],
  ["DECIMAL(38, 10)", "1234567890123456789012345678.0123456789"],
  ["DOUBLE", NaN],
  ["DATE", "1969-12-31"],
  ["TIME", "08:30:00"],
  ["TIMESTAMP(9)", "2024-02-29T01:02:03.123456789"],
  ["TIMESTAMP_LTZ(3)", "2024-02-29T01:02:03.120Z"],
  ["BYTES", Uint8Array.of(0, 255)],
  ["MAP<INT, ARRAY<STRING>>", new Map([[1, ["a", null]]])],
  ["MULTISET<STRING>", new Map([["a", 2]])],
  ["ROW<a INT, b ROW<c BOOLEAN>>", { a: null, b: { c: true } }],
])("a %s comes back as it went in", (type, input) => expect(throughSql(type, input)).toEqual(input));

test.each([
  ["BIGINT", 7n, 7],
  ["DECIMAL(4, 2)", 1.5, "1.50"],
  ["DECIMAL(4, 2)", "1.5000", "1.50"],
  ["STRING", 12, "12"],
  ["DATE", new Date("2024-01-02"), "2024-01-02"],
  ["TIMESTAMP(3)", new Date(1500), "1970-01-01T00:00:01.500"],
  ["TIMESTAMP_LTZ(0)", "2024-01-01 08:00+08:00", "2024-01-01T00:00:00Z"],
  ["MAP<STRING, INT>", { a: 1 }, new Map([["a", 1]])],
  ["ROW<a INT, `constructor` INT>", { a: 1 }, { a: 1, constructor: null }],
  ["ROW<a INT>", [1], { a: 1 }],
])("a %s is also read from %o", (type, input, output) => expect(throughSql(type, input)).toEqual(output));

test.each([
  ["INT", 1.5],
  ["INT", 2 ** 31],
  ["BIGINT", 2 ** 60],
  ["INT NOT NULL", undefined],
  ["DECIMAL(4, 2)", 1.005],
  ["DECIMAL(4, 2)", 100],
  ["BOOLEAN", 1],
  ["DATE", "2023-02-29"],
  ["DATE", new Date(1)],
  ["TIMESTAMP(0)", new Date(1500)],
  ["TIMESTAMP_LTZ(3)", "2024-01-01T00:00:00"],
  ["ARRAY<INT>", ["a"]],
])("a %s is not read from %o, which would lose something", (type, input) => {
  expect(() => throughSql(type, input)).toThrow(/^Expected .* but got/);
});
