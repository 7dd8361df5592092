import { expect, test } from "vitest";
import { table, TestSession } from "../test-support";

const TOPIC = {
  connector: "kafka",
  topic: "t",
  "properties.bootstrap.servers": "b:9092",
  format: "avro",
  "scan.startup.mode": "latest-offset",
};

test("a sink of another connector keeps the last row of each key, for a query to see", async () => {
  const rows = await new TestSession()
    .run(`${table("es", "s STRING PRIMARY KEY NOT ENFORCED, n INT", { connector: "elasticsearch-7", hosts: "http://es:9200" })}
    INSERT INTO es SELECT s, SUM(n) FROM (VALUES ('a', 1), ('b', 2), ('a', 3), ('b', 9)) AS v (s, n) GROUP BY s HAVING SUM(n) < 10;
    SELECT * FROM es`);
  expect(rows).toEqual(["+I a | 4"]);
});

test("a source of another connector gives made-up rows, and says so", async () => {
  const session = new TestSession({ duration: 1000 });
  await session.run(
    table("t", "id INT, db STRING METADATA FROM 'database_name'", { connector: "mysql-cdc", hostname: "db" }),
  );
  const result = await session.executeSql("SELECT * FROM t");
  expect(result.warnings[0].message).toContain("the rows of t are made up");
  expect((await result.rows()).length).toBeGreaterThan(5);
  expect(result.diagnoses()).toEqual([]);
});

test("a topic gives made-up rows when asked to", async () => {
  const rows = await new TestSession({ duration: 1000 }).run(
    `${table("t", "id INT, `offset` BIGINT METADATA", { ...TOPIC, "weir.stand-in": "generated" })} SELECT * FROM t`,
  );
  expect(rows.length).toBeGreaterThan(5);
});

test.each(["1, 2024-01-01 10:00:00\n  2,", '{"id":1,"ts":"2024-01-01T10:00"}\n{"id":2}'])(
  "%j stands in for a topic",
  async (typed) => {
    const rows = await new TestSession().run(
      `${table("t", "id INT, ts TIMESTAMP(0)", { ...TOPIC, "weir.stand-in.rows": typed })} SELECT * FROM t`,
    );
    expect(rows).toEqual(["+I 1 | 2024-01-01 10:00:00", "+I 2 | NULL"]);
  },
);

test("typed rows have a record's timestamp and offset, so a watermark can stand on them", async () => {
  const columns =
    "id INT, ts TIMESTAMP_LTZ(3) METADATA FROM 'timestamp', `offset` BIGINT METADATA VIRTUAL, WATERMARK FOR ts AS ts";
  const rows = await new TestSession().run(
    `${table("t", columns, { ...TOPIC, "weir.stand-in.rows": "7\n8" })} SELECT * FROM t`,
  );
  expect(rows).toEqual(["+I 7 | 2024-01-01 00:00:00.000 | 0", "+I 8 | 2024-01-01 00:00:01.000 | 1"]);
});

test("typed rows can be looked up", async () => {
  const rows = await new TestSession()
    .run(`${table("names", "id INT, name STRING", { connector: "redis", "weir.stand-in.rows": "1,ann\n2,bob" })}
    ${table("t", "id INT, p AS PROCTIME()", { connector: "in-house", "weir.stand-in.rows": "2\n3" })}
    SELECT t.id, name FROM t LEFT JOIN names FOR SYSTEM_TIME AS OF t.p ON t.id = names.id`);
  expect(rows).toEqual(["+I 2 | bob", "+I 3 | NULL"]);
});
