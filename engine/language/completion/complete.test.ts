import { describe, expect, test } from "vitest";
import { applyEdits } from "../../sql/error";
import { parseStatement } from "../../sql/parse";
import { cursorIn, freshService } from "../test-support";
import type { Completion, CompletionKind } from "../types";

const service = freshService();
const BIDS = "item price user ts";

async function offered(marked: string, ...kinds: CompletionKind[]): Promise<string[]> {
  const { items } = await service.complete(...cursorIn(marked));
  return items.filter(({ kind }) => kinds.length === 0 || kinds.includes(kind)).map(({ label }) => label);
}

function inserted({ insert, snippet }: Completion): string {
  return snippet ? insert.replace(/\$\{\d:([^}]*)\}|\$\d/g, "$1") : insert;
}

async function accepted(marked: string, label: string): Promise<string> {
  const { span, items } = await service.complete(...cursorIn(marked));
  const edits = items.filter((item) => item.label === label).map((item) => ({ span, text: inserted(item) }));
  return applyEdits(marked.replace("▮", ""), edits);
}

describe("columns", () => {
  test.each([
    ["SELECT ▮ FROM bids", BIDS],
    ["SELECT 1; SELECT * FROM bids WHERE pr▮", BIDS],
    ["SELECT b.▮ FROM bids AS b JOIN items i ON b.item = i.item", BIDS],
    ["SELECT * FROM bids b LEFT JOIN items i ON ▮", "b.item price user ts i.item sizes"],
    ["SELECT b.`user`.▮ FROM bids b", "id tags"],
    ["SELECT ▮ FROM (SELECT price * 2 AS twice, ts FROM bids)", "twice ts"],
    ["SELECT * FROM (SELECT ▮ FROM items) WHERE", "item sizes"],
    [
      "SELECT ▮ FROM TABLE(TUMBLE(TABLE bids, DESCRIPTOR(ts), INTERVAL '1' HOUR))",
      `${BIDS} window_start window_end window_time`,
    ],
    ["SELECT * FROM TABLE(TUMBLE(TABLE bids, DESCRIPTOR(▮", BIDS],
    ["WITH a AS (SELECT price AS p FROM bids), b (q) AS (TABLE a) SELECT ▮ FROM b", "q"],
    ["SELECT u.▮ FROM items CROSS JOIN UNNEST(sizes) AS u (size)", "size"],
    ["SELECT * FROM archive.sold WHERE EXISTS (SELECT 1 FROM items WHERE ▮)", "item sizes day_sold"],
    ["SELECT item FROM bids UNION SELECT ▮ FROM archive.sold", "day_sold"],
    ["SELECT * FROM bids MATCH_RECOGNIZE (ORDER BY ts MEASURES A.▮", BIDS],
    ["SELECT oops oops oops, ▮ FROM bids", BIDS],
    ["INSERT INTO items (▮", "item sizes"],
    ["ALTER TABLE bids DROP ▮", BIDS],
    ["CREATE TABLE t (a INT, b TIMESTAMP(3) METADATA, WATERMARK FOR ▮", "a b"],
  ])("%s", async (marked, columns) => {
    expect((await offered(marked, "column")).join(" ")).toBe(columns);
  });
});

test.each([
  ["SELECT * FROM ▮", "bids items"],
  ["WITH recent AS (TABLE bids) SELECT * FROM bids JOIN ▮", "recent bids items"],
  ["DESCRIBE archive.▮", "sold"],
  ["USE ▮", "default_database archive default_catalog"],
])("tables and databases: %s", async (marked, names) => {
  expect((await offered(marked, "table", "view")).join(" ")).toBe(names);
});

