import { afterAll, expect, test } from "vitest";
import { cellRun, pausedKernel, sqlCell, START, tableOf } from "../../kernel/test-support";
import { table, TestSession } from "../test-support";

const jdbc = (name: string) => ({ connector: "jdbc", url: "jdbc:postgresql://db/shop", "table-name": name });
const cdc = (name: string) => ({
  connector: "postgres-cdc",
  hostname: "db",
  username: "u",
  password: "p",
  "database-name": "shop",
  "schema-name": "public",
  "table-name": name,
});

// Postgres takes seconds to start, so the tests share one, each with tables of its own.
const session = new TestSession();
const postgres = (script: string) => session.engine.connectors.runPostgres(script);
afterAll(() => session.close());

test("every type goes to Postgres and comes back, by a scan and as a change", async () => {
  const columns =
    "b BOOLEAN, big BIGINT, f FLOAT, d DOUBLE, de DECIMAL(38, 6), s STRING, bin BYTES, da DATE, tm TIME, ts TIMESTAMP(6), ltz TIMESTAMP_LTZ(3), ss ARRAY<STRING>, n INT";
  const values = String.raw`SELECT TRUE, 9223372036854775807, CAST(0.1 AS FLOAT), 1e-7, CAST('12345678901234567890123456789012.345678' AS DECIMAL(38, 6)), 'a "b", \(c)''); --', x'00ff', DATE '1969-12-31',
    TIME '23:59:58', TIMESTAMP '2024-02-29 23:59:58.123456', TO_TIMESTAMP_LTZ(1500, 3), ARRAY['{x,"\', 'NULL', '', CAST(NULL AS STRING)], CAST(NULL AS INT)`;
  const expected = await session.run(values);
  expect(
    await session.run(`${table("kinds", columns, jdbc("kinds"))} INSERT INTO kinds ${values}; SELECT * FROM kinds`),
  ).toEqual(expected);
  await session.run(table("changes", columns, { ...cdc("kinds"), "scan.startup.mode": "latest-offset" }));
  const changes = (await session.executeSql("SELECT * FROM changes")).changes();
  await postgres("INSERT INTO kinds SELECT * FROM kinds");
  const { value } = await changes.next();
  await changes.return?.();
  expect([`+I ${value.text.map((cell: string | null) => cell ?? "NULL").join(" | ")}`]).toEqual(expected);
});

test("changes are read as inserts if that is asked for, and Debezium's own start is heeded", async () => {
  await postgres(
    "CREATE TABLE audited (n int); ALTER TABLE audited REPLICA IDENTITY FULL; INSERT INTO audited VALUES (1)",
  );
  await session.run(
    table("audited", "n INT, kind STRING METADATA FROM 'row_kind' VIRTUAL", {
      ...cdc("audited"),
      "scan.read-changelog-as-append-only.enabled": "true",
      "debezium.snapshot.mode": "never",
    }),
  );
  const result = await session.executeSql("SELECT * FROM audited");
  await postgres("UPDATE audited SET n = 2; DELETE FROM audited");
  const seen: string[] = [];
  for await (const { op, text } of result.changes()) if (seen.push(`${op} ${text}`) === 3) break;
  expect([result.updating, ...seen]).toEqual([false, "+I 1,-U", "+I 2,+U", "+I 2,-D"]);
});

test("an updating query upserts and deletes by the primary key", async () => {
  await postgres("CREATE SCHEMA sales; CREATE TABLE sales.totals (name text PRIMARY KEY, total int)");
  await session.run(`${table("totals", "Name STRING PRIMARY KEY NOT ENFORCED, total INT", { ...jdbc("sales.Totals"), "sink.buffer-flush.max-rows": "2" })}
    INSERT INTO totals SELECT s, SUM(n) FROM (VALUES ('a', 1), ('b', 2), ('a', 3), ('b', 9)) AS v (s, n) GROUP BY s HAVING SUM(n) < 10`);
  expect((await postgres("SELECT * FROM sales.totals"))[0]).toMatchObject({ rows: [["a", 4]], message: "1 row" });
});

