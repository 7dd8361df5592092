import { describe, expect, it } from "vitest";
import { createSession } from "..";

const upTo = (count: number) => Array.from({ length: count }, (_, i) => i + 1);

async function rows(sql: string) {
  const session = await createSession();
  try {
    return await (await session.executeSql(sql)).rows();
  } finally {
    await session.close();
  }
}

/** WITH names that each read the one before. */
function chain(length: number, step: (previous: string) => string): string {
  const tables = upTo(length).map((i) => `t${i} AS (${step(`t${i - 1}`)})`);
  return `WITH t0 AS (SELECT 0 AS n), ${tables.join(", ")} SELECT n FROM t${length}`;
}

describe("large queries", () => {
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
