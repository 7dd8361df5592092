import { describe, expect, test } from "vitest";
import { EngineSession } from "../library/session";
import { prepareStatement } from "../statements/execute";
import { Checkpoints } from "./checkpoints";

const visits = (visitors) => `CREATE TABLE visits (
  visitor INT, dwell INT, note STRING, lag_ms INT, ts AS TO_TIMESTAMP_LTZ(UNIX_TIMESTAMP() * 1000 - lag_ms, 3),
  WATERMARK FOR ts AS ts - INTERVAL '1' SECOND
) WITH ('connector' = 'datagen', 'rows-per-second' = '1000', 'fields.note.length' = '200',
  'fields.visitor.min' = '1', 'fields.visitor.max' = '${visitors}', 'fields.dwell.min' = '1', 'fields.dwell.max' = '50',
  'fields.lag_ms.min' = '0', 'fields.lag_ms.max' = '3000')`;

async function started(statements, checkpoints = new Checkpoints()) {
  const { engine } = new EngineSession({ seed: 1 });
  const { plan } = statements.map((sql) => prepareStatement(sql, engine.context)).at(-1);
  const changes = [];
  const job = await engine.start(plan, { output: () => (kind, row) => changes.push(`${kind} ${row}`) });
  const { scheduler } = engine;
  function runTo(step) {
    while (scheduler.step < step && job.running) {
      checkpoints.consider(scheduler, 0);
      scheduler.advance(Infinity, Math.min(1000, step - scheduler.step));
    }
    if (job.error) throw job.error;
  }
  return { scheduler, job, checkpoints, changes, runTo };
}

const TTL = "SET 'table.exec.state.ttl' = '2 s'";
const EARLY =
  "SET 'table.exec.emit.early-fire.enabled' = 'true'; SET 'table.exec.emit.early-fire.delay' = '700 ms'".split("; ");
const plain = "(SELECT visitor, dwell FROM visits)";

describe("a checkpoint goes on as the run did, after the state has moved on, for", () => {
  test.each([
    ["totals that expire", TTL, "SELECT visitor, SUM(dwell), COUNT(DISTINCT dwell) FROM visits GROUP BY visitor"],
    ["an outer join that expires", TTL, `SELECT * FROM ${plain} a FULL JOIN ${plain} b ON a.visitor = b.visitor + 1`],
    ["sessions", "SELECT visitor, SUM(dwell) FROM visits GROUP BY visitor, SESSION(ts, INTERVAL '1' SECOND)"],
    [
      "early results",
      ...EARLY,
      "SELECT visitor, SUM(dwell) FROM visits GROUP BY visitor, TUMBLE(ts, INTERVAL '4' SECOND)",
    ],
    [
      "cumulating windows",
      `SELECT visitor, SUM(dwell) FROM CUMULATE(TABLE visits, DESCRIPTOR(ts), INTERVAL '2' SECOND, INTERVAL '8' SECOND)
      GROUP BY visitor, window_start, window_end`,
    ],
    ["the top of totals", "SELECT visitor, SUM(dwell) AS s FROM visits GROUP BY visitor ORDER BY s LIMIT 50"],
    [
      "the top three",
      `SELECT * FROM (SELECT visitor, dwell, ROW_NUMBER() OVER (PARTITION BY visitor ORDER BY dwell) AS n FROM visits)
      WHERE n <= 3`,
    ],
  ])("%s", async (_, ...statements) => {
    const { checkpoints, changes, runTo } = await started([visits(1500), ...statements]);
    runTo(10_000);
    const [early, late] = [5000, Infinity].map((step) => checkpoints.latestBy({ time: Infinity, step }).snapshot);
    runTo(16_000);
    const unbroken = changes.splice(0);
    for (const snapshot of [late, early, late]) {
      snapshot.restore();
      runTo(16_000);
      const again = changes.splice(0);
      expect(again.length).toBeGreaterThan(100);
      expect(again.join("\n") === unbroken.slice(-again.length).join("\n")).toBe(true);
    }
  });
});

test("checkpoints go on being taken while state grows by key", async () => {
  const { checkpoints, job, runTo } = await started([visits(1e9), "SELECT DISTINCT visitor FROM visits"]);
  runTo(200_000);
  expect(job.stateSize()).toBeGreaterThan(190_000);
  expect(checkpoints.steps.at(-1)).toBeGreaterThan(160_000);
});

test("none is taken that would have one step copy a great many rows", async () => {
  const oneKey = "SELECT COUNT(*) OVER (ORDER BY p ROWS 1000000 PRECEDING) FROM (SELECT PROCTIME() AS p FROM visits)";
  const { checkpoints, runTo } = await started([visits(1), oneKey]);
  runTo(170_000);
  expect(checkpoints.steps.at(-1)).toBeLessThan(152_000);
  expect(checkpoints.steps.at(-1)).toBeGreaterThan(120_000);
});

test("wide rows leave fewer checkpoints, spread over the run, within the cap on bytes", async () => {
  const cap = 4 * 2 ** 20;
  const keptOf = async (column) => {
    const query = `SELECT visitor, LAST_VALUE(${column}) FROM visits GROUP BY visitor`;
    const { checkpoints, runTo } = await started([visits(2000), query], new Checkpoints(cap));
    runTo(60_000);
    expect(checkpoints.bytes).toBeLessThanOrEqual(cap);
    return checkpoints.steps;
  };
  const [narrow, wide] = [await keptOf("dwell"), await keptOf("note")];
  expect(wide.length).toBeLessThan(narrow.length);
  expect([wide[0], wide.at(-1)]).toEqual([0, 55_000]);
});
