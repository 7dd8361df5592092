import { describe, expect, test } from "vitest";
import { EngineSession } from "../library/session";
import { prepareStatement } from "../statements/execute";
import { StateCap } from "./state-cap";

const TABLE = `CREATE TABLE t (id INT, note STRING, ts AS CURRENT_TIMESTAMP, WATERMARK FOR ts AS ts)
  WITH ('connector' = 'datagen', 'fields.note.length' = '2000')`;

async function jobAfter(steps, sql) {
  const { engine } = new EngineSession({ seed: 1 });
  const { plan } = [TABLE, sql].map((statement) => prepareStatement(statement, engine.context)).at(-1);
  const job = await engine.start(plan, { output: () => undefined });
  engine.scheduler.advance(Infinity, steps);
  return job;
}

const HOUR = "TUMBLE(TABLE t, DESCRIPTOR(ts), INTERVAL '1' HOUR) GROUP BY window_start, window_end";

describe("the cap on rows counts", () => {
  test.each([
    ["keys", "SELECT id, COUNT(*) FROM t GROUP BY id"],
    ["distinct values", "SELECT COUNT(DISTINCT id) FROM t"],
    ["the values of a sum of distinct ones", "SELECT SUM(DISTINCT id) FROM t"],
    ["the parts of a list", `SELECT LISTAGG(CAST(id AS STRING)) FROM ${HOUR}`],
    ["collected values", `SELECT COLLECT(id) FROM ${HOUR}`],
    ["the distinct values of a frame", "SELECT COUNT(DISTINCT id) OVER (ORDER BY ts) FROM t"],
  ])("%s", async (_, sql) => {
    const job = await jobAfter(5000, sql);
    expect(new StateCap(4000).check([job])).toMatch(
      /hold [45],\d{3} rows of state, past the cap of 4,000, so the clock/,
    );
    expect(new StateCap(6000).check([job])).toBeUndefined();
  });
});

describe("the cap on bytes stops wide rows that are few, in", () => {
  test.each([
    ["keys", "SELECT DISTINCT note FROM t"],
    ["distinct values", "SELECT COUNT(DISTINCT note) FROM t"],
    ["a join", "SELECT note FROM t JOIN (VALUES (1)) AS v (n) ON id = n"],
    ["an outer join", "SELECT note FROM t LEFT JOIN (VALUES (1)) AS v (n) ON id = n"],
    ["a window", `SELECT note, COUNT(*) FROM ${HOUR}, note`],
  ])("%s", async (_, sql) => {
    const job = await jobAfter(5000, sql);
    expect(new StateCap(Infinity, 8).check([job])).toMatch(/in about \d+ MB, past the cap of 8 MB/);
    expect(new StateCap(Infinity, 32).check([job])).toBeUndefined();
  });
});
