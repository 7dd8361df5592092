// Queries that Flink gets wrong (conformance/faults/query.case), with the right answers.
import { describe, expect, it } from "vitest";
import { createSession, splitStatements } from "../..";

const BATCH = "SET 'execution.runtime-mode' = 'batch';";

async function run(script: string): Promise<{ types: string[]; changes: string[] }> {
  const session = await createSession({ seed: 1 });
  const outcome = { types: [] as string[], changes: [] as string[] };
  for (const statement of splitStatements(script)) {
    const result = await session.executeSql(statement);
    outcome.types = result.columns.map(({ type }) => type);
    outcome.changes = [];
    for await (const { op, text } of result.changes()) outcome.changes.push(`${op} ${text.map(String).join()}`);
  }
  await session.close();
  return outcome;
}

async function last(script: string): Promise<string | undefined> {
  return (await run(script)).changes.at(-1)?.slice(3);
}

describe("where Flink's aggregates are wrong", () => {
  it("keeps a SUM of decimals NULL after it has overflowed", async () => {
    const values = `('9${"0".repeat(37)}'), ('2${"0".repeat(37)}'), ('5'), ('6')`;
    expect(await last(`SELECT SUM(CAST(n AS DECIMAL(38, 0))) FROM (VALUES ${values}) AS v (n)`)).toBe("null");
  });

  it("averages large BIGINTs without wrapping around", async () => {
    const large = "9000000000000000000";
    expect(await last(`SELECT AVG(n) FROM (VALUES (${large}), (${large})) AS v (n)`)).toBe(large);
  });

  it("cuts the variance of integers once, at the end", async () => {
    expect(await last("SELECT VAR_SAMP(n) FROM (VALUES (4), (1)) AS v (n)")).toBe("4");
    expect(await last("SELECT STDDEV_POP(n) FROM (VALUES (2000000000), (2000000010)) AS v (n)")).toBe("5");
  });

  it("averages in a wide type whatever else the query computes", async () => {
    const query = "SELECT AVG(CAST(n AS TINYINT)), VAR_POP(n) FROM (VALUES (100), (90)) AS v (n)";
    expect(await last(query)).toBe("95,25");
  });

  it("never finds a variance below zero", async () => {
    expect(await last("SELECT STDDEV_POP(n) FROM (VALUES (1e-1), (1e-1), (1e-1)) AS v (n)")).toBe("0.0");
  });

  it("makes the sample variance of one row a nullable NULL", async () => {
    const query = "SELECT VAR_SAMP(n) FROM (VALUES ('a', 1)) AS v (k, n) GROUP BY k";
    expect(await run(query)).toEqual({ types: ["INT"], changes: ["+I null"] });
  });

  it("types LISTAGG as a STRING", async () => {
    const query = `${BATCH} SELECT LISTAGG(s) FROM (VALUES ('a'), ('b')) AS v (s)`;
    expect(await run(query)).toEqual({ types: ["STRING"], changes: ["+I a,b"] });
  });

  it("makes an ARRAY_AGG of no rows a nullable NULL", async () => {
    const query = `${BATCH} SELECT ARRAY_AGG(n) FROM (VALUES (1)) AS v (n) WHERE n > 1`;
    expect(await run(query)).toEqual({ types: ["ARRAY<INT NOT NULL>"], changes: ["+I null"] });
  });

  it("refuses LAG without OVER", async () => {
    await expect(run("SELECT k, LAG(n) FROM (VALUES ('a', 1)) AS v (k, n) GROUP BY k")).rejects.toThrow(/OVER/);
  });
});
