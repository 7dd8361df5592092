// Changelogs that cannot be recorded from Flink: its inputs interleave by chance, or its answer is wrong.
import { describe, expect, it } from "vitest";
import { createSession, type Op } from "../..";
import { EngineSession } from "../../library/session";
import { prepareStatement } from "../../statements/execute";
import { OPS } from "../../types/value";

interface Table {
  readonly schema: string;
  readonly as?: "upsert";
  /** Such as "+I a 1". Tables take turns, a change each. */
  readonly changes: readonly string[];
}

const KV = "k STRING, v INT";
const KEYED = "k STRING, v INT, PRIMARY KEY (k) NOT ENFORCED";

function parse(change: string) {
  const [op, k, v] = change.split(" ");
  return { op: op as Op, values: [k, v === undefined ? null : Number(v)] };
}

/** Runs the last statement to its end. */
async function run(tables: Record<string, Table>, ...statements: string[]) {
  const session = new EngineSession({ seed: 1 });
  for (const [name, { changes, ...table }] of Object.entries(tables)) {
    await session.registerTable(name, { ...table, changes: changes.map(parse) });
  }
  const { engine } = session;
  const prepared = statements.map((sql) => prepareStatement(sql, engine.context)).at(-1);
  if (prepared === undefined || prepared.kind === "rows") throw new Error("The last statement must start a job.");
  const seen: string[] = [];
  const job = await engine.start(prepared.plan, {
    output: () => (kind, row) => void seen.push([OPS[kind], ...row].map(String).join(" ")),
  });
  engine.scheduler.advance(Infinity, 1000);
  if (job.error) throw job.error;
  return { job, seen };
}

/** What the last statement sends to the reader or, for an insert, to its table. */
async function sent(tables: Record<string, Table>, ...statements: string[]): Promise<string[]> {
  return (await run(tables, ...statements)).seen;
}

const sink = (key: string) =>
  `CREATE TABLE sink (${KV}, PRIMARY KEY (${key}) NOT ENFORCED) WITH ('connector' = 'blackhole')`;

describe("a regular join", () => {
  const tables = {
    l: { schema: KV, changes: ["+I a 1", "+I b 2", "-U a 1", "+U a 3"] },
    r: { schema: KV, changes: ["+I a 10", "+I c 20", "+I b 30", "-D a 10"] },
  };
  const join = (type: string) => sent(tables, `SELECT l.v, r.v FROM l ${type} JOIN r ON l.k = r.k`);

  it("passes the kind of each change on if it is an inner join", async () => {
    expect(await join("")).toEqual(["+I 1 10", "-U 1 10", "+I 2 30", "+U 3 10", "-D 3 10"]);
  });

  it("deletes a padded row when its first match comes, and restores it when its last match goes", async () => {
    expect(await join("FULL")).toEqual([
      ...["+I 1 null", "-D 1 null", "+I 1 10", "+I 2 null", "+I null 20"],
      ...["-D 1 10", "+I null 10", "-D 2 null", "+I 2 30"],
      ...["-D null 10", "+I 3 10", "-D 3 10", "+I 3 null"],
    ]);
  });

  it("deletes and inserts the rows of NOT EXISTS as their matches come and go", async () => {
    const query = "SELECT v FROM l WHERE NOT EXISTS (SELECT 1 FROM r WHERE r.k = l.k)";
    expect(await sent(tables, query)).toEqual(["+I 1", "-D 1", "+I 2", "-D 2", "+I 3"]);
  });

  it("counts an upsert as one match, so that its delete restores the padded row", async () => {
    const keyed = {
      l: { schema: KEYED, changes: ["+I a 5"] },
      r: { schema: KEYED, changes: ["+I a 9", "-U a 9", "+U a 8", "-D a 8"] },
    };
    const insert = "INSERT INTO sink SELECT l.k, r.v FROM l LEFT JOIN r ON l.k = r.k";
    expect((await sent(keyed, sink("k"), insert)).slice(-3)).toEqual(["+I a 8", "-D a 8", "+I a null"]);
  });
});

describe("a lookup join", () => {
  const tables = { t: { schema: `${KV}, pt AS PROCTIME()`, changes: ["+I a 1", "+I b", "-U a 1", "+U a 9"] } };
  // A faker table has one row for any key.
  const dimension = `CREATE TABLE d (v INT, cap INT) WITH ('connector' = 'faker',
    'fields.v.expression' = '0', 'fields.cap.expression' = '5')`;
  const join = (type: string, more: string) =>
    sent(tables, dimension, `SELECT k, d.v, cap FROM t ${type} JOIN d FOR SYSTEM_TIME AS OF t.pt ON t.v = d.v ${more}`);

  it("passes the kind of each change on, and finds nothing for NULL", async () => {
    expect(await join("", "")).toEqual(["+I a 1 5", "-U a 1 5", "+U a 9 5"]);
  });

  it.each(["AND t.v < cap", "AND d.v + cap < 10"])("pads a row whose match fails %s", async (condition) => {
    expect(await join("LEFT", condition)).toEqual(["+I a 1 5", "+I b null null", "-U a 1 5", "+U a null null"]);
  });
});

