import { describe, expect, test } from "vitest";
import { createSession, splitStatements, SqlError } from "../index";

async function last(session, script) {
  let result;
  for (const statement of splitStatements(script)) result = await session.executeSql(statement);
  return result;
}

async function lines(result, options) {
  const found = [];
  for await (const { op, text } of result.changes(options)) found.push(`${op} ${text.join(" ")}`);
  return found;
}

const TICKS = "CREATE TABLE ticks (n INT, pt AS PROCTIME()) WITH ('connector' = 'datagen', 'rows-per-second' = '2');";
const TOPIC = `CREATE TABLE relay (n INT) WITH ('connector' = 'kafka', 'topic' = 'relay', 'properties.bootstrap.servers' = 'broker:9092',
  'scan.startup.mode' = 'earliest-offset', 'format' = 'json');`;
const TOTALS = "SELECT k, SUM(n) AS total FROM (VALUES ('a', 1), ('b', 2), ('a', 3)) AS t (k, n) GROUP BY k";

describe("results", () => {
  test("columns, values and text", async () => {
    const result = await last(
      await createSession(),
      "SELECT 9223372036854775807 AS n, 1.50 AS d, DATE '2024-02-29' AS t, CAST(NULL AS INT) AS nothing",
    );
    expect(result.columns[0]).toEqual({ name: "n", type: "BIGINT NOT NULL" });
    const { value } = await result.changes().next();
    expect(value).toEqual({
      op: "+I",
      values: [2n ** 63n - 1n, "1.50", "2024-02-29", null],
      text: ["9223372036854775807", "1.50", "2024-02-29", null],
    });
  });

  test("as retractions, upserts or a table, but not as appends", async () => {
    const session = await createSession();
    expect(await lines(await last(session, TOTALS))).toEqual(["+I a 1", "+I b 2", "-U a 1", "+U a 4"]);
    expect(await lines(await last(session, TOTALS), { as: "upsert" })).toEqual(["+I a 1", "+I b 2", "+U a 4"]);
    expect(await (await last(session, TOTALS)).rows()).toEqual([
      { k: "a", total: 4 },
      { k: "b", total: 2 },
    ]);
    await expect(lines(await last(session, TOTALS), { as: "append" })).rejects.toThrow("it updates its rows");
  });

  test("a refusal and a failure while running are both placed", async () => {
    const session = await createSession();
    await expect(session.executeSql("SELECT\n  nope")).rejects.toMatchObject({ name: "SqlError", line: 2, column: 3 });
    const result = await session.executeSql("SELECT CAST(s AS INT) FROM (VALUES ('1'), ('x')) AS t (s)");
    const changes = result.changes();
    expect((await changes.next()).value.values).toEqual([1]);
    await expect(changes.next()).rejects.toBeInstanceOf(SqlError);
  });
});

describe("the clock", () => {
  test("leaving the loop cancels the job, with the clock at the last row taken", async () => {
    const session = await createSession({ startTime: "2030-05-01T08:00:00+02:00" });
    let taken = 0;
    for await (const change of (await last(session, `${TICKS} SELECT n FROM ticks`)).changes())
      if (change && ++taken === 5) break;
    expect(session.now().toISOString()).toBe("2030-05-01T06:00:02.000Z");
    expect(await (await session.executeSql("SHOW JOBS")).rows()).toMatchObject([{ status: "CANCELED" }]);
  });

  test("a duration holds whole windows, and stops every job", async () => {
    const session = await createSession({ seed: 1, duration: 10_000 });
    const query =
      "SELECT COUNT(*) FROM TUMBLE(TABLE ticks, DESCRIPTOR(pt), INTERVAL '5' SECOND) GROUP BY window_start, window_end";
    expect(await lines(await last(session, TICKS + query))).toEqual(["+I 10", "+I 10"]);
  });

  test("a seed gives the same rows at any speed, and another seed other rows", async () => {
    const run = async (options) =>
      lines(
        await last(await createSession({ duration: 3000, ...options }), `${TICKS} SELECT n, pt, UUID() FROM ticks`),
      );
    const flatOut = await run({ seed: 5 });
    expect(await run({ seed: 5, speed: 50 })).toEqual(flatOut);
    expect(await run({ seed: 6 })).not.toEqual(flatOut);
  });

  test("an insert runs while a query on its topic is read", async () => {
    const session = await createSession({ duration: 2000 });
    expect(
      await lines(await last(session, `${TICKS} ${TOPIC} INSERT INTO relay SELECT 7 FROM ticks; SELECT n FROM relay`)),
    ).toEqual(Array(4).fill("+I 7"));
  });

  test("a reader of a quiet topic waits for a later insert, and ends when the session closes", async () => {
    const session = await createSession();
    const changes = (await last(session, `${TOPIC} INSERT INTO relay VALUES (1); SELECT n FROM relay`)).changes();
    expect((await changes.next()).value.values).toEqual([1]);
    const second = changes.next();
    await session.executeSql("INSERT INTO relay VALUES (2)");
    expect((await second).value.values).toEqual([2]);
    const third = changes.next();
    await session.close();
    expect((await third).done).toBe(true);
    await expect(session.executeSql("SELECT 1")).rejects.toThrow("closed");
  });

  test.each([
    { seed: 1.5 },
    { startTime: "2024-02-30" },
    { startTime: "yesterday" },
    { speed: 0 },
    { duration: -1 },
    { files: { a: 1 } },
  ])("%j is refused by name", async (options) => {
    await expect(createSession(options)).rejects.toThrow(Object.keys(options)[0].replace(/s$/, ""));
  });
});

describe("tables from the program", () => {
  test("an array of objects or of arrays can be read again and again", async () => {
    const session = await createSession();
    await session.registerTable("my rows", { schema: "id INT, name STRING", rows: [{ id: 1, name: "a" }, [2, null]] });
    expect(await lines(await session.executeSql("SELECT id FROM `my rows`"))).toEqual(["+I 1", "+I 2"]);
    expect(await lines(await session.executeSql("SELECT name FROM `my rows` WHERE id = 1"))).toEqual(["+I a"]);
  });

  test("an async iterable of upserts is normalised, and read once", async () => {
    async function* changes() {
      yield { op: "+I", values: [1, 10] };
      yield { op: "+U", values: [1, 30] };
    }
    const session = await createSession();
    await session.registerTable("t", {
      schema: "id INT PRIMARY KEY NOT ENFORCED, n INT",
      changes: changes(),
      as: "upsert",
    });
    expect(await (await session.executeSql("SELECT SUM(n) AS total FROM t")).rows()).toEqual([{ total: 30 }]);
    await expect(session.executeSql("SELECT * FROM t")).rejects.toThrow("read already");
  });

  test("a value that does not fit names its row and column", async () => {
    const session = await createSession();
    await session.registerTable("t", { schema: "id INT", rows: [[1], ["two"]] });
    await expect((await session.executeSql("SELECT id FROM t")).rows()).rejects.toThrow(/t row 2.*column id/);
  });

  test("an iterable that throws fails the query", async () => {
    async function* rows() {
      yield [1];
      throw new Error("the line went dead");
    }
    const session = await createSession();
    await session.registerTable("t", { schema: "id INT", rows: rows() });
    await expect((await session.executeSql("SELECT id FROM t")).rows()).rejects.toThrow(
      "failed after 1: the line went dead",
    );
  });
});
