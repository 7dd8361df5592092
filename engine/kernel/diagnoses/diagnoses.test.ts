import { expect, test } from "vitest";
import { applyEdits } from "../../sql/error";
import { cellRun, fileCell, pausedKernel, sqlCell, START } from "../test-support";

const topic = (
  name,
  options = "",
  key = "",
) => `CREATE TABLE ${name} (id INT, ts TIMESTAMP(3), WATERMARK FOR ts AS ts - INTERVAL '2' SECOND ${key})
  WITH ('connector' = 'kafka', 'topic' = '${name}', 'properties.bootstrap.servers' = 'broker:9092', 'format' = 'csv' ${options});`;
const EARLIEST = ", 'scan.startup.mode' = 'earliest-offset'";
const file = (
  name,
  options = "",
) => `CREATE TABLE ${name} (id INT, ts TIMESTAMP(3), WATERMARK FOR ts AS ts - INTERVAL '2' SECOND)
  WITH ('connector' = 'filesystem', 'path' = '${name}.csv', 'format' = 'csv' ${options});`;
const lines = (...times) =>
  times.map((time, i) => `${i + 1},${time.length > 5 ? time : `2024-01-01 10:${time}`}\n`).join("");
const windows = (table) =>
  `SELECT window_end, COUNT(*) FROM TUMBLE(TABLE ${table}, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start, window_end`;
const BOTH = "CREATE VIEW merged AS SELECT * FROM a UNION ALL SELECT * FROM b;";

async function diagnoses(sql, { topics = {}, files = {}, seconds = 1 } = {}) {
  const kernel = await pausedKernel(...Object.entries(files).map(([name, text]) => fileCell(`${name}.csv`, text)));
  for (const [name, text] of Object.entries(topics)) await kernel.act({ kind: "produce", topic: name, text });
  await kernel.act({ kind: "run", cells: [sqlCell("q", sql)] });
  await kernel.seek({ time: START + seconds * 1000 });
  const { results, problems } = await cellRun(kernel, "q");
  await kernel.close();
  expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  return results.at(-1).diagnoses;
}

test("the newest window names its end, the watermark, and the row that would close it", async () => {
  const found = await diagnoses(topic("a", EARLIEST) + windows("a"), {
    topics: { a: lines("00:01", "00:13", "00:15") },
  });
  expect(found).toMatchObject([{ code: "waiting-for-watermark" }]);
  expect(found[0].message).toMatch(/ends at .*10:00:20\.000.*watermark is .*10:00:13\.000.*row of a .*10:00:21\.999/);
});

test("an input that holds the watermark back is named, with the idle timeout", async () => {
  const sql = topic("a", EARLIEST) + topic("b", EARLIEST) + BOTH + windows("merged");
  const [found] = await diagnoses(sql, { topics: { a: lines("00:01", "00:30"), b: lines("00:03") } });
  expect(found).toMatchObject({ code: "held-back", hint: expect.stringContaining("table.exec.source.idle-timeout") });
  expect(found.message).toMatch(/but b is at .*10:00:01\.000 and holds it back, while a is at .*10:00:28\.000/);
});

test("when every input is idle, it says that only a new row helps", async () => {
  const sql = `SET 'table.exec.source.idle-timeout' = '2 s'; ${topic("a", EARLIEST)} ${windows("a")}`;
  expect(await diagnoses(sql, { topics: { a: lines("00:01") }, seconds: 3 })).toMatchObject([{ code: "all-idle" }]);
});

test("a temporal join that waits gives both watermarks and the rows held", async () => {
  const sql = `${topic("a", EARLIEST)} ${topic("b", EARLIEST)}
    CREATE VIEW latest AS SELECT id, ts FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY id ORDER BY ts DESC) AS n FROM b) WHERE n = 1;
    SELECT a.id FROM a JOIN latest FOR SYSTEM_TIME AS OF a.ts ON a.id = latest.id`;
  const [found] = await diagnoses(sql, { topics: { a: lines("00:10", "00:30"), b: lines("00:03") } });
  expect(found.message).toMatch(/temporal join holds \d rows.*b is at .*10:00:01\.000.*a is at .*10:00:28\.000/);
});

