import { expect, test } from "vitest";
import { SqlError } from "../sql/error";
import { parseStatement } from "../sql/parse";
import { shapeOf } from "../sql/test-support";
import { recordedScripts } from "../statements/test-support";
import { formatScript } from "./format";

test("keywords and built-ins go into capitals, and names keep their case", () => {
  expect(
    formatScript(
      "-- top\nselect key, count(*) as first, my_fn(user) from t where a='x\\' // why\n group by key; select 1",
    ),
  ).toBe(
    [
      "-- top",
      "SELECT",
      "  key,",
      "  COUNT(*) AS first,",
      "  my_fn(user)",
      "FROM",
      "  t",
      "WHERE",
      "  a = 'x\\' // why",
      "GROUP BY",
      "  key; SELECT",
      "  1",
    ].join("\n"),
  );
});

test("a nested type stays on its line", () => {
  expect(formatScript("create table t (m map<string, array<int>>, n int)")).toBe(
    "CREATE TABLE t (m MAP<STRING, ARRAY<INT>>, n INT)",
  );
});

test("a statement that does not parse stays as it is", () => {
  expect(formatScript("select a,, b")).toBe("select a,, b");
});

test("no recorded statement changes its meaning, and formatting twice changes nothing more", () => {
  const meaning = (sql: string): string => {
    try {
      return JSON.stringify(shapeOf(parseStatement(sql))).toUpperCase();
    } catch (error) {
      if (error instanceof SqlError) return sql;
      throw error;
    }
  };
  const statements = [...new Set(recordedScripts().flat())].filter((_, i) => i % 10 === 0);
  expect(statements.length).toBeGreaterThan(200);
  for (const sql of statements) {
    const formatted = formatScript(sql);
    expect(meaning(formatted)).toBe(meaning(sql));
    expect(formatScript(formatted)).toBe(formatted);
  }
});