test.each([
  [
    `${table("keyless", "n BIGINT", jdbc("keyless"))} INSERT INTO keyless SELECT COUNT(*) FROM (VALUES (1))`,
    "needs a primary key",
  ],
  [`${table("absent", "n INT", jdbc("absent"))} SELECT * FROM absent`, 'CREATE TABLE "absent" ("n" integer)'],
  [`${table("odd", "n INT", jdbc("x; DROP TABLE y"))} SELECT * FROM odd`, 'has no table "x; DROP TABLE y"'],
  [`${table("mapped", "m MAP<STRING, INT>", jdbc("mapped"))} SELECT * FROM mapped`, "no type for the column m"],
])("%s is refused", async (script, cause) => {
  expect(await session.failure(script)).toContain(cause);
});

test("a write that Postgres refuses fails the job", async () => {
  await postgres("CREATE TABLE positive (n int CHECK (n > 0))");
  expect(
    await session.failure(`${table("positive", "n INT", jdbc("positive"))} INSERT INTO positive VALUES (-1)`),
  ).toContain("violates check constraint");
});

test("a cell's statements each say what they did, and a mistake is pointed at", async () => {
  const results = await postgres(
    "CREATE TABLE cell (n numeric); INSERT INTO cell VALUES (1.5), (2); UPDATE cell SET n = 3 WHERE n = 2; SELECT * FROM cell",
  );
  expect(results.map(({ message }) => message)).toEqual(["OK", "2 rows changed", "1 row changed", "2 rows"]);
  expect(results[3]).toMatchObject({
    columns: [{ name: "n", type: { kind: "DECIMAL", scale: 1 } }],
    rows: [[15], [30]],
  });
  await expect(postgres("BEGIN; SELECT nope FROM cell")).rejects.toMatchObject({
    name: "SqlError",
    span: { start: 14, end: 18 },
  });
  expect((await postgres("SELECT 1"))[0].rows).toEqual([[1]]);
});

test("an UPDATE in a Postgres cell corrects an aggregate and a lookup, also when it is played again", async () => {
  const ticks = table("ticks", "id INT, p AS PROCTIME()", {
    connector: "datagen",
    "rows-per-second": "1",
    "fields.id.min": "1",
    "fields.id.max": "1",
  });
  const kernel = await pausedKernel(
    {
      id: "make",
      kind: "postgres",
      text: "CREATE TABLE claims (id int PRIMARY KEY, amount int); INSERT INTO claims VALUES (1, 10), (2, 5)",
    },
    sqlCell(
      "c",
      `${table("claims", "id INT, amount INT", cdc("claims"))} ${table("known", "id INT, amount INT", jdbc("claims"))} ${ticks}
      SELECT SUM(amount) FROM claims;
      SELECT DISTINCT amount FROM ticks JOIN known FOR SYSTEM_TIME AS OF ticks.p ON ticks.id = known.id`,
    ),
  );
  const at = async (seconds: number) => {
    await kernel.seek({ time: START + seconds * 1000 });
    return Promise.all(
      (await cellRun(kernel, "c")).results.map(async ({ id }) => (await tableOf(kernel, id)).flat().join()),
    );
  };
  expect(await at(5.5)).toEqual(["15", "10"]);
  await kernel.act({
    kind: "run",
    cells: [
      {
        id: "change",
        kind: "postgres",
        text: "UPDATE claims SET amount = 20 WHERE id = 1; DELETE FROM claims WHERE id = 2",
      },
    ],
  });
  expect(await at(9)).toEqual(["20", "10,20"]);
  expect(await at(3)).toEqual(["15", "10"]);
  expect(await at(9)).toEqual(["20", "10,20"]);
  await kernel.act({ kind: "run", cells: [{ id: "drop", kind: "postgres", text: "DROP TABLE claims" }] });
  await at(10);
  expect(JSON.stringify((await cellRun(kernel, "c")).problems)).toContain("was dropped");
});
