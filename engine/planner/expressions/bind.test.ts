import { describe, expect, test } from "vitest";
import { bound } from "../../codegen/test-support";
import { SqlError, type Fix, type Warning } from "../../sql/error";
import { printExpr } from "./print";

const columns = { i: ["INT"], s: ["STRING"], day_: ["DATE"], ts: ["TIMESTAMP(3)"], a: ["ARRAY<INT>"] } as const;

function errorOf(sql: string): SqlError {
  try {
    bound(sql, { columns });
  } catch (error) {
    if (error instanceof SqlError) return error;
    throw error;
  }
  throw new Error(`No error from ${sql}`);
}

function warningsOf(sql: string): Warning[] {
  const warnings: Warning[] = [];
  bound(sql, { columns, warn: (warning) => warnings.push(warning) });
  return warnings;
}

function fixed(sql: string, fix: Fix | undefined): string | undefined {
  return fix?.edits.reduceRight(
    (text, edit) => text.slice(0, edit.span.start) + edit.text + text.slice(edit.span.end),
    sql,
  );
}

describe("an error points at its cause, and its fix makes the expression valid", () => {
  test.each([
    ["LENGTH(s) + 1", "LENGTH", "CHAR_LENGTH(s) + 1"],
    ["nvl(i, 0)", "nvl", "COALESCE(i, 0)"],
    ["1 + COALESE(i, 0)", "COALESE", "1 + COALESCE(i, 0)"],
    ["NULL", "NULL", "CAST(NULL AS STRING)"],
    ["IF(i > 0, i, NULL)", "NULL", "IF(i > 0, i, CAST(NULL AS INT))"],
    ["s || i", "s || i", "s || CAST(i AS STRING)"],
    ["i = s", "i = s", "i = CAST(s AS INT)"],
    ["day_ < ts", "day_ < ts", "CAST(day_ AS TIMESTAMP(3)) < ts"],
    ["DATE_FORMAT(day_, 'yyyy')", "DATE_FORMAT(day_, 'yyyy')", "DATE_FORMAT(CAST(day_ AS TIMESTAMP(3)), 'yyyy')"],
    ["CASE WHEN i > 0 THEN s ELSE 0 END", "0", "CASE WHEN i > 0 THEN s ELSE CAST(0 AS STRING) END"],
    ["ts + INTERVAL '100' DAY", "INTERVAL '100' DAY", "ts + INTERVAL '100' DAY(3)"],
    ["ts - INTERVAL '3600' SECOND", "INTERVAL '3600' SECOND", "ts - (3600 * INTERVAL '1' SECOND)"],
    ["TIMESTAMP '2024-01-02T03:04:05Z'", "TIMESTAMP '2024-01-02T03:04:05Z'", "TIMESTAMP '2024-01-02 03:04:05'"],
    ["9223372036854775808", "9223372036854775808", "CAST('9223372036854775808' AS DECIMAL(19, 0))"],
    ["CAST(ROW(1) AS ROW<price INT>).Price", "Price", "CAST(ROW(1) AS ROW<price INT>).price"],
  ])("%s", (sql, cause, mended) => {
    const { span, fix } = errorOf(sql);
    expect(sql.slice(span?.start, span?.end)).toBe(cause);
    expect(fixed(sql, fix)).toBe(mended);
    expect(() => bound(mended, { columns })).not.toThrow();
  });
});

test.each([
  ["ts - ts", "TIMESTAMPDIFF"],
  ["day_ + 1", "INTERVAL '1' DAY"],
  ["DATEDIFF(ts, ts)", "TIMESTAMPDIFF"],
  ["CAST(ts AS BIGINT)", "UNIX_TIMESTAMP"],
  ["TO_TIMESTAMP(i)", "TO_TIMESTAMP_LTZ"],
  ["DATE_FORMAT(ts, 'yyyy-MM-ddTHH')", "''T''"],
  ["REPEAT(s)", "REPEAT(text: string, times: int)"],
  ["SUM(i) > 1", "HAVING"],
  ["LAST(i)", "LAST_VALUE"],
  ["CURRENT_WATERMARK(ts)", "WATERMARK clause"],
])("the hint for %s mentions %s", (sql, advice) => {
  expect(errorOf(sql).hint).toContain(advice);
});

describe("warnings", () => {
  test.each([
    ["ts + INTERVAL '2' WEEK", "ts + INTERVAL '14' DAY"],
    ["ts - INTERVAL '1' QUARTER", "ts - INTERVAL '3' MONTH"],
    ["DATE_FORMAT(ts, 'YYYY-MM-dd ''Y''')", "DATE_FORMAT(ts, 'yyyy-MM-dd ''Y''')"],
    ["TO_DATE(s, 'yyyy-MM-DD')", "TO_DATE(s, 'yyyy-MM-dd')"],
  ])("%s has one, which its fix removes", (sql, mended) => {
    expect(warningsOf(sql).map(({ fix }) => fixed(sql, fix))).toEqual([mended]);
    expect(warningsOf(mended)).toEqual([]);
  });

  test.each([
    ["CONVERT_TZ(s, 'UTC', '+08:00')", "no zone '+08:00'"],
    ["DATE_FORMAT(ts, '%Y')", "% is plain text"],
    ["TIMESTAMPDIFF(MILLISECOND, ts, ts)", "whole seconds"],
    ["i IN (1.0, 2.5)", "casts these values to INT"],
    ["ARRAY[1, 2][i]", "instead of NULL"],
    ["CAST(123.45 AS DECIMAL(3, 1))", "NULL"],
    ["(i > 0) = 'true'", "never equals a string"],
    ["ROW(i, s) IS DISTINCT FROM ROW(1, s)", "all their fields"],
    ["CEIL(day_ TO DAY)", "next day"],
    ["CEIL(ts TO MONTH)", "time of day"],
    ["SIGN(CAST(i AS TINYINT))", "SIGN of a TINYINT can fail"],
    ["TRUNCATE(CAST(i AS SMALLINT), 1)", "TRUNCATE of a SMALLINT can fail"],
    ["LEAST(CAST(s AS BYTES), x'00')", "LEAST of bytes can fail"],
  ])("%s warns of what a cluster would do", (sql, words) => {
    expect(warningsOf(sql).map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
  });
});

test.each([
  ["i + 2 * 3 > 0.5", "CAST(i + 6 AS DECIMAL(11, 1)) > 0.5"],
  ["i NOT BETWEEN 1 AND 2", "NOT((i >= 1) AND (i <= 2))"],
  ["s IN ('a', 'it''s')", "s IN ('a', 'it''s')"],
  ["CASE i WHEN 1 THEN a[1] END", "CASE WHEN i = 1 THEN a[1] ELSE NULL END"],
  ["ts < '2024-01-01'", "ts < TIMESTAMP '2024-01-01 00:00:00.000'"],
  ["NOW() IS NULL OR 1 / 0 = 1", "(NOW() IS NULL) OR ((1 / 0) = 1)"],
])("%s is bound as %s", (sql, printed) => {
  expect(printExpr(bound(sql, { columns }), Object.keys(columns))).toBe(printed);
});
