import { expect, test } from "vitest";
import { cellRun, pausedKernel, sqlCell, START, tableOf, view } from "../../kernel/test-support";
import { StateStore } from "../../runtime/state/store";
import { table, TestSession } from "../test-support";
import { partitionOfKey } from "./partitioner";
import { RETAINED_RECORDS, Topics } from "./topics";

const KAFKA = {
  connector: "kafka",
  "properties.bootstrap.servers": "broker:9092",
  format: "json",
  "scan.startup.mode": "earliest-offset",
};
const TOPIC = { ...KAFKA, topic: "t" };
const BOUNDED = { ...TOPIC, "scan.bounded.mode": "latest-offset" };
const TICKS = table("ticks", "n INT", {
  connector: "datagen",
  "rows-per-second": "1",
  "fields.n.kind": "sequence",
  "fields.n.start": "0",
  "fields.n.end": "999",
});

test("a key goes to the partition that Kafka's own producer picks", async () => {
  const { Partitioners } = await import("kafkajs");
  const theirs = Partitioners.DefaultPartitioner();
  const partitionMetadata = Array.from({ length: 7 }, (_, partitionId) => ({
    partitionId,
    leader: 0,
    partitionErrorCode: 0,
    replicas: [],
    isr: [],
  }));
  for (const key of ["a", "ab", "abc", "abcd", "customer-世界-17"].map((text) => Buffer.from(text))) {
    expect(partitionOfKey(key, 7)).toBe(theirs({ topic: "t", partitionMetadata, message: { key, value: null } }));
  }
});

test("a query reads what another job writes, even if it starts first, and a rewind empties the topic again", async () => {
  const kernel = await pausedKernel(
    sqlCell(
      "read",
      `${table("matching", "n INT", { ...KAFKA, "topic-pattern": "t.*" })} SELECT COUNT(*), MAX(n) FROM matching`,
    ),
    sqlCell(
      "write",
      `${TICKS} ${table("t", "n INT", { ...TOPIC, "weir.topic.partitions": "3" })} INSERT INTO t SELECT * FROM ticks`,
    ),
  );
  const [{ id }] = (await cellRun(kernel, "read")).results;
  for (const rows of [600, 4, 300]) {
    await kernel.seek({ time: START + rows * 1000 - 500 });
    const [{ records, partitions }] = (await view(kernel, { kind: "catalog" })).topics;
    expect([partitions, Math.abs(records - rows) <= 1]).toEqual([3, true]);
    expect(await tableOf(kernel, id)).toEqual([[String(records), String(records - 1)]]);
  }
});

test("pasted lines become records, with keys and tombstones", async () => {
  const session = new TestSession();
  session.engine.connectors.topics.produceLines("t", "a:1\r\n\nb:2\na:\n", ":");
  const options = {
    connector: "upsert-kafka",
    topic: "t",
    "properties.bootstrap.servers": "b",
    "key.format": "raw",
    "value.format": "csv",
    "value.fields-include": "EXCEPT_KEY",
    "scan.bounded.mode": "latest-offset",
  };
  expect(
    await session.run(`${table("t", "k STRING PRIMARY KEY NOT ENFORCED, n INT", options)} SELECT * FROM t`),
  ).toEqual(["+I a | 1", "+I b | 2", "-D a | 1"]);
});

test("a bad record is named by its offset", async () => {
  const session = new TestSession();
  session.engine.connectors.topics.produceLines("t", '{"n":1}\n{"n":"x"}');
  expect(await session.failure(`${table("t", "n INT", BOUNDED)} SELECT * FROM t`)).toContain(
    't partition 0 offset 1: The field n is "x"',
  );
});

test.each([
  ["", "earliest-offset", "nothing has written to it"],
  ["{}\n{}", "latest-offset", "is read from offset 2 (latest-offset), which skips the 2 records"],
])("a query that reads nothing of %j from %s says why", async (text, mode, reason) => {
  const kernel = await pausedKernel();
  await kernel.act({ kind: "produce", topic: "t", text });
  await kernel.act({
    kind: "run",
    cells: [sqlCell("c", `${table("t", "n INT", { ...TOPIC, "scan.startup.mode": mode })} SELECT * FROM t`)],
  });
  await kernel.seek({ time: START + 10_000 });
  expect(JSON.stringify((await cellRun(kernel, "c")).results[0].diagnoses)).toContain(reason);
});

test("with checkpoints, a group goes on from where it ended", async () => {
  const options = {
    ...BOUNDED,
    "scan.startup.mode": "group-offsets",
    "properties.group.id": "g",
    "properties.auto.offset.reset": "earliest",
  };
  const rows = await new TestSession()
    .run(`SET 'execution.checkpointing.interval' = '1 s'; ${table("t", "n INT", options)}
    INSERT INTO t VALUES (1); SELECT * FROM t; INSERT INTO t VALUES (2); SELECT * FROM t`);
  expect(rows).toEqual(["+I 2"]);
});

test("each row may name its topic, among those of the table", async () => {
  const session = new TestSession();
  const rows = await session.run(`${table("t", "n INT, topic STRING METADATA", { ...BOUNDED, topic: "a;b" })}
    INSERT INTO t VALUES (1, 'b'), (2, 'a'); SELECT * FROM t`);
  expect(rows.sort()).toEqual(["+I 1 | b", "+I 2 | a"]);
  expect(await session.failure("INSERT INTO t VALUES (3, 'c')")).toContain("names the topic c");
});

test("a topic drops its oldest records past its retention, and counts them", () => {
  const topics = new Topics(new StateStore(() => 0), () => 0);
  const total = RETAINED_RECORDS + 1000;
  for (let i = 0; i < total; i++) topics.append("t", 0, { key: null, value: null, headers: [], timestamp: i });
  const { records = [], dropped = 0 } = topics.browse("t") ?? {};
  expect([records[0].offset, records.at(-1)?.offset, dropped + records.length]).toEqual([dropped, total - 1, total]);
  expect(dropped).toBeGreaterThan(700);
  expect(topics.recordFrom({ topic: "t", partition: 0 }, 0)).toBe(records[0]);
});
