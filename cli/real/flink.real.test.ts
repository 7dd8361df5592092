import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, weir } from "../test-support";
import {
  BOUNDED,
  BROKER,
  finalLines,
  GATEWAY,
  jobsNamed,
  kafka,
  numbers,
  ROOT,
  Running,
  servers,
  unique,
  withOptions,
} from "./test-support";

const ON_FLINK = ["--flink", GATEWAY];

test("Flink reads what Weir wrote to Kafka, and the reverse, in each format", async () => {
  const forms = { json: "gzip", avro: "snappy", debezium: "lz4", upsert: "none" };
  const rows = `(VALUES ('a', 1.50, TIMESTAMP '2024-01-01 00:00:01.001'), ('é', 2.25, TIMESTAMP '2024-01-01 00:00:02.002'),
    ('a', 4.00, TIMESTAMP '2024-01-01 00:00:03.003')) AS v (k, price, t)`;
  const scripts = () => {
    const stem = unique("both");
    const tables = Object.entries(forms).map(([form, compression]) => {
      const options = { ...BOUNDED, "properties.compression.type": compression };
      const upsert = { connector: "upsert-kafka", topic: `${stem}_upsert`, "properties.bootstrap.servers": BROKER };
      return form === "upsert"
        ? `CREATE TABLE in_upsert (k STRING PRIMARY KEY NOT ENFORCED, price DECIMAL(38, 2), t TIMESTAMP(3))
          ${withOptions({ ...upsert, ...options, "key.format": "json", "value.format": "json" })};`
        : `CREATE TABLE in_${form} (k STRING, price DECIMAL(38, 2), t TIMESTAMP(3))
          ${kafka(`${stem}_${form}`, { ...options, format: form === "debezium" ? "debezium-json" : form })};`;
    });
    const totals = `SELECT k, SUM(price), MAX(t) FROM ${rows} GROUP BY k`;
    const selects = Object.keys(forms).map((form) => `SELECT '${form}' AS form, k, price, t FROM in_${form}`);
    return {
      write: `${tables.join("\n")} BEGIN STATEMENT SET;
        INSERT INTO in_json SELECT * FROM ${rows}; INSERT INTO in_avro SELECT * FROM ${rows};
        INSERT INTO in_debezium ${totals}; INSERT INTO in_upsert ${totals}; END;`,
      read: `${tables.join("\n")} ${selects.join(" UNION ALL ")};`,
    };
  };
  const [first, second, third] = [
    "a,1.50,2024-01-01 00:00:01.001",
    "é,2.25,2024-01-01 00:00:02.002",
    "a,4.00,2024-01-01 00:00:03.003",
  ];
  const total = "a,5.50,2024-01-01 00:00:03.003";
  const expected = [
    "form,k,price,t",
    ...["json", "avro"].flatMap((form) => [first, second, third].map((row) => `${form},${row}`)),
    ...["debezium", "upsert"].flatMap((form) => [total, second].map((row) => `${form},${row}`)),
  ].sort();
  for (const [writer, reader] of [
    [[], ON_FLINK],
    [ON_FLINK, []],
  ]) {
    const { write, read } = scripts();
    await finalLines(write, writer);
    expect((await finalLines(read, reader)).sort()).toEqual(expected);
  }
});

test("a long result comes whole, page after page", async () => {
  const lines = await finalLines(`${numbers(12_000)} SELECT n, ARRAY[n] AS a FROM numbers;`, ON_FLINK);
  expect(lines).toEqual(["n,a", ...Array.from({ length: 12_000 }, (_, i) => `${i + 1},[${i + 1}]`)]);
});

test("an error has its root cause and its place, past options that were stripped, and no secret", async () => {
  const table = "CREATE TABLE t (n INT) WITH ('connector' = 'datagen', 'number-of-rows' = '${ROWS}');";
  const misspelt = await new Running(
    `${table}\nSELECT n FROM t /*+ OPTIONS('weir.delay' = '1 s') */ WHERE nope = 1;`,
    ON_FLINK,
    { ROWS: "1" },
  ).ended;
  expect(misspelt.stderr).toMatch(/^<stdin>:2:60: error: Flink: Column 'nope' not found in any table\n.*\n +\^{4}\n$/);
  const secret = await new Running(`${table} SHOW CREATE TABLE t; SELECT n FROM t;`, ON_FLINK, { ROWS: "hunter2" })
    .ended;
  expect(secret).toMatchObject({ code: 1, stdout: expect.stringContaining("'${ROWS}'") });
  expect(secret.stdout + secret.stderr).not.toContain("hunter2");
  const failed = await new Running(
    `${numbers(1)} CREATE TABLE b (n INT) WITH ('connector' = 'blackhole'); INSERT INTO b SELECT CAST('x' || CAST(n AS STRING) AS INT) FROM numbers;`,
    ON_FLINK,
  ).ended;
  expect(failed).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("NumberFormatException: For input string: 'x1'"),
  });
  expect(failed.stderr).not.toContain("\tat ");
});

test("tab-only tables are named before anything is submitted, and fed on request", async () => {
  const sql = `CREATE TABLE people (name STRING) WITH ('connector' = 'faker', 'fields.name.expression' = '#{Name.firstName}', 'number-of-rows' = '5');
    SELECT name FROM people;`;
  expect(await new Running(sql, ON_FLINK).ended).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("people is generated"),
  });
  const fed = await finalLines(sql, [...ON_FLINK, "--feed", `kafka://${BROKER}/${unique("fed")}`]);
  expect(fed).toHaveLength(6);
  expect(fed).toEqual(await finalLines(sql));
});

function endless(name: string): string {
  return `SET 'pipeline.name' = '${name}'; CREATE TABLE ticks (n INT) WITH ('connector' = 'datagen', 'rows-per-second' = '5');`;
}

test("Stop leaves no job on the cluster, of an insert or of a query", async () => {
  const name = unique("stopped");
  const sink = "CREATE TABLE b (n INT) WITH ('connector' = 'blackhole'); INSERT INTO b SELECT n FROM ticks;";
  const job = new Running(`${endless(name)} ${sink} SELECT n FROM ticks;`, ON_FLINK);
  await job.until(() => job.lines.length > 0);
  expect(await job.interrupt()).toMatchObject({ code: 130, stderr: expect.not.stringContaining("error") });
  expect(await jobsNamed(name)).toEqual(["CANCELED", "CANCELED"]);
});

test("a gateway that is killed gives a clear error, and its job is cancelled", async () => {
  const [name, own] = [unique("orphan"), { WEIR_GATEWAY_PORT: "18083" }];
  onTestFinished(() => servers("kill", "gateway", own));
  await servers("start", "gateway", own);
  const job = new Running(`${endless(name)} SELECT n FROM ticks;`, ["--flink", "http://127.0.0.1:18083"]);
  await job.until(() => job.lines.length > 0);
  await servers("kill", "gateway", own);
  const message =
    /error: Lost the SQL Gateway at http:\/\/127.0.0.1:18083: the connection was refused. The job \w+ was cancelled./;
  expect(await job.ended).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  await expect.poll(() => jobsNamed(name)).toEqual(["CANCELED"]);
});

test("weir test --flink passes on a sample of the recorded cases", async () => {
  const { code, stdout } = await weir(folderWith(), [
    "test",
    ...ON_FLINK,
    join(ROOT, "conformance", "cases", "query-window-rank.case"),
  ]);
  expect(code, stdout).toBe(0);
});