test("late rows are counted, with the delay that would have kept them", async () => {
  const [found] = await diagnoses(file("a") + windows("a"), {
    files: { a: lines("00:01", "00:16", "00:09", "00:05") },
  });
  expect(found.message).toMatch(/^2 rows came too late.*watermark was .*10:00:14\.000/);
  expect(found.hint).toContain("INTERVAL '7' SECOND");
  expect(
    await diagnoses(file("a").replace("'2'", "'7'") + windows("a"), {
      files: { a: lines("00:01", "00:16", "00:09", "00:05") },
    }),
  ).toEqual([]);
});

test("one row from the far future is pointed out", async () => {
  const [found] = await diagnoses(file("a") + windows("a"), {
    files: { a: lines("00:01", "2042-01-01 10:00:02", "00:03") },
  });
  expect(found).toMatchObject({ code: "future-row", message: expect.stringMatching(/a\.csv line 2.*2042-01-01/) });
});

test("a filter or a join that matches nothing is the place where rows stop", async () => {
  const files = { a: lines("00:01", "00:02"), b: lines("00:03") };
  const [filter] = await diagnoses(`${file("a")} SELECT COUNT(*) FROM a WHERE id > 5`, { files });
  expect(filter).toMatchObject({ code: "nothing-matches", message: expect.stringMatching(/id > 5.*took in 2 rows/) });
  const [join] = await diagnoses(`${file("a")} ${file("b")} SELECT a.id FROM a JOIN b ON a.id = b.id + 5`, { files });
  expect(join.message).toMatch(/^The join on a\.id = .*id \+ 5 took in 2 rows of a and 1 row of b/);
});

test("a topic read from its latest offset says what was skipped", async () => {
  const sql = `${topic("a", ", 'scan.startup.mode' = 'latest-offset'")} SELECT id FROM a`;
  expect(await diagnoses(sql, { topics: { a: lines("00:01", "00:02") } })).toMatchObject([
    { code: "no-input", message: expect.stringMatching(/latest.*2|2.*latest/) },
  ]);
});

test("a processing-time window that the end of input left open is explained", async () => {
  const sql = `${file("a")} CREATE VIEW v AS SELECT id, PROCTIME() AS ts FROM a; ${windows("v")}`;
  expect(await diagnoses(sql, { files: { a: lines("00:01") } })).toMatchObject([
    { code: "waiting-for-clock", severity: "warning" },
  ]);
});

test("records that ignore-parse-errors passed over are counted", async () => {
  const sql = `CREATE TABLE a (id INT) WITH ('connector' = 'filesystem', 'path' = 'a.csv', 'format' = 'json', 'json.ignore-parse-errors' = 'true'); SELECT id FROM a`;
  expect(await diagnoses(sql, { files: { a: '{"id":1}\n{oops\n' } })).toMatchObject([
    { code: "skipped-records", hint: expect.stringContaining("line 2") },
  ]);
});

test("state that nothing bounds is reported once it is large", async () => {
  const sql = "CREATE TABLE a (id BIGINT) WITH ('connector' = 'datagen'); SELECT id, COUNT(*) FROM a GROUP BY id";
  expect(await diagnoses(sql, { seconds: 2 })).toMatchObject([
    { code: "growing-state", hint: expect.stringMatching(/ttl/i) },
  ]);
});

test("a column that the planner named goes by what it computes", async () => {
  const sql = `${file("a")} SELECT id FROM a GROUP BY id HAVING SUM(id * 2) > 50`;
  const [{ message }] = await diagnoses(sql, { files: { a: lines("00:01") } });
  expect(message).toContain("The filter SUM(id * 2) > 50 took in 1 row");
});

test.each([
  ["late-rows", file("a") + windows("a"), { files: { a: lines("00:01", "00:16", "00:09") } }],
  [
    "held-back",
    topic("a", EARLIEST) + topic("b", EARLIEST) + BOTH + windows("merged"),
    { topics: { a: lines("00:01", "00:30"), b: lines("00:03") }, seconds: 6 },
  ],
])("the fix that comes with %s cures it", async (code, sql, input) => {
  const { cellFix } = (await diagnoses(sql, input)).find((found) => found.code === code);
  expect((await diagnoses(applyEdits(sql, cellFix.edits), input)).map((found) => found.code)).not.toContain(code);
});
