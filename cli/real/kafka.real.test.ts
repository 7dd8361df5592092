import kafkajs from "kafkajs";
import { expect, test } from "vitest";
import {
  BOUNDED,
  BROKER,
  CERTIFICATE,
  finalLines,
  kafka,
  numbers,
  Running,
  SECURE_BROKER,
  servers,
  unique,
} from "./test-support";

const client = new kafkajs.Kafka({ brokers: [BROKER], logLevel: kafkajs.logLevel.NOTHING, retry: { retries: 12 } });

async function topicOf(numPartitions: number, compression = "producer"): Promise<string> {
  const [admin, topic] = [client.admin(), unique("topic")];
  await admin.connect();
  await admin.createTopics({
    topics: [{ topic, numPartitions, configEntries: [{ name: "compression.type", value: compression }] }],
    waitForLeaders: false,
  });
  await expect.poll(() => admin.fetchTopicOffsets(topic).catch(() => [])).toHaveLength(numPartitions);
  await admin.disconnect();
  return topic;
}

test("rows are spread over partitions by key, and each startup mode begins where it should", async () => {
  const [topic, group] = [await topicOf(3), unique("group")];
  const columns = "n BIGINT, ts TIMESTAMP_LTZ(3) METADATA FROM 'timestamp', p INT METADATA FROM 'partition' VIRTUAL";
  const count = (options) => `SELECT COUNT(*) AS c, COUNT(DISTINCT p) AS p FROM t /*+ OPTIONS(${options}) */;`;
  const inGroup = `'scan.startup.mode' = 'group-offsets', 'properties.group.id' = '${group}', 'properties.enable.auto.commit' = 'true', 'properties.auto.offset.reset' = 'earliest'`;
  const lines = await finalLines(`${numbers(60_000)}
    CREATE TABLE t (${columns}) ${kafka(topic, { ...BOUNDED, "key.format": "json", "key.fields": "n" })};
    INSERT INTO t SELECT n, TO_TIMESTAMP_LTZ(n, 3) FROM numbers;
    SELECT COUNT(*) AS c, COUNT(DISTINCT p) AS p FROM t WHERE ts = TO_TIMESTAMP_LTZ(n, 3);
    ${count("'scan.startup.mode' = 'timestamp', 'scan.startup.timestamp-millis' = '59001'")}
    ${count("'scan.startup.mode' = 'latest-offset'")}
    ${count(inGroup)}
    ${count(inGroup)}`);
  expect(lines).toEqual(["c,p", "60000,3", "c,p", "1000,3", "c,p", "c,p", "60000,3", "c,p"]);
});

test("the broker reads each compression that Weir writes, and Weir each that the broker writes", async () => {
  const codecs = ["gzip", "snappy", "lz4", "zstd"];
  // A topic with a compression of its own has the broker unpack each batch, and pack it again.
  const topics = await Promise.all(codecs.map((_, i) => topicOf(1, codecs[(i + 1) % codecs.length])));
  const scripts = codecs.map(
    (
      codec,
      i,
    ) => `CREATE TABLE ${codec} (n BIGINT, s STRING) ${kafka(topics[i], { ...BOUNDED, "properties.compression.type": codec })};
      INSERT INTO ${codec} SELECT n, REPEAT(MD5(CAST(n AS STRING)), 5) FROM numbers;
      SELECT COUNT(*) AS c FROM ${codec} WHERE s = REPEAT(MD5(CAST(n AS STRING)), 5);`,
  );
  expect(await finalLines(numbers(4000) + scripts.join(""))).toEqual(codecs.flatMap(() => ["c", "4000"]));
});

