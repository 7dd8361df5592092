// What the recorded cases cannot show: warnings, fixes, undoing, and user functions.
import { describe, expect, test } from "vitest";
import { readSetting, sessionZone } from "../catalog/settings";
import { defineFunction } from "../functions/user";
import { applyEdits } from "../sql/error";
import { errorOf } from "../sql/test-support";
import { createStatementContext, type StatementContext } from "./context";
import { prepareStatement } from "./execute";
import { emptyContext, prepareScript } from "./test-support";

function rowsOf(script: string, context: StatementContext): unknown[] {
  const prepared = prepareScript(script, context);
  return prepared.kind === "rows" ? prepared.rows.flat() : [];
}

describe("an error in a definition carries its fix", () => {
  test.each([
    ["CREATE TABLE t (a INT PRIMARY KEY)", "CREATE TABLE t (a INT PRIMARY KEY NOT ENFORCED)"],
    ["CREATE TABLE t (price INT) PARTITIONED BY (Price)", "CREATE TABLE t (price INT) PARTITIONED BY (price)"],
    [
      "CREATE TABLE t (ms BIGINT, WATERMARK FOR ms AS ms - INTERVAL '5' SECOND)",
      "CREATE TABLE t (ms BIGINT, event_time AS TO_TIMESTAMP_LTZ(ms, 3), WATERMARK FOR event_time AS event_time - INTERVAL '5' SECOND)",
    ],
    [
      "CREATE TABLE t (event_time STRING, WATERMARK FOR event_time AS event_time)",
      "CREATE TABLE t (event_time STRING, event_time_ AS TO_TIMESTAMP(event_time), WATERMARK FOR event_time_ AS event_time_)",
    ],
    [
      "CREATE TABLE t (ts TIMESTAMP(6), WATERMARK FOR ts AS ts)",
      "CREATE TABLE t (ts TIMESTAMP(6), event_time AS CAST(ts AS TIMESTAMP(3)), WATERMARK FOR event_time AS event_time)",
    ],
    ["DESCRIBE Orders", "DESCRIBE orders"],
    ["DESCRIBE archive", "DESCRIBE old_data.archive"],
    ["SET 'execution.runtime-mode' = 'bach'", "SET 'execution.runtime-mode' = 'batch'"],
  ])("%s", (wrong, right) => {
    const context = emptyContext();
    prepareScript(
      "CREATE TABLE orders (n INT); CREATE DATABASE old_data; CREATE TABLE old_data.archive (n INT)",
      context,
    );
    expect(applyEdits(wrong, errorOf(() => prepareStatement(wrong, context)).fix?.edits ?? [])).toBe(right);
    expect(prepareStatement(right, context).warnings).toEqual([]);
  });
});

describe("settings", () => {
  test.each([
    ["SET table.exec.state.ttl=1h", "SET 'table.exec.state.ttl' = '1h'"],
    ["SET 'execution.type' = 'batch'", "SET 'execution.runtime-mode' = 'batch'"],
    ["SET 'table.exec.state.tll' = '1 h'", "SET 'table.exec.state.ttl' = '1 h'"],
    ["SET 'table.exec.mini-batch.enabled' = 'ture'", "SET 'table.exec.mini-batch.enabled' = 'true'"],
  ])("%s runs, with a warning that mends it", (written, mended) => {
    const [warning] = prepareScript(written).warnings;
    expect(applyEdits(written, warning.fix?.edits ?? [])).toBe(mended);
  });

  test("an old key sets today's", () => {
    const context = emptyContext();
    prepareScript("SET 'execution.periodic-watermarks-interval' = '1 s'", context);
    expect(readSetting(context.settings, "pipeline.auto-watermark-interval")).toBe(1000);
  });

  test("RESET goes back to the session's own defaults", () => {
    const defaults = new Map([["table.local-time-zone", "Asia/Tokyo"]]);
    const context = createStatementContext({ inspector: emptyContext().inspector, defaults });
    expect(rowsOf("SET 'table.local-time-zone' = 'UTC'; SET 'a' = 'b'; RESET; SET", context)).toEqual(
      [...defaults].flat(),
    );
    expect(sessionZone(context.settings)).toBe("Asia/Tokyo");
  });
});

