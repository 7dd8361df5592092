import { expect, test } from "vitest";
import { cellRun, sqlCell, view } from "../test-support";
import { at, ran, seconds, tumbling, WINDOW_JOIN, windowed } from "./test-support";

test("each insert of a statement set has its own plan, late rows and diagnoses", async () => {
  const { kernel } = await ran(
    `CREATE TABLE x (e TIMESTAMP(3), n BIGINT) WITH ('connector' = 'blackhole');
     CREATE TABLE y (k STRING) WITH ('connector' = 'blackhole');
     EXECUTE STATEMENT SET BEGIN INSERT INTO x ${windowed(tumbling("t"))}; INSERT INTO y SELECT k FROM t; END`,
    "a1 a15 a2",
  );
  const { results } = await cellRun(kernel, "q");
  expect(results.map(({ lateRows, diagnoses }) => [lateRows, diagnoses.length])).toEqual([
    [1, 1],
    [0, 0],
  ]);
  const [x, y] = await Promise.all(results.map(({ id }) => view(kernel, { kind: "plan", resultId: id })));
  expect(x.nodes.filter(({ kind }) => kind !== "calc").map(({ kind }) => kind)).toEqual([
    "source",
    "windowAggregate",
    "sink",
  ]);
  expect(y.nodes.map(({ kind }) => kind)).toEqual(["source", "calc", "sink"]);
  expect(y.nodes[0].id).toBe(x.nodes[0].id);
  const timelines = await Promise.all(results.map(({ id }) => view(kernel, { kind: "timeline", resultId: id })));
  expect(timelines.map(({ subjects }) => subjects.map(({ title }) => title))).toEqual([["WindowAggregate"], ["t"]]);
});

test("windows that only label their rows are drawn, and say that they never fire", async () => {
  const query = "SELECT * FROM HOP(TABLE t, DESCRIPTOR(ts), INTERVAL '5' SECOND, INTERVAL '10' SECOND)";
  const { timeline, why } = await ran(query, "a6 a12 a7");
  const { bands } = await timeline();
  expect(bands.map(({ start, end, rows }) => [seconds(start), seconds(end), rows])).toEqual([
    [0, 10, 2],
    [5, 15, 3],
    [10, 20, 1],
  ]);
  expect(await why({ kind: "band", id: bands[0].id })).toMatchObject({
    marks: [0, 2],
    sentences: [expect.stringContaining("2 rows"), expect.stringContaining("never fires")],
  });
});

test("a regular join shows the watermarks of both its tables", async () => {
  const { kernel, timeline } = await ran("SELECT t.ts FROM t JOIN u ON t.k = u.k", "a1 a2 a3", { u: "a20 a30 a40" });
  await kernel.seek({ step: 3 });
  expect((await timeline()).inputWatermarks.map(({ name, state }) => [name, state])).toEqual([
    ["t", "holding"],
    ["u", "ahead"],
  ]);
});

test("of many partitions, the one that holds the watermark back is drawn", async () => {
  const rows = "a5 a5 a5 a5 a5 a5 a5 a5 a5 a1 a6 a6";
  const { kernel, timeline } = await ran(windowed(tumbling("t")), rows + " a7".repeat(10), {
    options: ", 'weir.partitions' = '10'",
  });
  await kernel.seek({ step: 11 });
  expect((await timeline()).inputWatermarks.filter(({ state }) => state === "holding")).toMatchObject([
    { name: "partition 9" },
  ]);
});

test.each([
  ["a window join", WINDOW_JOIN],
  ["a sort", "SELECT * FROM t ORDER BY ts"],
  ["a bounded frame", "SELECT COUNT(*) OVER (PARTITION BY k ORDER BY ts ROWS 2 PRECEDING) FROM t"],
  [
    "a deduplication",
    "SELECT k FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts) AS n FROM t) WHERE n = 1",
  ],
])("for %s, each delay's count of dropped rows is what running with it gives", async (_, query) => {
  const { kernel, nodeId, timeline } = await ran(query, "a1 a12 b7 a26 a14 b33 a3 a40 b29 a38", {
    u: "a2 a11 a13 a15 a17 a31 a35 a37 a45",
    paced: true,
  });
  const [{ cellId, parts, choices }] = (await view(kernel, { kind: "knobs", resultId: "q/0", nodeId })).knobs;
  expect(new Set(choices.map(({ dropped }) => dropped)).size).toBeGreaterThan(1);
  for (const { sql, dropped } of choices) {
    await kernel.revise([sqlCell(cellId, parts.join(sql))]);
    expect([sql, (await timeline()).counts.late]).toEqual([sql, dropped]);
  }
});

test("late rows are listed with how late each was, and with a time that the plan has pruned", async () => {
  const { why } = await ran(WINDOW_JOIN, "a1 a15 a2 a9", { u: "a30 a31 a32 a33", paced: true });
  const [{ columns, rows }] = (await why({ kind: "late" })).evidence;
  expect([columns, ...rows].map((cells) => cells.slice(0, 2))).toEqual([
    ["behind the watermark", "event time"],
    ["13 s", at(2)],
    ["6 s", at(9)],
  ]);
});
