import { expect, test } from "vitest";
import { cellRun, fileCell, pausedKernel, sqlCell, START, tableOf, view } from "./test-support";

const numbers = (rate) => `CREATE TABLE numbers (n INT) WITH ('connector' = 'datagen', 'rows-per-second' = '${rate}',
  'fields.n.kind' = 'sequence', 'fields.n.start' = '1', 'fields.n.end' = '1000000');`;

test("a cell that is run again replaces its tables, settings and results", async () => {
  const kernel = await pausedKernel(
    sqlCell("a", `SET 'table.local-time-zone' = 'Asia/Tokyo'; ${numbers(1)} SELECT n FROM numbers`),
  );
  await kernel.act({ kind: "run", cells: [sqlCell("a", `${numbers(2)} SELECT NOW() FROM numbers`)] });
  await kernel.seek({ time: START });
  expect(await cellRun(kernel, "a")).toMatchObject({
    status: "running",
    problems: [],
    messages: ["Created table numbers"],
  });
  expect((await tableOf(kernel, "a/0"))[0]).toEqual(["2024-01-01 00:00:00.000"]);
  await kernel.close();
});

test("an error is placed within its cell, and the cells after it do not run", async () => {
  const text = "SELECT 1;\nSELECT nme FROM (VALUES ('x')) AS t (name)";
  const kernel = await pausedKernel(sqlCell("a", text), sqlCell("b", "SELECT 2"));
  const { cells } = await kernel.frame({});
  expect(cells.map(({ status }) => status)).toEqual(["failed"]);
  const [{ span, fix }] = cells[0].problems;
  expect(text.slice(span.start, span.end)).toBe("nme");
  expect(fix.edits).toEqual([{ span, text: "name" }]);
  await kernel.close();
});

test("a failure while running names the input row, and a rewind takes it back", async () => {
  const kernel = await pausedKernel(
    fileCell("t.csv", "1\nx\n"),
    sqlCell(
      "a",
      "CREATE TABLE t (s STRING) WITH ('connector' = 'filesystem', 'path' = 't.csv', 'format' = 'csv'); SELECT CAST(s AS INT) FROM t",
    ),
  );
  await kernel.seek({ time: START });
  expect((await cellRun(kernel, "a")).problems[0].message).toMatch(/'x'.*t\.csv line 2/s);
  await kernel.seek({ step: 1 });
  expect(await cellRun(kernel, "a")).toMatchObject({ status: "running", problems: [] });
  await kernel.close();
});

test("a query after a bounded insert finds its rows", async () => {
  const kernel = await pausedKernel(
    sqlCell(
      "a",
      `CREATE TABLE t (n INT) WITH ('connector' = 'filesystem', 'path' = 'out', 'format' = 'csv');
      INSERT INTO t VALUES (1), (2); SELECT SUM(n) FROM t`,
    ),
  );
  await kernel.seek({ time: START });
  expect(await tableOf(kernel, "a/0")).toEqual([["1"], ["2"]]);
  expect(await tableOf(kernel, "a/1")).toEqual([["3"]]);
  await kernel.close();
});

test("stop ends one cell's jobs and leaves the others running", async () => {
  const kernel = await pausedKernel(
    sqlCell("a", `${numbers(1)} SELECT n FROM numbers`),
    sqlCell("b", "SELECT n FROM numbers"),
  );
  await kernel.seek({ time: START + 2500 });
  await kernel.act({ kind: "stop", cellId: "a" });
  await kernel.seek({ time: START + 9500 });
  const { cells } = await kernel.frame({});
  expect(cells.map(({ status, results }) => [status, results[0].rows])).toEqual([
    ["stopped", 3],
    ["running", 10],
  ]);
  await kernel.close();
});

test("counters stay exact past the cap on kept rows", async () => {
  const kernel = await pausedKernel(
    sqlCell("a", `${numbers(10_000)} SELECT n FROM numbers; SELECT n, COUNT(*) FROM numbers GROUP BY n`),
  );
  await kernel.seek({ time: START + 4999 });
  for (const resultId of ["a/0", "a/1"]) {
    const { total, dropped, rows } = await view(kernel, { kind: "table", resultId, offset: "end", limit: 1 });
    expect(total).toBeLessThan(21_000);
    expect(total + dropped).toBe(50_000);
    expect(rows[0].cells[0]).toBe("50000");
  }
  await kernel.close();
});

test("removing a cell takes its table out of the catalog", async () => {
  const kernel = await pausedKernel(sqlCell("a", numbers(1)));
  expect((await view(kernel, { kind: "catalog" })).relations).toMatchObject([
    { name: "numbers", connector: "datagen" },
  ]);
  await kernel.act({ kind: "remove", cellId: "a" });
  expect((await view(kernel, { kind: "catalog" })).relations).toEqual([]);
  await kernel.close();
});
