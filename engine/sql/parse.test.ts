import { describe, expect, test } from "vitest";
import type { Expression, Identifier } from "./ast";
import { buildParser } from "./grammar/dsl";
import { RESERVED_WORDS, SOFT_KEYWORDS } from "./keywords";
import { LIMITS } from "./limits";
import { parseDataType, parseExpression, parseStatement } from "./parse";
import { errorOf, shapeOf } from "./test-support";
import { findNodes } from "./walk";

function times(count: number, item: (i: number) => string, separator: string): string {
  return Array.from({ length: count }, (_, i) => item(i)).join(separator);
}

test("the grammar has no ambiguity that it does not resolve", () => {
  expect(() => buildParser({ validate: true })).not.toThrow();
});

describe("expressions", () => {
  test.each([
    ["a OR b AND NOT c = d", "a OR (b AND (NOT (c = d)))"],
    ["a - b - c * -d", "(a - b) - (c * (-d))"],
    ["a + b || c", "a + (b || c)"],
    ["a = b IS NULL", "(a = b) IS NULL"],
    ["a = b IN (c)", "a = (b IN (c))"],
    ["a BETWEEN b + 1 AND c AND d", "(a BETWEEN (b + 1) AND c) AND d"],
    ["a = b IS DISTINCT FROM c", "(a = b) IS DISTINCT FROM c"],
    ["-a[1].b", "-((a[1]).b)"],
    ["a = ANY (b, c)", "a = b OR a = c"],
    ["TRIM(s)", "TRIM(BOTH ' ' FROM s)"],
    ["SUBSTRING(s FROM 1 FOR 2)", "SUBSTRING(s, 1, 2)"],
    ["JSON_OBJECT('k': v)", "JSON_OBJECT(KEY 'k' VALUE v NULL ON NULL)"],
    ["INTERVAL '1' DAYS", "INTERVAL +'1' DAY"],
    ["U&'\\00e9'\n'!'", "'é!'"],
  ])("%s means %s", (written, meant) => {
    expect(shapeOf(parseExpression(written))).toEqual(shapeOf(parseExpression(meant)));
  });

  test("a sign is part of its number, so the smallest BIGINT can be written", () => {
    expect(parseExpression("-9223372036854775808")).toMatchObject({ kind: "number", text: "-9223372036854775808" });
  });

  test("a span leaves out the parentheses around a node, and takes in those of its operands", () => {
    const text = " ((a + b) * f(c))";
    const product = parseExpression(text) as Expression & { kind: "binary" };
    const written = [product, product.left, product.right].map(({ span }) => text.slice(span.start, span.end));
    expect(written).toEqual(["(a + b) * f(c)", "a + b", "f(c)"]);
  });

  test("parentheses hold a query or an expression, by what follows the inner pair", () => {
    expect(parseExpression("((SELECT 1) UNION (SELECT 2))")).toMatchObject({ query: { kind: "set-operation" } });
    expect(parseExpression("((SELECT 1) + 2)")).toMatchObject({ kind: "binary", left: { kind: "subquery" } });
  });
});

test("INTERSECT binds tighter than UNION and EXCEPT, which apply from the left", () => {
  const [a, b, c, d] = [1, 2, 3, 4].map((n) => `VALUES ${n}`);
  expect(shapeOf(parseStatement(`${a} UNION ${b} INTERSECT ${c} EXCEPT ${d}`))).toEqual(
    shapeOf(parseStatement(`(${a} UNION (${b} INTERSECT ${c})) EXCEPT ${d}`)),
  );
});

test("a type can be written inside out", () => {
  expect(shapeOf(parseDataType("INTEGER NOT NULL ARRAY"))).toEqual(shapeOf(parseDataType("ARRAY<INT NOT NULL>")));
});

describe("names", () => {
  test("every soft keyword can name a table, a column and an alias", () => {
    for (const word of [...SOFT_KEYWORDS].filter((soft) => !soft.startsWith("TIMESTAMP"))) {
      const names = findNodes<Identifier>(
        parseStatement(`SELECT ${word}, ${word}.${word} ${word} FROM ${word} ${word}`),
        "identifier",
      );
      expect(names.map(({ name }) => name)).toEqual(Array(6).fill(word));
      expect(parseStatement(`CREATE TABLE ${word} (${word} INT)`).kind).toBe("create-table");
    }
  });

  test("every reserved word is refused as a column, with its backticks as the fix", () => {
    for (const word of RESERVED_WORDS) {
      expect(
        errorOf(() => parseStatement(`CREATE TABLE t (a INT, ${word} STRING, b INT)`)).fix?.edits[0].text,
        word,
      ).toBe(`\`${word}\``);
    }
  });
});

describe("limits", () => {
  test("chains of OR and UNION ALL and lists of values stay flat", () => {
    expect(parseExpression(times(5000, (i) => `a = ${i}`, " OR "))).toHaveProperty("operands.length", 5000);
    expect(parseExpression(`a IN (${times(50_000, String, ", ")})`)).toHaveProperty("values.length", 50_000);
    expect(parseStatement(times(2000, (i) => `SELECT ${i}`, " UNION ALL "))).toHaveProperty(
      "query.inputs.length",
      2000,
    );
  });

  test("a string of a megabyte, with many doubled quotes, is one token", () => {
    expect(parseExpression(`'${"it''s ".repeat(200_000)}'`)).toHaveProperty("value.length", 1_000_000);
  });

  test.each([
    [100, "calls", "f(", "1", ")"],
    [50, "scalar subqueries", "(SELECT a FROM t WHERE a = 1 OR b > ", "1", ")"],
    [100, "derived tables", "(SELECT * FROM ", "t", ")"],
    [100, "CASE", "CASE WHEN a THEN 1 ELSE ", "1", " END"],
  ])("%i levels of %s nest", (depth, _, opening, core, closing) => {
    expect(parseExpression(opening.repeat(depth) + core + closing.repeat(depth))).toHaveProperty("span");
  });

  test.each([
    ["parentheses", `SELECT ${"(".repeat(100_000)}1`],
    ["NOT", `SELECT ${"NOT ".repeat(100_000)}a`],
    ["CASE", `SELECT ${"CASE WHEN ".repeat(100_000)}`],
    ["types", `SELECT CAST(a AS ${"ARRAY<".repeat(100_000)}`],
    ["type suffixes", `SELECT CAST(a AS INT${" ARRAY".repeat(5000)})`],
    ["sums", `SELECT 1${" + 1".repeat(20_000)}`],
    ["joins", `SELECT 1 FROM t${", t".repeat(5000)}`],
    ["mixed set operations", `SELECT 1${" UNION SELECT 1 EXCEPT SELECT 1".repeat(1000)}`],
  ])("too many %s are refused", (_, sql) => {
    expect(errorOf(() => parseStatement(sql)).message).toBe("This statement is nested too deeply.");
  });

  test("a statement or a name that is too long is refused", () => {
    expect(errorOf(() => parseStatement(`SELECT 1${" ".repeat(LIMITS.statementLength)}`)).message).toMatch(/4 million/);
    expect(errorOf(() => parseStatement(`SELECT ${"a".repeat(257)}`)).message).toMatch(/256 characters/);
  });
});
