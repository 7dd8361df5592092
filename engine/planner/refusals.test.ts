import { describe, expect, it } from "vitest";
import { SqlError } from "../sql/error";
import { emptyContext, prepareScript } from "../statements/test-support";

const TABLES = `
  CREATE TABLE bid (ts TIMESTAMP(3), item STRING, price INT, WATERMARK FOR ts AS ts) WITH ('connector' = 'datagen');
  CREATE TABLE stock (item STRING, qty INT) WITH ('connector' = 'datagen');
  CREATE TABLE feed (item STRING, qty INT) WITH ('connector' = 'filesystem', 'path' = 'feed', 'format' = 'debezium-json');
  CREATE TABLE log (item STRING, n BIGINT) WITH ('connector' = 'filesystem', 'path' = 'log', 'format' = 'csv');
  CREATE TABLE latest (item STRING PRIMARY KEY NOT ENFORCED, n BIGINT) WITH ('connector' = 'blackhole');
  CREATE VIEW sorted AS SELECT * FROM stock ORDER BY qty;`;

function prepare(sql: string, before = "") {
  const context = emptyContext();
  prepareScript(TABLES + before, context);
  return prepareScript(sql, context);
}

function refusal(sql: string, before = "") {
  try {
    prepare(sql, before);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    const edits = [...(error.fix?.edits ?? [])].sort((a, b) => b.span.start - a.span.start);
    const fixed = edits.reduce(
      (text, edit) => text.slice(0, edit.span.start) + edit.text + text.slice(edit.span.end),
      sql,
    );
    return { message: error.message, hint: error.hint, at: sql.slice(error.span?.start, error.span?.end), fixed };
  }
  throw new Error(`No error from ${sql}`);
}

describe("a mistake with one repair", () => {
  it.each([
    ["SELECT prise FROM bid", "prise", "SELECT price FROM bid"],
    ["SELECT b.Price FROM bid b", "b.Price", "SELECT b.price FROM bid b"],
    ["SELECT bids.price FROM bid", "bids.price", "SELECT bid.price FROM bid"],
    ["WITH cheap AS (TABLE bid) SELECT * FROM chaep", "chaep", "WITH cheap AS (TABLE bid) SELECT * FROM cheap"],
    ["SELECT item FROM bid, stock", "item", "SELECT bid.item FROM bid, stock"],
    [
      "SELECT qty FROM bid JOIN stock USING (item) WHERE item = 'a'",
      "item",
      "SELECT qty FROM bid JOIN stock USING (item) WHERE bid.item = 'a'",
    ],
    [
      "SELECT UPPER(item) AS loud FROM bid GROUP BY loud",
      "loud",
      "SELECT UPPER(item) AS loud FROM bid GROUP BY UPPER(item)",
    ],
    ["SELECT price + 1 AS p FROM bid WHERE p * 2 > 4", "p", "SELECT price + 1 AS p FROM bid WHERE (price + 1) * 2 > 4"],
    ["SELECT COUNT(*) AS n FROM bid HAVING n > 1", "n", "SELECT COUNT(*) AS n FROM bid HAVING COUNT(*) > 1"],
    [
      "SELECT item, price, COUNT(*) FROM bid GROUP BY 1, 2",
      "1",
      "SELECT item, price, COUNT(*) FROM bid GROUP BY item, price",
    ],
    ["SELECT item, price FROM bid GROUP BY item", "price", "SELECT item, price FROM bid GROUP BY item, price"],
    ["INSERT INTO log (iten) SELECT item FROM bid", "iten", "INSERT INTO log (item) SELECT item FROM bid"],
    [
      "INSERT INTO log SELECT price, price FROM bid",
      "price",
      "INSERT INTO log SELECT CAST(price AS STRING), price FROM bid",
    ],
    ["SELECT /*+ BRODCAST(bid) */ price FROM bid", "BRODCAST", "SELECT /*+ BROADCAST(bid) */ price FROM bid"],
  ])("%s", (sql, at, fixed) => {
    expect(refusal(sql)).toMatchObject({ at, fixed });
    expect(() => prepare(fixed)).not.toThrow();
  });
});