describe("state", () => {
  const tables = { t: { schema: KV, changes: ["+I a 1", "+I a 2", "+I b 3", "+I c 4", "-D c 4"] } };

  async function inspect(kind: string, ...statements: string[]) {
    const node = (await run(tables, ...statements)).job.nodes.find(({ plan }) => plan.kind === kind);
    return { rows: node?.state.size(), why: node?.operator?.unboundedState };
  }

  it.each([
    ["aggregate", "SELECT k, SUM(v) FROM t GROUP BY k", 2, /a result for every k .*window/],
    ["join", "SELECT * FROM t AS l JOIN t AS r ON l.k = r.k", 6, /every row of both inputs/],
    ["rank", "SELECT * FROM t ORDER BY v LIMIT 1", 3, /keeps all of them/],
  ])("of the %s lets go of retracted rows, and says what would bound it", async (kind, query, rows, why) => {
    expect(await inspect(kind, query)).toEqual({ rows, why: expect.stringMatching(why) });
    expect((await inspect(kind, "SET 'table.exec.state.ttl' = '1 h'", query)).why).toBeUndefined();
  });

  it("of a global aggregate is bounded unless a call keeps its values", async () => {
    expect((await inspect("aggregate", "SELECT SUM(v) FROM t")).why).toBeUndefined();
    expect((await inspect("aggregate", "SELECT COUNT(DISTINCT v) FROM t")).why).toMatch(/COUNT\(DISTINCT/);
  });
});

describe("deduplication by row time", () => {
  const numbers = `CREATE TABLE t (v INT, ts AS TO_TIMESTAMP_LTZ(v, 3), WATERMARK FOR ts AS ts - INTERVAL '1' HOUR)
    WITH ('connector' = 'datagen', 'fields.v.kind' = 'sequence', 'fields.v.start' = '1', 'fields.v.end' = '2')`;
  const newest = "SELECT 'a', v FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY ts DESC) AS rn FROM t) WHERE rn = 1";
  const set = (key: string, value: string) => `SET 'table.exec.${key}' = '${value}'`;

  it("sends every version in a mini-batch, unless told to compact them", async () => {
    const batches = [
      set("mini-batch.enabled", "true"),
      set("mini-batch.allow-latency", "1 h"),
      set("mini-batch.size", "9"),
    ];
    const compact = set("deduplicate.mini-batch.compact-changes-enabled", "true");
    expect(await sent({}, numbers, ...batches, newest)).toEqual(["+I a 1", "-U a 1", "+U a 2"]);
    expect(await sent({}, numbers, ...batches, compact, newest)).toEqual(["+I a 2"]);
  });

  it("can send a first row as an upsert", async () => {
    const insensitive = set("deduplicate.insert-update-after-sensitive-enabled", "false");
    const insert = `INSERT INTO sink SELECT k, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts DESC) AS rn
      FROM (SELECT *, CAST(v / 9 AS STRING) AS k FROM t)) WHERE rn = 1`;
    expect(await sent({}, numbers, sink("k"), insensitive, insert)).toEqual(["+U 0 1", "+U 0 2"]);
  });
});

describe("an upsert source", () => {
  it("is turned into retractions, without repeats and with whole rows in deletes", async () => {
    const changes = ["+U a 1", "+U a 1", "+I a 2", "-D b", "-D a"];
    const tables = { t: { schema: KEYED, as: "upsert" as const, changes } };
    expect(await sent(tables, "SELECT * FROM t")).toEqual(["+I a 1", "-U a 1", "+U a 2", "-D a 2"]);
  });
});

describe("a sink whose key is not that of the query", () => {
  it("gets the newest row of each key that has not been retracted", async () => {
    const changes = ["+I a 1", "+I b 1", "+I c 1", "-D a 1", "-D c 1", "-U b 1", "+U b 2"];
    expect(await sent({ t: { schema: KEYED, changes } }, sink("v"), "INSERT INTO sink SELECT * FROM t")).toEqual([
      ...["+I a 1", "+U b 1", "+U c 1"],
      ...["+U b 1", "-D b 1", "+I b 2"],
    ]);
  });
});

describe("where Flink's changelog is wrong", () => {
  async function changesOf(rows: string, query: string): Promise<string[]> {
    const session = await createSession({ files: { "t.csv": rows } });
    await session.executeSql(`CREATE TABLE t (${KV}, pt AS PROCTIME())
      WITH ('connector' = 'filesystem', 'path' = 't.csv', 'format' = 'csv')`);
    const seen: string[] = [];
    for await (const { op, text } of (await session.executeSql(query)).changes()) seen.push([op, ...text].join(" "));
    await session.close();
    return seen;
  }

  it("keeping the last row by processing time skips every identical row", async () => {
    const query =
      "SELECT k, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY pt DESC) AS rn FROM t) WHERE rn = 1";
    expect(await changesOf("a,1\na,1\na,2\na,2", query)).toEqual(["+I a 1", "-U a 1", "+U a 2"]);
  });

  it("a Top-1 follows an update of its row that leaves the sort key as it is", async () => {
    const query = "SELECT k, MAX(v) AS best, SUM(v) FROM t GROUP BY k ORDER BY best DESC LIMIT 1";
    expect(await changesOf("a,5\na,2", query)).toEqual(["+I a 5 5", "-U a 5 5", "+U a 5 7"]);
  });

  it("a Top-1 in ascending order retracts the row that it replaces", async () => {
    const query = "SELECT k, v FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY v) AS rn FROM t) WHERE rn = 1";
    expect(await changesOf("a,5\nb,2", query)).toEqual(["+I a 5", "-U a 5", "+U b 2"]);
  });

  it("a later range of ranks lets go of a row that has moved and is then deleted", async () => {
    const tables = { t: { schema: KV, changes: ["+I a 1", "+I b 3", "+I c 4", "+I d 2", "-D b 3"] } };
    const query = "SELECT k FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY v) AS rn FROM t) WHERE rn BETWEEN 2 AND 3";
    expect((await sent(tables, query)).slice(-2)).toEqual(["-U b", "+U c"]);
  });

  it("LIMIT follows a changelog to its end", async () => {
    const tables = { t: { schema: KV, changes: ["+I a 1", "+I b 2", "-D a 1"] } };
    expect(await sent(tables, "SELECT k FROM t LIMIT 1")).toEqual(["+I a", "-D a", "+I b"]);
  });
});
