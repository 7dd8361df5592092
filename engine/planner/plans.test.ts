import { describe, expect, it } from "vitest";
import { prepareScript } from "../statements/test-support";
import { explain } from ".";

const TABLES = `
  CREATE TABLE bid (id INT, item STRING, price INT, pt AS PROCTIME()) WITH ('connector' = 'datagen');
  CREATE TABLE feed (id INT PRIMARY KEY NOT ENFORCED, qty INT) WITH ('connector' = 'filesystem', 'path' = 'f', 'format' = 'debezium-json');
  CREATE TABLE days (n INT, d STRING) PARTITIONED BY (d) WITH ('connector' = 'filesystem', 'path' = 'd', 'format' = 'csv');
  CREATE TABLE topic (id INT PRIMARY KEY NOT ENFORCED, qty INT) WITH ('connector' = 'upsert-kafka', 'topic' = 't',
    'properties.bootstrap.servers' = 'broker:9092', 'key.format' = 'json', 'value.format' = 'json');
  CREATE TABLE items (item STRING, shelf STRING, size INT) WITH ('connector' = 'jdbc', 'url' = 'jdbc:postgresql://db/shop', 'table-name' = 'items');
  CREATE TABLE shown (id INT, n BIGINT) WITH ('connector' = 'print');`;

/** The plan's lines without their branches. */
function plan(sql: string, changelogMode = false): string[] {
  const prepared = prepareScript(TABLES + sql);
  if (prepared.kind === "rows") throw new Error("Not a job.");
  const lines = explain(prepared.plan, { changelogMode }).split("\n").slice(1);
  return lines.filter(Boolean).map((line) => line.replace(/^[ :+-]*/, ""));
}

/** Each step's name and the changes that it sends. */
function modes(sql: string): string[] {
  return plan(sql, true).map((line) => line.replace(/\(.*changelogMode=\[(.*?)\].*/, " $1"));
}

describe("rewrites", () => {
  it("fuse stateless steps, and read only the columns that are used", () => {
    expect(plan("SELECT p + 1 AS q FROM (SELECT item, price * 2 AS p FROM bid WHERE id > 0) WHERE p < 9")).toEqual([
      expect.stringMatching(/^Calc\(select=\[.*price \* 2.* AS q\], where=\[.*id > 0.* AND .*< 9/),
      "TableSourceScan(table=[bid], fields=[id, price])",
    ]);
  });

  it("hand a filter on partition columns to the source", () => {
    expect(plan("SELECT n FROM days WHERE d > '2024' AND n = 1").at(-1)).toMatch(/partitions=\[\(?d > '2024'\)?\]/);
  });

  it("find a join's key in WHERE, even inside an OR", () => {
    const lines = plan("SELECT 1 FROM bid b, days d WHERE (b.id = d.n AND price > 1) OR (b.id = d.n AND d = 'x')");
    expect(lines[1]).toMatch(/^Join\(joinType=\[inner\], on=\[id = n\]/);
  });

  it("keep a random value out of a second place", () => {
    expect(plan("SELECT r, r + 1 FROM (SELECT RAND() AS r FROM bid) WHERE r > 0.5").join().match(/RAND/g)).toHaveLength(
      1,
    );
    expect(plan("SELECT RAND() FROM bid UNION ALL SELECT RAND() FROM bid").join().match(/RAND/g)).toHaveLength(2);
  });

  it("look rows up by every equality, and leave the rest as a condition", () => {
    const [, join] = plan(
      "SELECT size FROM bid b LEFT JOIN items FOR SYSTEM_TIME AS OF b.pt i ON i.item = b.item AND shelf = 'top' AND size < price",
    );
    expect(join).toMatch(
      /^LookupJoin\(table=\[items\], joinType=\[left\], lookup=\[item = item, shelf = 'top'\], where=\[\(?size < price/,
    );
  });

  it("apply a STATE_TTL hint to the side that it names", () => {
    const lines = plan(
      "SET 'table.exec.state.ttl' = '1 h'; SELECT /*+ STATE_TTL('d' = '2 d') */ * FROM bid JOIN days d ON id = n",
    );
    expect(lines[0]).toContain("ttl=[1 h, 2 d]");
  });
});

describe("changelog inference", () => {
  it("sends no -U to a sink with the query's key", () => {
    expect(modes("INSERT INTO topic SELECT * FROM feed")).toEqual([
      "Sink I,UA,D",
      "ConstraintEnforcer I,UA,D",
      "DropUpdateBefore I,UA,D",
      "TableSourceScan I,UB,UA,D",
    ]);
  });

  it("keeps -U where an update can leave a filter", () => {
    expect(modes("INSERT INTO topic SELECT * FROM feed WHERE qty > 0")).toContain("Calc I,UB,UA,D");
    expect(modes("INSERT INTO topic SELECT * FROM feed WHERE id > 0")).toContain("Calc I,UA,D");
  });

  it("materialises for a sink with another key", () => {
    expect(modes("INSERT INTO topic SELECT qty, id FROM feed").slice(0, 3)).toEqual([
      "Sink I,UA,D",
      "SinkUpsertMaterializer I,UA,D",
      "ConstraintEnforcer I,UB,UA,D",
    ]);
  });

  it("normalises an upsert source only for a reader that needs the old rows", () => {
    expect(modes("SELECT SUM(qty) FROM topic")).toContain("ChangelogNormalize I,UB,UA,D");
    expect(modes("INSERT INTO topic SELECT * FROM topic").join()).not.toContain("ChangelogNormalize");
  });

  it("ranks counts without retractions, but not sums", () => {
    const ranked = (aggregate: string) =>
      `SELECT item, ${aggregate} AS n FROM bid GROUP BY item ORDER BY n DESC LIMIT 3`;
    expect(modes(ranked("COUNT(*)"))).toContain("GroupAggregate I,UA");
    expect(modes(ranked("SUM(price)"))).toContain("GroupAggregate I,UB,UA");
  });
});

describe("a statement set", () => {
  it("runs a view once, whatever each insert takes from it", () => {
    const lines = plan(`
      CREATE VIEW totals AS SELECT id, COUNT(*) AS n, SUM(price) AS total FROM bid GROUP BY id;
      EXECUTE STATEMENT SET BEGIN
        INSERT INTO shown SELECT id, n FROM totals WHERE id > 5;
        INSERT INTO topic SELECT id, total FROM totals;
      END`);
    expect(lines.filter((line) => line.startsWith("GroupAggregate"))).toHaveLength(1);
    expect(lines.slice(-2)).toEqual(["DropUpdateBefore()", "Reused(id=[1])"]);
  });

  it("reads a table once", () => {
    const lines = plan(
      "EXECUTE STATEMENT SET BEGIN INSERT INTO shown SELECT id, 1 FROM bid; INSERT INTO shown SELECT price, 2 FROM bid; END",
    );
    expect(lines.filter((line) => line.startsWith("TableSourceScan"))).toEqual([
      "TableSourceScan(table=[bid], fields=[id, price], id=[1])",
    ]);
  });
});
