import { describe, expect, it } from "vitest";
import { Snapshot } from "../../engine/runtime/snapshot";
import { Dice, seeds } from "./dice";
import { QueryMaker } from "./queries";
import { miniBatch, start, type Settings } from "./run";
import { randomTables } from "./tables";

const tumble = (table: string) => `TUMBLE(TABLE ${table}, DESCRIPTOR(ts), INTERVAL '10' SECOND)`;

/** What Postgres has no counterpart for, and so the random queries leave out. */
const QUERIES = {
  "a pattern": `SELECT * FROM a MATCH_RECOGNIZE (PARTITION BY g ORDER BY ts
    MEASURES FIRST(low.v) AS first_low, SUM(low.v) AS lows, high.v AS high AFTER MATCH SKIP TO NEXT ROW
    PATTERN (low+ high) WITHIN INTERVAL '20' SECOND DEFINE low AS low.v < 5, high AS high.v >= 5)`,
  "a temporal join": `SELECT a.k, a.v, l.v FROM a LEFT JOIN versions FOR SYSTEM_TIME AS OF a.ts AS l ON a.k = l.k`,
  "a window join": `SELECT l.k, l.v, r.v FROM (SELECT * FROM ${tumble("a")}) AS l FULL JOIN (SELECT * FROM ${tumble("b")}) AS r
    ON l.k = r.k AND l.window_start = r.window_start AND l.window_end = r.window_end`,
  "a window Top-N": `SELECT k, v, rn FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY v DESC) AS rn
    FROM ${tumble("a")}) WHERE rn <= 2`,
  "a group window": "SELECT k, COUNT(DISTINCT v) FROM a GROUP BY k, SESSION(ts, INTERVAL '5' SECOND)",
  "a sort by time": "SELECT ts, v FROM a ORDER BY ts",
  "shared counts of distinct values": `SELECT g, COUNT(DISTINCT v), COUNT(DISTINCT v) FILTER (WHERE k > 1),
    COUNT(DISTINCT CAST(k AS STRING)) FROM a GROUP BY g`,
  "a join of inserts": "SELECT a.k, a.v, b.v FROM a JOIN b ON a.k = b.k",
  LAG: "SELECT k, LAG(v, 2) OVER (PARTITION BY g ORDER BY ts) FROM a",
  "aggregates that keep their values": `SELECT g, LISTAGG(CAST(v AS STRING)), ARRAY_AGG(DISTINCT v), COLLECT(k), FIRST_VALUE(v),
    LAST_VALUE(k), PERCENTILE(v, 0.5), VAR_POP(v), JSON_ARRAYAGG(v) FROM loose GROUP BY g`,
  "random numbers": "SELECT k, RAND(), RAND(7), UUID() FROM a LIMIT 12",
};

const VERSIONS = `CREATE VIEW versions AS SELECT k, v, ts
  FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts DESC) AS rn FROM b) WHERE rn = 1`;

/** After the job has ended, goes to each of several snapshots in order and back again, each time by way of another. */
async function expectRepeats(seed: number, sql: string, settings: Settings = {}): Promise<void> {
  const dice = new Dice(-seed);
  const tables = randomTables(dice, { late: true });
  const unbroken = (await start(tables, [VERSIONS, sql], settings)).finish();

  const run = await start(tables, [VERSIONS, sql], settings);
  const stops = Array.from({ length: 4 }, () => {
    run.scheduler.advance(Infinity, 1 + dice.below(10));
    return { snapshot: new Snapshot(run.scheduler), sent: run.changes.length };
  });
  expect(run.finish()).toEqual(unbroken);
  for (const { snapshot, sent } of [...stops, ...stops.toReversed()]) {
    stops[dice.below(stops.length)].snapshot.restore();
    run.scheduler.advance(Infinity, dice.below(5));
    snapshot.restore();
    run.changes.splice(0, Infinity, ...unbroken.slice(0, sent));
    expect(run.finish()).toEqual(unbroken);
  }
}

describe("snapshot, restore and continue equals an unbroken run", () => {
  it.for(seeds(80))("for query %i", async (seed, { onTestFailed }) => {
    const maker = new QueryMaker(new Dice(seed), "flink");
    const sql = seed % 3 === 0 ? maker.timed() : maker.relation(2);
    onTestFailed(() => console.error(sql));
    await expectRepeats(seed, sql, [{}, {}, {}, miniBatch(4), { "table.exec.state.ttl": "1 h" }][seed % 5]);
  });

  it.for(Object.entries(QUERIES))("for %s", async ([, sql]) => {
    for (const seed of seeds(4)) await expectRepeats(seed, sql);
  });
});
