import { expect, test } from "vitest";
import { fileCell, pausedKernel, sqlCell, START, tableOf, view } from "../kernel/test-support";

const topics = (
  names,
  options = "",
) => `CREATE TABLE t (ts TIMESTAMP(3), WATERMARK FOR ts AS ts) WITH ('connector' = 'kafka', 'topic' = '${names}',
  'properties.bootstrap.servers' = 'broker:9092', 'scan.startup.mode' = 'earliest-offset', 'format' = 'csv' ${options});`;

async function started(sql, records) {
  const kernel = await pausedKernel();
  const produce = (topic, second) => kernel.act({ kind: "produce", topic, text: `2024-01-01 10:00:${second}` });
  for (const [topic, second] of records) await produce(topic, second);
  await kernel.act({ kind: "run", cells: [sqlCell("q", `${sql} SELECT ts, CURRENT_WATERMARK(ts) FROM t`)] });
  const watermarkAt = async (millis) => {
    await kernel.seek({ time: START + millis });
    return (await view(kernel, { kind: "plan", resultId: "q/0" })).nodes.at(-1).watermark?.slice(17, 19);
  };
  return { kernel, produce, watermarkAt };
}

test("a Kafka source sends its watermark at each interval of the clock", async () => {
  const { watermarkAt } = await started(topics("a"), [
    ["a", 10],
    ["a", 30],
  ]);
  expect([await watermarkAt(199), await watermarkAt(200)]).toEqual([undefined, "30"]);
});

test("the interval is a setting", async () => {
  const { watermarkAt } = await started(`SET 'pipeline.auto-watermark-interval' = '1 s'; ${topics("a")}`, [["a", 10]]);
  expect([await watermarkAt(999), await watermarkAt(1000)]).toEqual([undefined, "10"]);
});

test("on-event emission does not wait for the clock", async () => {
  const { watermarkAt } = await started(topics("a", ", 'scan.watermark.emit.strategy' = 'on-event'"), [["a", 10]]);
  expect(await watermarkAt(0)).toBe("10");
});

test("the slowest partition decides, until it goes idle; when it comes back the watermark does not fall", async () => {
  const { watermarkAt, produce } = await started(topics("a;b", ", 'scan.watermark.idle-timeout' = '3 s'"), [
    ["a", 10],
    ["b", 20],
  ]);
  expect(await watermarkAt(2000)).toBe("10");
  await produce("b", 30);
  expect([await watermarkAt(2999), await watermarkAt(3000)]).toEqual(["10", "30"]);
  await produce("a", 15);
  await produce("b", 40);
  expect(await watermarkAt(4000)).toBe("30");
});

test("a stalled partition holds the watermark back, and loses no row", async () => {
  const { kernel, watermarkAt, produce } = await started(topics("a;b"), [
    ["a", 10],
    ["b", 20],
  ]);
  const stall = (stalled) =>
    kernel.act({ kind: "stall", source: { resultId: "q/0", nodeId: 0 }, partition: 0, stalled });
  await watermarkAt(1000);
  await stall(true);
  await produce("a", 25);
  expect(await watermarkAt(2000)).toBe("10");
  await stall(false);
  expect(await watermarkAt(3000)).toBe("20");
  expect(await tableOf(kernel, "q/0")).toHaveLength(3);
});

test("times before 1970 move the watermark, which on Flink they do not", async () => {
  const kernel = await pausedKernel(
    fileCell("t.csv", "1969-12-31 23:59:30\n1969-12-31 23:59:50\n"),
    sqlCell(
      "q",
      `CREATE TABLE t (ts TIMESTAMP(3), WATERMARK FOR ts AS ts) WITH ('connector' = 'filesystem', 'path' = 't.csv', 'format' = 'csv');
      SELECT CURRENT_WATERMARK(ts) FROM t`,
    ),
  );
  await kernel.seek({ time: START });
  expect(await tableOf(kernel, "q/0")).toEqual([[null], ["1969-12-31 23:59:30.000"]]);
});