test("aborted transactions are left out when only committed ones are asked for", async () => {
  const topic = await topicOf(1);
  const producer = client.producer({ transactionalId: unique("writer"), idempotent: true, retry: { retries: 12 } });
  await producer.connect();
  for (const [n, ending] of [
    [1, "commit"],
    [2, "abort"],
    [3, "commit"],
  ]) {
    const transaction = await producer.transaction();
    await transaction.send({ topic, messages: [{ value: `{"n":${n}}` }] });
    await transaction[ending]();
  }
  await producer.disconnect();
  const sql = `CREATE TABLE t (n INT) ${kafka(topic, { ...BOUNDED, "properties.isolation.level": "read_committed" })}; SELECT n FROM t;`;
  await expect.poll(() => finalLines(sql)).toEqual(["n", "1", "3"]);
});

function secure(mechanism: string, options = {}): string {
  return `CREATE TABLE t (n INT) ${kafka(unique("secure"), {
    ...BOUNDED,
    "properties.bootstrap.servers": SECURE_BROKER,
    "properties.security.protocol": "SASL_SSL",
    "properties.sasl.mechanism": mechanism,
    "properties.sasl.jaas.config": 'LoginModule required username="weir" password="${KAFKA_PASSWORD}";',
    ...options,
  })}; INSERT INTO t VALUES (7); SELECT n FROM t;`;
}

const TRUSTED = { "properties.ssl.truststore.type": "PEM", "properties.ssl.truststore.location": CERTIFICATE };

test.each(["PLAIN", "SCRAM-SHA-512"])("TLS with SASL %s", async (mechanism) => {
  expect(await finalLines(secure(mechanism, TRUSTED), [], { KAFKA_PASSWORD: "loopback-only" })).toEqual(["n", "7"]);
});

test("a wrong password and a certificate that is not trusted are refused, and the password is not shown", async () => {
  const wrong = await new Running(secure("PLAIN", TRUSTED), [], { KAFKA_PASSWORD: "not-this-one" }).ended;
  expect(wrong).toMatchObject({ code: 1, stderr: expect.stringMatching(/authentication failed/i) });
  expect(wrong.stderr).not.toContain("not-this-one");
  const untrusted = await new Running(secure("PLAIN"), [], { KAFKA_PASSWORD: "loopback-only" }).ended;
  expect(untrusted).toMatchObject({ code: 1, stderr: expect.stringMatching(/self.signed certificate/) });
});

test("the clock of a script with a real table keeps to real time", async () => {
  const before = Date.now();
  const [, line] = await finalLines(
    `${numbers(4, 2)} CREATE TABLE t (n BIGINT, at_ms BIGINT) ${kafka(unique("clock"), BOUNDED)};
    INSERT INTO t SELECT n, UNIX_TIMESTAMP() * 1000 FROM numbers; SELECT MIN(at_ms), MAX(at_ms) FROM t;`,
    ["--seed", "5"],
  );
  const [first, last] = line.split(",").map(Number);
  expect(first).toBeGreaterThan(before - 1000);
  expect(last).toBeLessThanOrEqual(Date.now());
});

test("the broker is restarted while one job writes and another reads, and every row arrives once", async () => {
  const table = `CREATE TABLE t (n BIGINT) ${kafka(await topicOf(2))};`;
  const reader = new Running(`${table} SELECT n FROM t;`);
  const writer = new Running(`${numbers(100_000_000, 200)} ${table} INSERT INTO t SELECT n FROM numbers;`);
  await reader.until(() => reader.lines.length > 100);
  await servers("stop", "kafka");
  try {
    for (const job of [reader, writer]) await job.until(() => job.stderr.includes("Lost Kafka"));
  } finally {
    await servers("start", "kafka");
  }
  for (const job of [reader, writer]) await job.until(() => /Reached Kafka at \S+ again/.test(job.stderr));
  expect(await writer.interrupt()).toMatchObject({ code: 130 });
  const [, written] = await finalLines(
    `${table} SELECT MAX(n) FROM t /*+ OPTIONS('scan.bounded.mode' = 'latest-offset') */;`,
  );
  await reader.until(() => reader.lines.length >= Number(written));
  await reader.interrupt();
  const read = reader.lines.map((line) => Number(line.slice("+I,".length))).sort((a, b) => a - b);
  expect(read).toEqual(Array.from({ length: Number(written) }, (_, i) => i + 1));
});
