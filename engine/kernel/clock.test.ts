import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createKernel } from "./kernel";
import { cellRun, fileCell, OPTIONS, pausedKernel, sqlCell, START, tableOf, view } from "./test-support";

const clicks = (delay = 1) => `CREATE TABLE clicks (
  page INT, lag_s INT, ts AS TIMESTAMPADD(SECOND, -lag_s, CURRENT_TIMESTAMP), WATERMARK FOR ts AS ts - INTERVAL '${delay}' SECOND
) WITH ('connector' = 'datagen', 'rows-per-second' = '400', 'fields.page.min' = '1', 'fields.page.max' = '5',
  'fields.lag_s.min' = '0', 'fields.lag_s.max' = '4');`;

const QUERIES = `
SELECT window_end, page, COUNT(*) FROM HOP(TABLE clicks, DESCRIPTOR(ts), INTERVAL '1' SECOND, INTERVAL '2' SECOND) GROUP BY window_start, window_end, page;
SELECT page, COUNT(DISTINCT lag_s), MAX(RAND()) FROM clicks GROUP BY page;
CREATE TABLE relay (page INT) WITH ('connector' = 'kafka', 'topic' = 'relay', 'properties.bootstrap.servers' = 'broker:9092',
  'scan.startup.mode' = 'earliest-offset', 'format' = 'json');
INSERT INTO relay SELECT page FROM clicks WHERE lag_s = 0;
SELECT SUM(page) FROM relay;`;

const notebook = [sqlCell("tables", clicks()), sqlCell("q", QUERIES)];
const everything = async (kernel) => Promise.all(["q/0", "q/1", "q/2", "q/3"].map((id) => tableOf(kernel, id)));

test("seeking to an instant, from wherever, gives the tables of running straight to it", async () => {
  const wanderer = await pausedKernel(...notebook);
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 0, max: 30_000 }), async (offset) => {
      const straight = await pausedKernel(...notebook);
      await Promise.all([straight.seek({ time: START + offset }), wanderer.seek({ time: START + offset })]);
      expect(await everything(wanderer)).toEqual(await everything(straight));
      await straight.close();
    }),
    { seed: 1, numRuns: 12 },
  );
  await wanderer.close();
});

test("a seek to just after a snapshot that forgot its logs still gives every kept row and mark", async () => {
  const hops =
    "SELECT page, window_end FROM HOP(TABLE clicks, DESCRIPTOR(ts), INTERVAL '1' SECOND, INTERVAL '20' SECOND)";
  const top = `SELECT page FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY page) AS n
    FROM HOP(TABLE clicks, DESCRIPTOR(ts), INTERVAL '1' SECOND, INTERVAL '20' SECOND)) WHERE n = 1`;
  const cells = [sqlCell("tables", clicks()), sqlCell("q", `${hops}; ${top}`)];
  const shown = async (kernel) => [
    await view(kernel, { kind: "changelog", resultId: "q/0", offset: 0, limit: 50, encoding: "retract" }),
    await view(kernel, { kind: "table", resultId: "q/0", offset: 0, limit: 50 }),
    await view(kernel, { kind: "timeline", resultId: "q/1" }),
  ];
  const [wanderer, straight] = [await pausedKernel(...cells), await pausedKernel(...cells)];
  await wanderer.seek({ step: 30_000 });
  for (let step = 5000; step < 20_000; step += 900) {
    await wanderer.seek({ step: 0 });
    await Promise.all([wanderer.seek({ step }), straight.seek({ step })]);
    expect(await shown(wanderer)).toEqual(await shown(straight));
  }
  await Promise.all([wanderer.close(), straight.close()]);
});

test("playing at a pace gives what going flat out gives", async () => {
  const paced = await pausedKernel(...notebook);
  await paced.setSpeed(20);
  await paced.setPaused(false);
  await expect
    .poll(async () => (await paced.frame({})).clock.now.time, { timeout: 60_000 })
    .toBeGreaterThan(START + 5000);
  await paced.setPaused(true);
  const flat = await pausedKernel(...notebook);
  await flat.seek({ step: (await paced.frame({})).clock.now.step });
  expect(await everything(paced)).toEqual(await everything(flat));
  await Promise.all([paced.close(), flat.close()]);
});

