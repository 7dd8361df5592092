import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, weir } from "../test-support";

const JOB = `CREATE TABLE orders (
  id BIGINT, tags ARRAY<STRING>, price DECIMAL(10, 2), doubled AS price * 2,
  ts TIMESTAMP_LTZ(3) METADATA FROM 'timestamp', WATERMARK FOR ts AS ts
) WITH ('connector' = 'kafka', 'topic' = 'orders', 'properties.bootstrap.servers' = 'broker:9092', 'properties.group.id' = 'g', 'format' = 'avro');
CREATE TABLE totals (n BIGINT, total DECIMAL(38, 2)) WITH ('connector' = 'print');
INSERT INTO totals SELECT COUNT(tags[1]), SUM(doubled) FROM orders;`;

const totalsCase = (result) => `=== totals <add> up
--- rows orders
id | tags | price | ts
9007199254740993 | ["a"] | 1.25 | 2024-01-01 00:00:00.000
2 | NULL | 2.00 | 2024-01-01 00:00:01.000
--- rows totals changes
--- script job.sql
--- sql
SELECT * FROM totals;
--- table
${result}`;
const RIGHT = "n BIGINT | total DECIMAL(38, 2)\n1 | 6.50\n";
const project = (result) => folderWith({ "tests/job.sql": JOB, "tests/job.case": totalsCase(result) });

describe("weir test", () => {
  test("runs a script with its tables replaced by given rows", async () => {
    expect(await weir(project(RIGHT), ["test"])).toEqual({ code: 0, stdout: "1 passed, 0 failed\n", stderr: "" });
  });

  test("a failure prints a diff", async () => {
    const { code, stdout } = await weir(project(RIGHT.replace("6.50", "7.00")), ["test", "tests"]);
    expect(code).toBe(1);
    expect(stdout).toMatch(
      /^FAIL tests.job\.case:1: totals <add> up\n.*line 10.*\n.*\n {2}- 1 \| 7\.00\n {2}\+ 1 \| 6\.50\n/,
    );
  });

  test("--update records, and changes nothing else", async () => {
    const folder = project("");
    expect((await weir(folder, ["test", "--update"])).code).toBe(0);
    expect(readFileSync(join(folder, "tests/job.case"), "utf8")).toBe(totalsCase(RIGHT));
  });

  test("the JUnit report escapes titles", async () => {
    const { stdout } = await weir(project(""), ["test", "--reporter", "junit"]);
    expect(stdout).toMatch(
      /<testsuites name="weir" tests="1" failures="1".*<testcase name="totals &#60;add&#62; up".*<failure message=/s,
    );
  });

  test("given changes retract", async () => {
    const text = `=== a\n--- rows t changes\nn\n+I 1\n-U 1\n+U 5\n+I 2\n-D 2\n--- sql\nCREATE TABLE t (n INT) WITH ('connector' = 'mysql-cdc');\nSELECT SUM(n) AS s FROM t;\n--- table\ns INT\n5\n`;
    expect((await weir(folderWith({ "a.case": text.replaceAll("\n", "\r\n") }), ["test"])).stdout).toBe(
      "1 passed, 0 failed\n",
    );
  });

  test.each([
    ["--- rows nope\n--- sql\nSELECT 1;", "no CREATE TABLE makes that table"],
    ["--- rows t\nm\n--- sql\nCREATE TABLE t (n INT);", "Line 3: t has no column m"],
    ["--- sql\nCREATE TABLE t (n INT) WITH ('connector' = 'datagen'); SELECT n FROM t;\n--- table", "has not ended"],
  ])("a mistaken case says what is wrong: %#", async (body, reason) => {
    expect(await weir(folderWith({ "a.case": `=== a\n${body}\n` }), ["test"])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining(reason),
    });
  });

  test("a listed case may fail, but not pass", async () => {
    const text =
      "=== wrong\n--- expressions\n1 ==> INT NOT NULL | 2\n\n=== right\n--- expressions\n1 ==> INT NOT NULL | 1\n";
    const { stdout } = await weir(folderWith({ "a.case": text, "known-failures.txt": "a: wrong\na: right\n" }), [
      "test",
    ]);
    expect(stdout).toMatch(/FAIL a\.case:5: right\n.*It passes.*0 passed, 1 failed, 1 known to fail/s);
  });

  test("passes on the conformance folder", async () => {
    const { code, stdout } = await weir(join(import.meta.dirname, "..", ".."), ["test", "conformance"]);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/^\d{3,} passed, 0 failed/)]);
  });
});

test("weir check reports every mistake, and runs nothing", async () => {
  const folder = folderWith({ "good.sql": JOB, "bad.sql": `${JOB}\nSELECT idd FROM orders;\nSELECT FROM;` });
  expect((await weir(folder, ["check", "good.sql"])).code).toBe(0);
  const { code, stdout, stderr } = await weir(folder, ["check", "good.sql", "bad.sql"]);
  expect([code, stdout]).toEqual([1, expect.stringMatching(/^2 errors/)]);
  expect(stderr).toMatch(/bad\.sql:7:8: error: .*bad\.sql:8:8: error: /s);
});

test("weir infer shows each reading of an unclear encoding, and cleans the file with the one that is named", async () => {
  const folder = folderWith({ "cities.csv": Buffer.from("id,city\n1,\xbc\xad\xbf\xef\n", "latin1") });
  expect((await weir(folder, ["infer", "cities.csv"])).stderr).toMatch(/--encoding euc-kr +서울/);
  await weir(folder, ["infer", "cities.csv", "--encoding", "euc-kr", "--clean", "clean.csv"]);
  expect(readFileSync(join(folder, "clean.csv"), "utf8")).toMatch(/^1,"?서울"?\n$/);
});

test("weir infer prints a table that weir run reads", async () => {
  const folder = folderWith({ "sales.csv": "\uFEFFitem;price\r\ntea;1,50\r\ncake;2,25\r\n" });
  const { stdout: ddl } = await weir(folder, ["infer", "sales.csv"]);
  expect(
    (await weir(folder, ["run", "-o", "csv", "--final"], `${ddl}; SELECT SUM(price) AS total FROM sales`)).stdout,
  ).toBe("total\n3.75\n");
});
