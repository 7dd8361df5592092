import { expect, test } from "vitest";
import { optionSpecsFor } from "./registry";
import { table, TestSession } from "./test-support";

const FILE = { connector: "filesystem", path: "t.csv", format: "csv" };
const KAFKA = {
  connector: "kafka",
  topic: "t",
  "properties.bootstrap.servers": "b",
  "scan.startup.mode": "earliest-offset",
  "value.format": "json",
};

test.each([
  [{ ...FILE, connector: "filesytem" }, "Did you mean 'filesystem'?"],
  [{ ...FILE, format: "jsno" }, "Did you mean 'json'?"],
  [{ ...FILE, path: "T.csv" }, "Did you mean 't.csv'?"],
  [{ ...FILE, "field-delimiter": ";" }, "Did you mean 'csv.field-delimiter'?"],
  [{ ...FILE, "weir.csv.heder": "true" }, "Did you mean 'weir.csv.header'?"],
  [{ ...FILE, format: "avro-confluent" }, "cannot be used for files"],
  [{ connector: "filesystem", pth: "t.csv", format: "csv" }, "Did you mean 'path'?"],
  [{ ...KAFKA, "scan.startup.mode": "earliest-ofset" }, "Did you mean 'earliest-offset'?"],
  [{ ...KAFKA, "json.ignore-parse-errors": "true" }, "Did you mean 'value.json.ignore-parse-errors'?"],
  [{ connector: "hudi", "weir.standin": "generated" }, "Did you mean 'weir.stand-in'?"],
])("%o is refused", async (options, words) => {
  expect(
    await new TestSession({ files: { "t.csv": "1" } }).failure(`${table("t", "n INT", options)} SELECT * FROM t`),
  ).toContain(words);
});

async function warningsOf(options: Record<string, string>, statement: string) {
  const session = new TestSession({ files: { "t.csv": "1" } });
  await session.run(table("t", "n INT", options));
  const result = await session.executeSql(statement);
  await result.rows();
  return JSON.stringify(result.warnings);
}

test("options in the style of Flink 1.10 run, with today's spelling in a warning", async () => {
  const old = {
    "connector.type": "kafka",
    "connector.version": "0.11",
    "connector.topic": "t",
    "connector.properties.0.key": "bootstrap.servers",
    "connector.properties.0.value": "b:9092",
    "format.type": "json",
    "format.fail-on-missing-field": "true",
    "update-mode": "append",
  };
  expect(await warningsOf(old, "INSERT INTO t VALUES (1)")).toContain(
    "'connector' = 'kafka', 'topic' = 't', 'properties.bootstrap.servers' = 'b:9092', 'format' = 'json', 'json.fail-on-missing-field' = 'true'.",
  );
});

test("an old key of a format runs, with a warning", async () => {
  const options = {
    ...KAFKA,
    "value.format": "avro-confluent",
    "value.avro-confluent.schema-registry.url": "http://r",
  };
  expect(await warningsOf(options, "INSERT INTO t VALUES (1)")).toContain("Write 'value.avro-confluent.url'");
});

test("an option that the filesystem connector ignores gets a warning", async () => {
  expect(await warningsOf({ ...FILE, "csv.ignore-first-line": "true" }, "SELECT * FROM t")).toContain(
    "'weir.csv.header'",
  );
});

test("completion is offered the options of the formats that a table names", () => {
  const keys = optionSpecsFor(new Map(Object.entries(KAFKA))).map(({ key }) => key);
  expect(keys).toEqual(
    expect.arrayContaining(["topic", "value.json.fail-on-missing-field", "weir.value.json.date-order"]),
  );
});

test("print writes each change as Flink does", async () => {
  const lines: string[] = [];
  await new TestSession({ onPrint: (line) => lines.push(line) })
    .run(`${table("t", "n BIGINT, s STRING", { connector: "print", "print-identifier": "id" })}
    INSERT INTO t SELECT COUNT(*), CAST(NULL AS STRING) FROM (VALUES (1), (2))`);
  expect(lines).toEqual(["id> +I[1, null]", "id> -U[1, null]", "id> +U[2, null]"]);
});

test.each([
  ["avro", "avro.codec", "xz", "deflate"],
  ["parquet", "parquet.compression", "ZSTD", "gzip"],
])("a codec that %s files cannot be written with gets a warning", async (format, key, lacking, present) => {
  const warnings = (codec: string) => warningsOf({ ...FILE, format, [key]: codec }, "EXPLAIN INSERT INTO t VALUES (1)");
  expect(await warnings(lacking)).toContain(`Weir cannot write '${key}' = '${lacking}'`);
  expect(await warnings(present)).toBe("[]");
});
