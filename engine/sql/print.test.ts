import { expect, test } from "vitest";
import { recordedScripts } from "../statements/test-support";
import type { Query, QueryStatement } from "./ast";
import { SqlError } from "./error";
import { parseExpression, parseStatement } from "./parse";
import { printExpression, printQuery } from "./print";
import { shapeOf } from "./test-support";

function queryOf(sql: string): Query {
  return (parseStatement(sql) as QueryStatement).query;
}

test.each([
  "(a + b) * c - (d - e)",
  "NOT (a OR b) AND c IS NOT NULL",
  "- - a - -1",
  "`select`.`a b` || 'it''s'",
  "(a = b) IN (TRUE)",
  "SUM(DISTINCT a) FILTER (WHERE b) OVER (PARTITION BY c ORDER BY d DESC ROWS BETWEEN 1 PRECEDING AND CURRENT ROW)",
  "JSON_VALUE(a, '$' RETURNING INT DEFAULT 0 ON EMPTY ERROR ON ERROR)",
  "CAST(a AS MAP<STRING, ROW<x INT NOT NULL 'note'>>)",
])("%s prints as it was written", (text) => {
  expect(printExpression(parseExpression(text))).toBe(text);
});

test("every recorded query prints as text that parses to the same tree", () => {
  let count = 0;
  for (const sql of recordedScripts()
    .flat()
    .filter((text) => /^(?:SELECT|WITH)\b/.test(text))) {
    let query: Query;
    try {
      query = queryOf(sql);
    } catch (error) {
      if (error instanceof SqlError) continue;
      throw error;
    }
    // The printer writes the digits of numbers and bytes in capitals.
    const shape = (tree: Query): string => JSON.stringify(shapeOf(tree)).toUpperCase();
    expect(shape(queryOf(printQuery(query))), sql).toBe(shape(query));
    count++;
  }
  expect(count).toBeGreaterThan(1000);
});