test.each([
  ["▮", ["SELECT", "CREATE", "INSERT"], ["FROM", "ABS"]],
  ["SELECT 1; ▮", ["SELECT"], ["FROM"]],
  ["CREATE ▮", ["TABLE", "TEMPORARY", "VIEW"], ["SELECT"]],
  ["SELECT price ▮", ["FROM", "AS"], ["WHERE", "price"]],
  ["SELECT * FROM bids w▮", ["WHERE", "GROUP BY", "LEFT JOIN", "interval join"], ["FROM"]],
  ["SELECT ▮", ["DISTINCT", "CASE", "UPPER", "CURRENT_TIMESTAMP"], ["FROM", "IS NULL", "+", "VAR_POP(", "BEGIN"]],
  ["SELECT * FROM TABLE(▮", ["TUMBLE", "HOP"], []],
  ["CREATE TABLE t (a ▮", ["STRING", "TIMESTAMP", "AS"], ["RAW", "BLOB"]],
  ["CREATE TABLE t (a INT, ▮", ["watermark", "primary key"], ["a"]],
  ["CREATE TABLE t (a INT) WITH (▮", ["connector"], ["path"]],
  ["CREATE TABLE t (a INT) WITH ('connector' = '▮')", ["datagen", "kafka"], ["csv"]],
  [
    "CREATE TABLE t (a INT) WITH ('▮', 'connector' = 'datagen')",
    ["rows-per-second", "fields.a.min"],
    ["connector", "path"],
  ],
  [
    "CREATE TABLE t (a INT) WITH ('connector' = 'filesystem', 'format' = 'csv', 'csv.▮",
    ["csv.field-delimiter", "path"],
    ["json.ignore-parse-errors"],
  ],
  ["CREATE TABLE t (a INT) WITH ('connector' = 'kafka', 'scan.startup.mode' = '▮')", ["earliest-offset"], []],
  ["ALTER TABLE bids SET ('▮')", ["fields.price.max"], []],
  ["SET '▮", ["table.local-time-zone"], []],
  ["SET 'execution.runtime-mode' = ▮", ["batch", "streaming"], []],
])("%s offers %j", async (marked, wanted, unwanted) => {
  const labels = await offered(marked);
  expect(labels).toEqual(expect.arrayContaining(wanted));
  expect(labels.filter((label) => unwanted.includes(label))).toEqual([]);
});

test.each(["SELECT 'a▮' FROM bids", "SELECT 1 -- a ▮", "/* ▮ */ SELECT 1"])(
  "nothing is offered in %s",
  async (marked) => {
    expect(await offered(marked)).toEqual([]);
  },
);

test.each([
  ["SELECT us▮x FROM bids", "user", "SELECT `user` FROM bids"],
  ["SELECT upp▮ FROM bids", "UPPER", "SELECT UPPER() FROM bids"],
  ["SELECT low▮(item) FROM bids", "UPPER", "SELECT UPPER(item) FROM bids"],
  ["CREATE TABLE t (a INT) WITH ('conn▮')", "connector", "CREATE TABLE t (a INT) WITH ('connector' = '')"],
  ["SET 'table.▮' = '1 h'", "table.exec.state.ttl", "SET 'table.exec.state.ttl' = '1 h'"],
  [
    "CREATE TABLE t (a STRING) WITH ('connector' = 'faker', 'fields.a.expression' = 'Dr #{Name.fi▮}')",
    "#{Name.firstName}",
    "CREATE TABLE t (a STRING) WITH ('connector' = 'faker', 'fields.a.expression' = 'Dr #{Name.firstName}')",
  ],
])("accepting an item in %s", async (marked, label, result) => {
  expect(await accepted(marked, label)).toBe(result);
});

test("every snippet parses where it is offered, and names the notebook's own table", async () => {
  for (const marked of ["▮", "SELECT * FROM bids AS a ▮", "SELECT ▮ FROM bids", "CREATE TABLE t (a INT, ▮)"]) {
    const labels = await offered(marked, "snippet");
    expect(labels).not.toEqual([]);
    for (const label of labels) expect(parseStatement(await accepted(marked, label))).toHaveProperty("kind");
  }
  expect(await accepted("▮", "tumble window")).toContain("TUMBLE(TABLE bids, DESCRIPTOR(ts), INTERVAL '10' SECOND)");
});

test("no place in an unfinished statement makes the service fail", async () => {
  const sql = `WITH w AS (SELECT b.\`user\`.id, 'x' FROM bids b, UNNEST(b.\`user\`.tags) AS u (t)) SELECT f(id) /* c */ FROM w JOIN (TABLE items) i ON TRUE;
    CREATE TABLE t (a INT, b AS a) WITH ('connector' = 'faker', 'fields.a.expression' = '#{a}')`;
  for (let at = 0; at <= sql.length; at++) {
    for (const marked of [`${sql.slice(0, at)}▮`, `${sql.slice(0, at)}▮${sql.slice(at)}`]) {
      const place = cursorIn(marked);
      const [{ span }] = await Promise.all([
        service.complete(...place),
        service.hover(...place),
        service.signature(...place),
      ]);
      expect(span.start <= at && at <= span.end, marked).toBe(true);
    }
  }
});