describe("a refusal explains itself", () => {
  it("says that names are case-sensitive", () => {
    expect(refusal("SELECT Price FROM bid").hint).toBe("Did you mean price? Names are case-sensitive.");
  });

  it("aligns the columns of an INSERT with the sink's", () => {
    expect(refusal("INSERT INTO log SELECT item, ts, price FROM bid").message.split("\n")).toEqual([
      "The query gives 3 columns, but log takes 2.",
      "  query            log",
      "  item STRING      item STRING",
      "✗ ts TIMESTAMP(3)  n BIGINT",
      "✗ price INT        (none)",
    ]);
  });

  it.each([
    ["SELECT item, COUNT(*) FROM bid GROUP BY item", "GROUP BY item", "TUMBLE"],
    ["SELECT DISTINCT item, price FROM bid", "a DISTINCT", "ROW_NUMBER"],
    ["SELECT b.item, qty FROM bid b LEFT JOIN stock s ON b.item = s.item", "the left join", "interval"],
    ["SELECT item, price FROM bid WHERE item NOT IN (SELECT item FROM stock)", "NOT IN", "window"],
    ["SELECT item, price FROM bid ORDER BY price LIMIT 3", "the LIMIT", "window_start"],
    [
      "SELECT item, price FROM bid QUALIFY ROW_NUMBER() OVER (PARTITION BY item ORDER BY ts DESC) = 1",
      "keeps the last row",
      "first row",
    ],
    ["SELECT f.item, price FROM feed f JOIN bid b ON f.item = b.item", "the table feed", "format"],
  ])("names what makes the updates in %s", (query, origin, remedy) => {
    const { message, hint, at } = refusal(`INSERT INTO log ${query}`);
    expect(at).toBe("log");
    expect(message).toContain(origin);
    expect(hint).toContain(remedy);
    expect(hint).toContain("upsert-kafka");
  });

  it.each([
    ["SELECT b.ts FROM bid b JOIN stock s ON b.item = s.item", "a regular join"],
    ["SELECT MAX(ts) AS ts FROM bid GROUP BY item", "an aggregate"],
    ["SELECT CAST(ts AS TIMESTAMP(3)) AS ts FROM bid", "a CAST"],
    ["SELECT FLOOR(ts TO SECOND) AS ts FROM bid", "a call of FLOOR"],
  ])("says where the time attribute of %s was lost", (query, place) => {
    const windowed = `WITH q AS (${query}) SELECT * FROM TUMBLE(TABLE q, DESCRIPTOR(ts), INTERVAL '1' MINUTE)`;
    expect(refusal(windowed).message).toContain(place);
  });

  it("offers the time attribute, or a Top-N, in place of a sort", () => {
    const { hint } = refusal("SELECT * FROM bid ORDER BY price");
    expect(hint).toContain("ts");
    expect(hint).toContain("LIMIT");
  });

  it("points at a view's name for what goes wrong inside it", () => {
    expect(refusal("SELECT item FROM sorted").at).toBe("sorted");
    expect(refusal("SELECT 1 FROM sorted", "DROP TABLE stock;")).toMatchObject({
      at: "sorted",
      message: expect.stringContaining("In the view sorted"),
    });
  });
});

describe("warnings", () => {
  const warnings = (sql: string) => prepare(sql).warnings.map(({ message }) => message);

  it("names both keys when the sink's is not the query's", () => {
    const [message] = warnings("INSERT INTO latest SELECT MAX(item), CAST(price AS BIGINT) FROM bid GROUP BY price");
    expect(message).toContain("The primary key of latest is (item), but the query updates its rows by (n).");
    expect(warnings("INSERT INTO latest SELECT item, COUNT(*) FROM bid GROUP BY item")).toEqual([]);
  });

  it("names the function and the operator when a retraction cannot be repeated", () => {
    const query = "SELECT r, COUNT(*) FROM (SELECT RAND_INTEGER(3) AS r FROM feed) GROUP BY r";
    expect(warnings(query)).toEqual([expect.stringMatching(/RAND_INTEGER .* GroupAggregate/)]);
    expect(warnings(query.replace("feed", "stock"))).toEqual([]);
    const strict = "SET 'table.optimizer.non-deterministic-update.strategy' = 'TRY_RESOLVE';";
    expect(refusal(query, strict).at).toBe("RAND_INTEGER(3)");
  });

  it("says that ALL waits for its subquery's first row", () => {
    expect(warnings("SELECT * FROM bid WHERE price > ALL (SELECT qty FROM stock)")).toEqual([
      expect.stringContaining("no rows"),
    ]);
  });

  it.each([
    [
      "QUALIFY in a query that groups",
      "SELECT item, COUNT(*) AS n FROM bid GROUP BY item QUALIFY ROW_NUMBER() OVER (ORDER BY COUNT(*) DESC) <= 2",
      "SELECT * FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY n DESC) AS rn FROM (SELECT item, COUNT(*) AS n FROM bid GROUP BY item)) WHERE rn <= 2",
    ],
    [
      "sorting by an aggregate of a name that is also the alias of an aggregate",
      "SELECT item, SUM(price) AS price FROM bid GROUP BY item ORDER BY SUM(price) LIMIT 2",
      "SELECT item, SUM(price) AS total FROM bid GROUP BY item ORDER BY SUM(price) LIMIT 2",
    ],
    [
      "a join on INT IS NOT DISTINCT FROM BIGINT",
      "SELECT qty FROM stock JOIN log ON qty IS NOT DISTINCT FROM n",
      "SELECT qty FROM stock JOIN log ON CAST(qty AS BIGINT) IS NOT DISTINCT FROM n",
    ],
    [
      "IN with a subquery in the ON of a join",
      "SELECT qty FROM stock s JOIN log l ON s.item = l.item AND qty IN (SELECT price FROM bid)",
      "SELECT qty FROM (SELECT * FROM stock WHERE qty IN (SELECT price FROM bid)) s JOIN log l ON s.item = l.item",
    ],
  ])("says that a cluster can fail on %s", (what, query, portable) => {
    expect(warnings(query)).toContain(`On a Flink 2.2 cluster, ${what} can fail with an internal error.`);
    expect(warnings(portable)).toEqual([]);
  });

  it("says that ARRAY_AGG does not sort", () => {
    expect(warnings("SELECT ARRAY_AGG(item ORDER BY price) FROM bid")).toEqual([
      expect.stringContaining("ignores its ORDER BY"),
    ]);
  });
});