describe("undo", () => {
  const snapshot = (context: StatementContext): unknown[] =>
    [
      "SHOW CATALOGS",
      "SHOW DATABASES",
      "SHOW TABLES",
      "SHOW USER FUNCTIONS",
      "SHOW CREATE TABLE t",
      "SHOW CURRENT DATABASE",
    ].map((sql) => rowsOf(sql, context));

  test.each([
    "CREATE TEMPORARY TABLE t (b INT)",
    "CREATE VIEW v AS SELECT 1",
    "CREATE DATABASE other",
    "CREATE CATALOG c WITH ('type' = 'generic_in_memory')",
    "CREATE FUNCTION f AS 'F'",
    "CREATE OR REPLACE TABLE t WITH ('connector' = 'blackhole') AS SELECT 1 AS n",
    "ALTER TABLE t ADD b INT",
    "ALTER TABLE t RENAME TO u",
    "DROP TABLE t",
    "USE db",
  ])("takes back %s", (sql) => {
    const context = emptyContext();
    prepareScript("CREATE TABLE t (a INT); CREATE DATABASE db", context);
    const before = snapshot(context);
    prepareStatement(sql, context).undo?.();
    expect(snapshot(context)).toEqual(before);
  });

  test("IF NOT EXISTS that made nothing has nothing to take back", () => {
    expect(prepareScript("CREATE TABLE t (a INT); CREATE TABLE IF NOT EXISTS t (b INT)").undo).toBeUndefined();
  });

  test("CREATE TABLE AS that is explained, or cannot be planned, creates nothing", () => {
    const context = emptyContext();
    expect(rowsOf("EXPLAIN CREATE TABLE t WITH ('connector' = 'print') AS SELECT 1 AS n", context)[0]).toMatch(/Sink/);
    expect(errorOf(() => prepareScript("CREATE TABLE t AS SELECT 1 AS n", context)).message).toMatch(/connector/);
    expect(rowsOf("SHOW TABLES", context)).toEqual([]);
  });
});

describe("user functions", () => {
  const shout = defineFunction("Shout", {
    args: { text: "STRING" },
    returns: "STRING",
    evaluate: (text: string) => `${text}!`,
  });

  test("a Java function is declared, and on use the error shows how to write its stand-in", () => {
    const error = errorOf(() => prepareScript("CREATE FUNCTION loud AS 'com.example.Shout'; SELECT loud('a')"));
    expect(error.message).toMatch(/Java function \(com.example.Shout\)/);
    expect(error.hint).toContain("export const loud = {");
    expect(error.column).toBe(8);
  });

  test.each([
    ["by its own name", "SELECT SHOUT('a')"],
    [
      "for a function of its name",
      "CREATE FUNCTION shout AS 'x.py' LANGUAGE PYTHON; SELECT default_database.shout('a')",
    ],
    ["for a function of its class", "CREATE TEMPORARY SYSTEM FUNCTION loud AS 'com.example.Shout'; SELECT loud('a')"],
  ])("a registered function is called %s", (_, script) => {
    const context = emptyContext();
    context.catalog.functions.register(shout);
    expect(prepareScript(script, context).kind).toBe("query");
  });
});

test("what SHOW CREATE writes defines the same object again, in any database", () => {
  const context = emptyContext();
  prepareScript(
    `CREATE TABLE \`a\`\`b\` (n INT COMMENT 'it''s', s AS CASE n WHEN 1 THEN 'é\\' END, ts TIMESTAMP_LTZ(3), WATERMARK FOR ts AS ts)
     WITH ('connector' = 'datagen');
     CREATE VIEW v AS SELECT *, (SELECT MAX(n) FROM \`a\`\`b\` AS i) AS top_n FROM \`a\`\`b\` WHERE n IN (1, 2);
     CREATE DATABASE elsewhere; USE elsewhere`,
    context,
  );
  for (const object of ["TABLE default_database.`a``b`", "VIEW default_database.v"]) {
    const [text] = rowsOf(`SHOW CREATE ${object}`, context);
    expect(rowsOf(`DROP ${object}; ${text}; SHOW CREATE ${object}`, context)).toEqual([text]);
  }
});

test("CREATE TABLE AS makes plain timestamps of time attributes", () => {
  const context = emptyContext();
  prepareScript(
    `CREATE TABLE t (ts TIMESTAMP(3), pt AS PROCTIME(), WATERMARK FOR ts AS ts) WITH ('connector' = 'datagen');
     CREATE TABLE copied WITH ('connector' = 'blackhole') AS SELECT ts, pt FROM t`,
    context,
  );
  const types = (table: string) => rowsOf(`DESCRIBE ${table}`, context).filter((cell) => /^TIMESTAMP/.test(`${cell}`));
  expect(types("t")).toEqual(["TIMESTAMP(3) *ROWTIME*", "TIMESTAMP_LTZ(3) *PROCTIME*"]);
  expect(types("copied")).toEqual(["TIMESTAMP(3)", "TIMESTAMP_LTZ(3)"]);
});
