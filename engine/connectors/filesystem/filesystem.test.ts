import { gzipSync } from "fflate";
import { expect, test } from "vitest";
import { cellRun, fileCell, pausedKernel, sqlCell, START, tableOf, view } from "../../kernel/test-support";
import type { Kernel } from "../../kernel/protocol";
import { fileTable, table, TestSession } from "../test-support";

const TICKS = `CREATE TABLE ticks (n INT, ts AS TIMESTAMPADD(MINUTE, n * 20, TIMESTAMP '2024-01-01 00:00:00.000'), WATERMARK FOR ts AS ts)
  WITH ('connector' = 'datagen', 'rows-per-second' = '1', 'fields.n.kind' = 'sequence', 'fields.n.start' = '0', 'fields.n.end' = '9999');`;

function hourly(options: Record<string, string>, settings = "SET 'execution.checkpointing.interval' = '1 s';") {
  const sink = table(
    "sink",
    "n INT, dt STRING, hr STRING",
    { connector: "filesystem", path: "out", format: "csv", ...options },
    "dt, hr",
  );
  return pausedKernel(
    sqlCell(
      "c",
      `${settings} ${TICKS} ${sink} INSERT INTO sink SELECT n, DATE_FORMAT(ts, 'yyyy-MM-dd'), DATE_FORMAT(ts, 'HH') FROM ticks`,
    ),
  );
}

/** The hours that have a visible file of this kind, at a time on the clock. */
async function hoursWith(kernel: Kernel, name: string, seconds: number) {
  await kernel.seek({ time: START + seconds * 1000 });
  const { files } = await view(kernel, { kind: "catalog" });
  return files.flatMap((file) => new RegExp(`hr=(\\d+)/${name}`).exec(file.name)?.[1] ?? []);
}

const BY_WATERMARK = {
  "sink.partition-commit.policy.kind": "success-file",
  "sink.partition-commit.trigger": "partition-time",
  "sink.partition-commit.delay": "1 h",
  "partition.time-extractor.timestamp-pattern": "$dt $hr:00:00",
};

test("a partition is committed once the watermark passes its time and the delay, and a rewind takes that back", async () => {
  const kernel = await hourly(BY_WATERMARK);
  expect(await hoursWith(kernel, "_SUCCESS", 9.5)).toEqual(["00", "01"]);
  expect(await hoursWith(kernel, "part-", 9.5)).toEqual(["00", "01"]);
  expect(await hoursWith(kernel, "_SUCCESS", 2.5)).toEqual([]);
  expect(await hoursWith(kernel, "_SUCCESS", 9.5)).toEqual(["00", "01"]);
});

test("the watermark's time zone moves the commit", async () => {
  const kernel = await hourly({ ...BY_WATERMARK, "sink.partition-commit.watermark-time-zone": "America/Sao_Paulo" });
  expect(await hoursWith(kernel, "_SUCCESS", 9.5)).toEqual([]);
  expect(await hoursWith(kernel, "_SUCCESS", 15.5)).toEqual(["00"]);
});

test("by processing time, a partition is committed a delay after its first row", async () => {
  const kernel = await hourly({
    "sink.partition-commit.policy.kind": "success-file",
    "sink.partition-commit.delay": "20 s",
  });
  expect(await hoursWith(kernel, "_SUCCESS", 19)).toEqual([]);
  expect(await hoursWith(kernel, "_SUCCESS", 22.5)).toEqual(["00"]);
});

test("a CSV file stays hidden until it rolls, and a Parquet file until the next checkpoint", async () => {
  const rolling = await hourly({
    "sink.rolling-policy.rollover-interval": "9 s",
    "sink.rolling-policy.check-interval": "5 s",
  });
  expect(await hoursWith(rolling, "part-", 9)).toEqual([]);
  expect(await hoursWith(rolling, "part-", 11)).toEqual(["00"]);
  expect(await hoursWith(await hourly({ format: "parquet" }), "part-", 2.5)).toContain("00");
});

test("an endless job without checkpoints is warned that a cluster would commit nothing", async () => {
  const kernel = await hourly({}, "");
  await kernel.seek({ time: START + 11_000 });
  expect(JSON.stringify(await cellRun(kernel, "c"))).toContain("would commit no file");
});

test("a monitored folder gives the rows of files that come later", async () => {
  const source = fileTable("t", "n INT", "in", "csv", { "source.monitor-interval": "5 s" });
  const kernel = await pausedKernel(fileCell("in/a.csv", "1"), sqlCell("c", `${source} SELECT * FROM t`));
  const [{ id }] = (await cellRun(kernel, "c")).results;
  await kernel.act({ kind: "run", cells: [fileCell("in/b.csv", "2")] });
  await kernel.seek({ time: START + 4000 });
  expect(await tableOf(kernel, id)).toEqual([["1"]]);
  await kernel.seek({ time: START + 6000 });
  expect(await tableOf(kernel, id)).toEqual([["1"], ["2"]]);
});

test("a rewind goes back into a compressed file", async () => {
  const content = gzipSync(new TextEncoder().encode(Array.from({ length: 60_000 }, (_, n) => `${n}\n`).join("")));
  const kernel = await pausedKernel(
    { id: "f", kind: "file", name: "t.csv.gz", content },
    sqlCell("c", `${fileTable("t", "n BIGINT", "t.csv.gz", "csv")} SELECT SUM(n) FROM t`),
  );
  const [{ id }] = (await cellRun(kernel, "c")).results;
  await kernel.seek({ step: 50_000 });
  await kernel.seek({ step: 20_000 });
  await kernel.seek({ time: START + 1000 });
  expect(await tableOf(kernel, id)).toEqual([[String((60_000 * 59_999) / 2)]]);
});

test("DATE and NULL partitions are read back, which Flink cannot do", async () => {
  const session = new TestSession();
  const rows =
    await session.run(`${table("t", "n INT, d DATE, p STRING", { connector: "filesystem", path: "s3://bucket/out", format: "csv" }, "d, p")}
    INSERT INTO t VALUES (1, DATE '2024-01-02', CAST(NULL AS STRING)); SELECT * FROM t`);
  expect(rows).toEqual(["+I 1 | 2024-01-02 | NULL"]);
  expect(session.engine.connectors.files.list()[0].name).toMatch(
    /^bucket\/out\/d=2024-01-02\/p=__DEFAULT_PARTITION__\/part-/,
  );
});

test("an overwrite that fails leaves the old rows", async () => {
  const session = new TestSession({ files: { "out/a.csv": "1\n", "bad.csv": "2\nx\n" } });
  const failure =
    await session.failure(`SET 'execution.runtime-mode' = 'batch'; ${fileTable("t", "n INT", "out", "csv")}
    ${fileTable("bad", "n INT", "bad.csv", "csv")} INSERT OVERWRITE t SELECT * FROM bad`);
  expect(failure).toContain("bad.csv line 2");
  expect(await session.run("SELECT * FROM t")).toEqual(["+I 1"]);
});
