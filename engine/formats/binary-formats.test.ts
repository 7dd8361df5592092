import { readFileSync } from "node:fs";
import avsc from "avsc";
import { describe, expect, test } from "vitest";
import { fileTable, table, TestSession } from "../connectors/test-support";
import { valueColumns } from "./fixtures/values";

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

async function read(content: Uint8Array, format: string, columns: string, options = {}) {
  return new TestSession({ files: { f: content } }).run(
    `${fileTable("t", columns, "f", format, options)} SELECT * FROM t`,
  );
}

const expected = (digits: number) => read(fixture("values.jsonl"), "json", valueColumns(digits));

async function written(format: string, digits: number, options = {}) {
  const session = new TestSession({ files: { given: fixture("values.jsonl") } });
  await session.run(`${fileTable("given", valueColumns(digits), "given", "json")}
    ${fileTable("t", valueColumns(digits), "out", format, options)} INSERT INTO t SELECT * FROM given`);
  return session.written("out");
}

describe("Parquet", () => {
  test.each(["pyarrow-int96.parquet", "pyarrow-zstd.parquet"])("%s is read with every digit", async (name) => {
    const rows = await read(fixture(name), "parquet", valueColumns(9));
    expect(rows).toEqual(await expected(9));
    expect(rows[0]).toContain("9223372036854775807 | 1.5 | 1.0E-7 | -0.01 | 12345678901234567890123456789012.345678");
  });

  test.each([
    {},
    { "parquet.write.int64.timestamp": "true", "parquet.timestamp.time.unit": "nanos", "parquet.compression": "gzip" },
  ])("what is written with %o is read back", async (options) => {
    expect(await read(await written("parquet", 9, options), "parquet", valueColumns(9))).toEqual(await expected(9));
  });

  test("columns are matched by name, and may widen or be absent", async () => {
    const rows = await read(fixture("pyarrow-zstd.parquet"), "parquet", "absent INT, price DECIMAL(12, 3), n BIGINT");
    expect(rows[0]).toBe("+I NULL | -0.010 | 2147483647");
  });

  test("a column of another type is named", async () => {
    await expect(read(fixture("pyarrow-zstd.parquet"), "parquet", "s INT")).rejects.toThrow(
      "f: The file's column s is STRING",
    );
  });
});

describe("Avro", () => {
  test("a file that Flink wrote is read with every digit", async () => {
    expect(await read(fixture("flink-snappy.avro"), "avro", valueColumns(3))).toEqual(await expected(3));
  });

  test.each(["snappy", "deflate", "null"])("what is written with %s is read back", async (codec) => {
    expect(await read(await written("avro", 3, { "avro.codec": codec }), "avro", valueColumns(3))).toEqual(
      await expected(3),
    );
  });

  test("microseconds survive when the legacy mapping is off", async () => {
    const options = { "avro.timestamp_mapping.legacy": "false" };
    expect((await read(await written("avro", 6, options), "avro", "ts TIMESTAMP(6)", options))[0]).toBe(
      "+I 2024-02-29 23:59:58.123456",
    );
  });

  const topic = {
    connector: "kafka",
    topic: "t",
    "properties.bootstrap.servers": "b:9092",
    "scan.startup.mode": "earliest-offset",
    "scan.bounded.mode": "latest-offset",
  };
  const confluent = (format: string) => ({ ...topic, format, [`${format}.url`]: "http://registry" });

  test("another library reads a message by the schema in the registry", async () => {
    const registered: string[] = [];
    const registry = {
      register: async (subject: string, schema: string) => registered.push(subject, schema) + 40,
      schemaOf: () => "",
    };
    const session = new TestSession({}, { schemaRegistry: () => registry });
    await session.run(
      `${table("t", "id BIGINT, tags ARRAY<STRING>", confluent("avro-confluent"))} INSERT INTO t SELECT -300, ARRAY['é']`,
    );
    const message = Buffer.from(session.engine.connectors.topics.browse("t")?.records[0].value ?? []);
    expect([registered[0], ...message.subarray(0, 5)]).toEqual(["t-value", 0, 0, 0, 0, 42]);
    expect({ ...avsc.Type.forSchema(JSON.parse(registered[1])).fromBuffer(message.subarray(5)) }).toEqual({
      id: -300,
      tags: ["é"],
    });
  });

  test("a message in another schema is read by name, once the registry has answered", async () => {
    const schema = {
      type: "record",
      name: "Node",
      fields: [
        { name: "next", type: ["null", "Node"] },
        { name: "suit", type: { type: "enum", name: "Suit", symbols: ["A", "B"] } },
        {
          name: "price",
          type: { type: "fixed", name: "Price", size: 2, logicalType: "decimal", precision: 4, scale: 1 },
        },
        { name: "seen", type: { type: "long", logicalType: "timestamp-micros" } },
      ],
    };
    const node = { next: null, suit: "B", price: Buffer.from([0xff, 0xf1]), seen: 1_500_000 };
    const body = avsc.Type.forSchema(schema as avsc.Schema).toBuffer({ ...node, next: node });
    const session = new TestSession(
      {},
      { schemaRegistry: () => ({ register: async () => 0, schemaOf: async () => JSON.stringify(schema) }) },
    );
    const rows = await session.run(`${table("octets", "v BYTES", { ...topic, format: "raw" })}
      INSERT INTO octets VALUES (x'0000000007${body.toString("hex")}');
      ${table("t", "seen TIMESTAMP(3), price DECIMAL(5, 2), suit STRING, added INT", confluent("avro-confluent"))} SELECT * FROM t`);
    expect(rows).toEqual(["+I 1970-01-01 00:00:01.500 | -1.50 | B | NULL"]);
  });

  test("the session's registry serves keys and values, in every schema that a topic was written with", async () => {
    const keyed = (name: string, columns: string) =>
      table(name, columns, {
        ...topic,
        "key.format": "avro-confluent",
        "key.avro-confluent.url": "http://registry",
        "key.fields": "id",
        "value.format": "avro-confluent",
        "value.avro-confluent.url": "http://registry",
        "value.avro-confluent.properties": "max.retries:3",
        "value.fields-include": "EXCEPT_KEY",
      });
    const rows = await new TestSession().run(`${keyed("v1", "id BIGINT, price DECIMAL(20, 2)")}
      ${keyed("v2", "note STRING, id BIGINT, price DECIMAL(20, 2)")}
      INSERT INTO v1 VALUES (9007199254740993, 12345678901234567.89); INSERT INTO v2 VALUES ('new', 2, 0.5);
      SELECT * FROM v2`);
    expect(rows).toEqual(["+I NULL | 9007199254740993 | 12345678901234567.89", "+I new | 2 | 0.50"]);
  });

  test("debezium-avro-confluent carries retractions", async () => {
    const rows = await new TestSession().run(`${table("t", "n BIGINT", confluent("debezium-avro-confluent"))}
      INSERT INTO t SELECT COUNT(*) FROM (VALUES (1), (2)); SELECT * FROM t`);
    expect(rows).toEqual(["+I 1", "-D 1", "+I 2"]);
  });
});

test.each([
  ["flink-snappy.avro", "avro", 3],
  ["pyarrow-int96.parquet", "parquet", 9],
] as const)("%s is refused in words when it is cut short", async (name, format, digits) => {
  const whole = fixture(name);
  for (const length of [0, 3, 200, whole.length - 40, whole.length - 1]) {
    await expect(read(whole.subarray(0, length), format, valueColumns(digits))).rejects.toMatchObject({
      name: "SqlError",
    });
  }
});
