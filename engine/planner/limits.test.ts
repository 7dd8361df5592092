import { describe, expect, it } from "vitest";
import { createSession, splitStatements } from "..";

const upTo = (count: number) => Array.from({ length: count }, (_, i) => i + 1);

/** The rows of a script's last statement. */
async function rows(script: string) {
  const session = await createSession();
  try {
    const statements = splitStatements(script);
    for (const sql of statements.slice(0, -1)) await session.executeSql(sql);
    return await (await session.executeSql(statements[statements.length - 1])).rows();
  } finally {
    await session.close();
  }
}

/** WITH names that each read the one before. */
function chain(length: number, step: (previous: string) => string): string {
  const tables = upTo(length).map((i) => `t${i} AS (${step(`t${i - 1}`)})`);
  return `WITH t0 AS (SELECT 0 AS n), ${tables.join(", ")} SELECT n FROM t${length}`;
}

const NUMBERS = `CREATE TABLE t (n INT) WITH (
  'connector' = 'datagen', 'fields.n.kind' = 'sequence', 'fields.n.start' = '1', 'fields.n.end' = '10');`;

describe("large queries", () => {
  it("a script of a megabyte", async () => {
    const views = upTo(1000).map(
      (i) => `CREATE VIEW v${i} COMMENT '${"x".repeat(1000)}' AS SELECT n + ${i} AS n FROM t;`,
    );
    const script = `${NUMBERS} ${views.join("\n")} SELECT MAX(n) AS n FROM v1000`;
    expect(script.length).toBeGreaterThan(1_000_000);
    expect(await rows(script)).toEqual([{ n: 1010 }]);
  });

  it.each([
    ["5,000 values in an IN", `n IN (${upTo(5000).map((i) => 2 * i)})`, 30],
    [
      "500 OR terms",
      upTo(500)
        .map((i) => `n * n = ${i} + n`)
        .join(" OR "),
      54,
    ],
    ["a chain of 500 operators", `n${" + n".repeat(500)} = 1503`, 3],
    ["99 nested calls", `${"ABS(".repeat(99)}-n${")".repeat(99)} = 7`, 7],
  ])("%s", async (_, condition, total) => {
    expect(await rows(`${NUMBERS} SELECT SUM(n) AS total FROM t WHERE ${condition}`)).toEqual([{ total }]);
  });

  it("500 branches of UNION ALL that read one table", async () => {
    const branches = upTo(500).map((i) => `SELECT n * ${i} AS n FROM t`);
    expect(await rows(`${NUMBERS} SELECT SUM(n) AS total FROM (${branches.join(" UNION ALL ")})`)).toEqual([
      { total: 55 * 125_250 },
    ]);
  });

  it.each([
    ["parentheses", `SELECT ${"(".repeat(100_000)}1${")".repeat(100_000)}`],
    ["subqueries", `${"SELECT * FROM (".repeat(10_000)}VALUES 1${")".repeat(10_000)}`],
    ["CASE", `SELECT ${"CASE WHEN TRUE THEN ".repeat(10_000)}1${" END".repeat(10_000)}`],
    ["NOT", `SELECT ${"NOT ".repeat(10_000)}TRUE`],
  ])("deep nesting of %s is refused", (_, sql) => expect(rows(sql)).rejects.toThrow("nested too deeply"));

  it("500 branches of UNION ALL", async () => {
    const branches = upTo(500).map((i) => `SELECT ${i} AS n`);
    expect(await rows(`SELECT SUM(n) AS total FROM (${branches.join(" UNION ALL ")})`)).toEqual([{ total: 125_250 }]);
  });

  it("a join of 100 tables", async () => {
    const joins = upTo(99).map((i) => `JOIN t AS t${i} ON t${i}.n = t${i - 1}.n`);
    expect(await rows(`WITH t AS (SELECT 1 AS n) SELECT t99.n FROM t AS t0 ${joins.join(" ")}`)).toEqual([{ n: 1 }]);
  });

  it("a chain of 300 WITH names that filter and compute", async () => {
    expect(await rows(chain(300, (t) => `SELECT n + 1 AS n FROM ${t} WHERE n >= 0`))).toEqual([{ n: 300 }]);
  });

  it("a chain of 300 aggregates", async () => {
    expect(await rows(chain(300, (t) => `SELECT MAX(n) + 1 AS n FROM ${t}`))).toEqual([{ n: 300 }]);
  });

  it("a chain that would double an expression at each step", async () => {
    expect(await rows(chain(100, (t) => `SELECT n + n AS n FROM ${t}`))).toEqual([{ n: 0 }]);
  });

  it("a chain that is too long is refused", async () => {
    await expect(rows(chain(1500, (t) => `SELECT n FROM ${t}`))).rejects.toThrow("nested too deeply");
  });

  it("a chain that doubles the plan at each step is refused", async () => {
    await expect(rows(chain(40, (t) => `TABLE ${t} UNION ALL TABLE ${t}`))).rejects.toThrow("more than 50000 steps");
  });

  it("too many grouping sets are refused", async () => {
    const keys = upTo(30).map((i) => `n + ${i}`);
    await expect(rows(`SELECT 1 FROM (SELECT 0 AS n) GROUP BY CUBE (${keys.join(", ")})`)).rejects.toThrow(
      "4096 grouping sets",
    );
  });
});