describe("actions", () => {
  const source = { resultId: "q/0", nodeId: 0 };

  async function meddled() {
    const kernel = await pausedKernel(...notebook);
    await kernel.seek({ time: START + 3000 });
    await kernel.act({ kind: "stall", source, stalled: true });
    await kernel.seek({ time: START + 5000 });
    await kernel.act({ kind: "stall", source, stalled: false });
    await kernel.act({ kind: "run", cells: [sqlCell("later", "SELECT COUNT(*) FROM clicks")] });
    await kernel.seek({ time: START + 6000 });
    await kernel.act({ kind: "inject", source, eventTime: START + 60_000, values: [["page", "99"]] });
    await kernel.seek({ time: START + 8000 });
    return kernel;
  }

  test("a replay brings another kernel to the same instant", async () => {
    const [original, reader] = [await meddled(), createKernel()];
    await reader.reset(OPTIONS, structuredClone(await original.replay()));
    expect((await reader.frame({})).clock).toEqual((await original.frame({})).clock);
    expect(await everything(reader)).toEqual(await everything(original));
    expect(await tableOf(reader, "later/0")).toEqual(await tableOf(original, "later/0"));
  });

  test("they happen again after a rewind, unless the user does something else first", async () => {
    const kernel = await meddled();
    const before = await everything(kernel);
    await kernel.seek({ time: START + 1000 });
    expect((await kernel.frame({})).cells.map(({ cellId }) => cellId)).toEqual(["tables", "q"]);
    await kernel.seek({ time: START + 8000 });
    expect(await everything(kernel)).toEqual(before);

    await kernel.seek({ time: START + 1000 });
    await kernel.act({ kind: "stop", cellId: "nothing" });
    await kernel.seek({ time: START + 8000 });
    const untouched = await pausedKernel(...notebook);
    await untouched.seek({ time: START + 8000 });
    expect(await everything(kernel)).toEqual(await everything(untouched));
  });

  test("a damaged replay is refused", async () => {
    const replay = {
      actions: [{ at: { time: START, step: -1 }, action: { kind: "stop" } }],
      until: { time: START, step: 0 },
      paused: true,
    };
    await expect(createKernel().reset(OPTIONS, replay)).rejects.toThrow("actions.0.at.step");
  });

  test("an injected value that does not fit its column is refused", async () => {
    const kernel = await pausedKernel(...notebook);
    expect(await kernel.act({ kind: "inject", source, eventTime: START, values: [["page", "many"]] })).toEqual({
      error: expect.stringContaining("'many'"),
    });
  });
});

test("a revision plays the same rows through the new SQL", async () => {
  const kernel = await pausedKernel(...notebook);
  await kernel.seek({ time: START + 10_000 });
  const [before] = (await cellRun(kernel, "q")).results;
  await kernel.revise([sqlCell("tables", clicks(5))]);
  const [after] = (await cellRun(kernel, "q")).results;
  expect(before.lateRows).toBeGreaterThan(0);
  expect(after).toMatchObject({ lateRows: 0, inputRows: before.inputRows });
});

test("revisions in quick succession end at the same time with the last text, and the results never blink out", async () => {
  const kernel = await pausedKernel(...notebook);
  await kernel.seek({ time: START + 10_000 });
  const { runId, results } = await cellRun(kernel, "q");
  const revisions = [];
  for (const delay of [2, 3, 5]) {
    revisions.push(kernel.revise([sqlCell("tables", clicks(delay))]));
    await new Promise(setImmediate);
    expect(await cellRun(kernel, "q")).toMatchObject({ runId, results: { length: results.length } });
  }
  await Promise.all(revisions);
  expect((await cellRun(kernel, "q")).results[0]).toMatchObject({ lateRows: 0, inputRows: results[0].inputRows });
});

test("steps go forward and back by row, watermark and output", async () => {
  const kernel = await pausedKernel(
    fileCell(
      "t.csv",
      [1, 7, 4, 12, 25].map((second) => `2024-01-01 00:00:${String(second).padStart(2, "0")}\n`).join(""),
    ),
    sqlCell(
      "q",
      `CREATE TABLE t (ts TIMESTAMP(3), WATERMARK FOR ts AS ts) WITH ('connector' = 'filesystem', 'path' = 't.csv', 'format' = 'csv');
      SELECT COUNT(*) FROM TUMBLE(TABLE t, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start, window_end`,
    ),
  );
  const after = async (unit, direction) => {
    const moved = await kernel.step(unit, direction, "q/0");
    const [{ inputRows, rows }] = (await cellRun(kernel, "q")).results;
    return [moved, inputRows, rows];
  };
  expect(await after("row", "forward")).toEqual([true, 1, 0]);
  expect(await after("watermark", "forward")).toEqual([true, 2, 0]);
  expect(await after("watermark", "forward")).toEqual([true, 4, 1]);
  expect(await after("row", "back")).toEqual([true, 3, 0]);
  expect(await after("output", "forward")).toEqual([true, 4, 1]);
  expect(await after("output", "forward")).toEqual([true, 5, 2]);
  expect(await after("output", "back")).toEqual([true, 4, 1]);
  expect(await after("output", "back")).toEqual([true, 0, 0]);
  expect(await after("row", "back")).toEqual([false, 0, 0]);
});

test("the plan and the state show the same instant", async () => {
  const kernel = await pausedKernel(...notebook);
  await kernel.seek({ time: START + 999 });
  const { nodes } = await view(kernel, { kind: "plan", resultId: "q/1" });
  const aggregate = nodes.find(({ kind }) => kind === "aggregate");
  expect(aggregate).toMatchObject({ rowsIn: 400, changelog: "retract" });
  const { parts } = await view(kernel, { kind: "state", resultId: "q/1", nodeId: aggregate.id, limit: 3 });
  expect(parts[0]).toMatchObject({ keyColumns: ["page"], more: true, lines: { length: 3 } });
});
