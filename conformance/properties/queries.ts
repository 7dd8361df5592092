// Random queries that nest the operators. Every relation has the INT columns k, g and v, so any fits inside any other.
import type { Dice } from "./dice";

export type Dialect = "flink" | "postgres";

/** Two makers with equal dice give the same query, each in its dialect. */
export class QueryMaker {
  constructor(
    private readonly dice: Dice,
    private readonly dialect: Dialect,
    private readonly batch = false,
  ) {}

  /** Leaves out what batch mode refuses: changelog tables and session windows. */
  inBatchMode(): QueryMaker {
    return new QueryMaker(this.dice, this.dialect, true);
  }

  relation(depth: number): string {
    if (depth === 0) return this.dice.oneIn(4) ? this.timed() : this.table();
    const input = (): string => `(${this.relation(this.dice.oneIn(3) ? 0 : depth - 1)})`;
    return this.dice.pick([
      () => `SELECT ${this.dice.pick(PROJECTIONS)} FROM ${input()} AS t WHERE ${this.dice.pick(FILTERS)}`,
      () => this.aggregate(input()),
      () => this.aggregate(input()),
      () => this.join(input(), input()),
      () => this.join(input(), input()),
      () => this.subquery(input(), input()),
      () => this.rank(input()),
      () =>
        `SELECT * FROM ${input()} AS t ORDER BY ${this.order()} LIMIT ${1 + this.dice.below(5)} OFFSET ${this.dice.below(2)}`,
      () => `${input()} ${this.dice.pick(SET_OPERATORS)} ${input()}`,
    ])();
  }

  /** A relation in which k is unique and never NULL. */
  keyedRelation(depth: number): string {
    const any = (): string => `(SELECT * FROM (${this.relation(Math.max(0, depth - 1))}) AS t WHERE k IS NOT NULL)`;
    const keyed = (): string => `(${this.keyedRelation(depth - 1)})`;
    const leaves = [
      () => "SELECT * FROM keyed",
      () => `SELECT k, ${this.call()} AS g, ${this.call()} AS v FROM ${any()} AS t GROUP BY k`,
      () => `SELECT k, g, v FROM (${this.numbered(any(), "PARTITION BY k")}) AS t WHERE rn = 1`,
      () => `SELECT * FROM (${this.relation(0)}) AS t WHERE k > 99 UNION ALL SELECT * FROM keyed`,
    ];
    if (depth === 0) return this.dice.pick(leaves)();
    return this.dice.pick([
      () => this.dice.pick(leaves)(),
      () => `SELECT * FROM ${keyed()} AS t WHERE ${this.dice.pick(FILTERS)}`,
      () => `SELECT k, g, v FROM (${this.numbered(keyed(), "PARTITION BY g")}) AS t WHERE rn <= 2`,
      () => this.subquery(keyed(), this.dice.oneIn(2) ? keyed() : any()),
      () => `SELECT l.k, l.g, r.v FROM ${keyed()} AS l ${this.dice.pick(["", "LEFT"])} JOIN ${keyed()} AS r
             ON ${this.dice.pick(["l.k = r.k", "l.k = r.k AND l.v <= r.v", "l.g = r.k"])}`,
    ])();
  }

  /** The same, with the rank as k. */
  rankedRelation(depth: number): string {
    return `SELECT rn AS k, g, v FROM (${this.numbered(`(${this.keyedRelation(depth)})`, "")}) AS t WHERE rn <= 3`;
  }

  private table(): string {
    return `SELECT k, g, v FROM ${this.dice.pick(this.batch ? ["a", "b"] : ["a", "b", "keyed", "loose"])}`;
  }

  private call(): string {
    const filter = this.dice.oneIn(5) ? ` FILTER (WHERE ${this.dice.pick(FILTERS)})` : "";
    const call = this.dice.pick(CALLS) + filter;
    // The mean of integers is cut toward zero in Flink.
    return `CAST(${this.dialect === "postgres" && call.startsWith("AVG") ? `TRUNC(${call})` : call} AS INT)`;
  }

  /** A stream without rows has no grand total, so the queries that could have one ask for at least a row. */
  private aggregate(input: string): string {
    const from = `FROM ${input} AS t`;
    return this.dice.pick([
      () => `SELECT k, ${this.call()} AS g, ${this.call()} AS v ${from} GROUP BY k`,
      () => `SELECT k, g, ${this.call()} AS v ${from} GROUP BY k, g`,
      () => `SELECT g AS k, ${this.call()} AS g, ${this.call()} AS v ${from} GROUP BY g HAVING ${this.call()} > 1`,
      () =>
        `SELECT k, g, ${this.call()} AS v ${from} GROUP BY ${this.dice.pick(["ROLLUP", "CUBE"])} (k, g) HAVING COUNT(*) > 0`,
      () => `SELECT ${this.call()} AS k, ${this.call()} AS g, ${this.call()} AS v ${from} HAVING COUNT(*) > 0`,
      () => `SELECT DISTINCT k, g, 1 AS v ${from}`,
    ])();
  }

  private join(left: string, right: string): string {
    const type = this.dice.pick(["INNER", "LEFT", "RIGHT", "FULL"]);
    // Postgres needs a plain equality in a full join.
    const on = this.dice.pick(type === "FULL" ? EQUI_CONDITIONS : [...EQUI_CONDITIONS, ...OTHER_CONDITIONS]);
    const columns = this.dice.pick([
      "l.k, r.g, l.v",
      "COALESCE(l.k, r.k) AS k, l.g, r.v",
      "r.k, l.k AS g, l.v - r.v AS v",
    ]);
    return `SELECT ${columns} FROM ${left} AS l ${type} JOIN ${right} AS r ON ${on}`;
  }

  private subquery(left: string, right: string): string {
    const not = this.dice.pick(["", "NOT"]);
    const test = this.dice.pick([
      `${not} EXISTS (SELECT 1 FROM ${right} AS r WHERE ${this.dice.pick(EQUI_CONDITIONS)})`,
      `l.k ${not} IN (SELECT r.k FROM ${right} AS r WHERE r.v > 4)`,
      `l.v >= (SELECT MAX(r.v) FROM ${right} AS r WHERE r.k = l.k)`,
      `l.v > (SELECT MIN(r.v) FROM ${right} AS r)`,
    ]);
    return `SELECT * FROM ${left} AS l WHERE ${test}`;
  }

  /** By all the columns, so that only equal rows tie. */
  private order(): string {
    const columns = this.dice.pick([
      ["v", "g", "k"],
      ["g", "v", "k"],
      ["v", "k", "g"],
    ]);
    const direction = (): string => `${this.dice.pick(["ASC", "DESC"])} NULLS ${this.dice.pick(["FIRST", "LAST"])}`;
    return columns.map((column) => `${column} ${direction()}`).join(", ");
  }

  private numbered(input: string, partition: string): string {
    return `SELECT k, g, v, ROW_NUMBER() OVER (${partition} ORDER BY ${this.order()}) AS rn FROM ${input} AS t`;
  }

  private rank(input: string): string {
    const numbered = this.numbered(input, this.dice.pick(["", "PARTITION BY k", "PARTITION BY g"]));
    const range = this.dice.pick(["rn = 1", "rn <= 2", "rn < 5", "rn BETWEEN 2 AND 3"]);
    const ranked = `FROM (${numbered}) AS t WHERE ${range}`;
    // Flink refuses a further condition on the rank. The aggregate keeps the filters of outer queries away from it.
    return this.dice.pick([
      `SELECT k, g, v ${ranked}`,
      `SELECT k, CAST(SUM(rn) AS INT) AS g, v ${ranked} GROUP BY k, v`,
    ]);
  }

  /** An operator that goes by event time. Its result does not depend on watermarks as long as no row is late. */
  timed(): string {
    const table = this.dice.pick(["a", "b"]);
    const frame = this.dice.pick(FRAMES);
    return this.dice.pick([
      () => this.windowAggregate(table),
      () => `SELECT k, CAST(COUNT(v) OVER w AS INT) AS g, CAST(${this.dice.pick(["SUM", "MIN", "MAX"])}(v) OVER w AS INT) AS v
             FROM ${table} WINDOW w AS (PARTITION BY k ORDER BY ts ${frame} PRECEDING AND CURRENT ROW)`,
      () => `SELECT l.k, r.g, l.v FROM a AS l ${this.dice.pick(["INNER", "LEFT", "RIGHT", "FULL"])} JOIN b AS r
             ON l.k = r.k AND r.ts BETWEEN l.ts - INTERVAL '4' SECOND AND l.ts + INTERVAL '7' SECOND`,
      () => `SELECT k, g, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts ${this.dice.pick(["ASC", "DESC"])}) AS rn
             FROM ${table}) AS t WHERE rn = 1`,
    ])();
  }

  private windowAggregate(table: string): string {
    const [flink, postgres] = this.dice.pick(this.batch ? WINDOWS.slice(0, -1) : WINDOWS);
    const windows = this.dialect === "flink" ? flink : postgres;
    const select = `SELECT k, ${this.call()} AS g, ${this.call()} AS v`;
    return `${select} FROM ${windows.replace("@", table)} GROUP BY k, window_start, window_end`;
  }
}

const PROJECTIONS = [
  "k, g, v",
  "g AS k, k AS g, v",
  "k, MOD(v, 3) AS g, v + g AS v",
  "COALESCE(k, 0) AS k, g, -v AS v",
];
const FILTERS = ["v > 2", "g IS NOT NULL", "k <> g OR v IS NULL", "v BETWEEN 1 AND 6", "k < 4"];
const CALLS = [
  "COUNT(*)",
  "COUNT(v)",
  "SUM(v)",
  "AVG(v)",
  "MIN(v)",
  "MAX(v)",
  "MAX(g)",
  "COUNT(DISTINCT v)",
  "SUM(DISTINCT g)",
];
const EQUI_CONDITIONS = [
  "l.k = r.k",
  "l.k = r.k AND l.g = r.g",
  "l.k = r.k AND l.v < r.v",
  "l.v = r.k + 1 AND l.g > 0",
];
const OTHER_CONDITIONS = ["l.k IS NOT DISTINCT FROM r.k AND l.v <> r.v", "l.v > r.v + 5"];
const SET_OPERATORS = ["UNION ALL", "UNION", "INTERSECT", "INTERSECT ALL", "EXCEPT", "EXCEPT ALL"];
const FRAMES = [
  "ROWS BETWEEN 2",
  "ROWS BETWEEN UNBOUNDED",
  "RANGE BETWEEN INTERVAL '8' SECOND",
  "RANGE BETWEEN UNBOUNDED",
];

const bin = (seconds: number): string => `date_bin('${seconds} seconds', ts, '2024-01-01')`;

/** A window function over the table @, and the same rows in Postgres. */
const WINDOWS = [
  [
    "TUMBLE(TABLE @, DESCRIPTOR(ts), INTERVAL '10' SECOND)",
    `(SELECT *, ${bin(10)} AS window_start, 0 AS window_end FROM @) AS t`,
  ],
  [
    "HOP(TABLE @, DESCRIPTOR(ts), INTERVAL '5' SECOND, INTERVAL '15' SECOND)",
    `(SELECT *, ${bin(5)} - n * INTERVAL '5 seconds' AS window_start, 0 AS window_end FROM @, generate_series(0, 2) AS n) AS t`,
  ],
  [
    "CUMULATE(TABLE @, DESCRIPTOR(ts), INTERVAL '5' SECOND, INTERVAL '20' SECOND)",
    `(SELECT *, ${bin(20)} AS window_start, n AS window_end FROM @, generate_series(1, 4) AS n
      WHERE ts < ${bin(20)} + n * INTERVAL '5 seconds') AS t`,
  ],
  [
    "SESSION(TABLE @ PARTITION BY k, DESCRIPTOR(ts), INTERVAL '6' SECOND)",
    `(SELECT *, COUNT(*) FILTER (WHERE gap > INTERVAL '6 seconds') OVER (PARTITION BY k ORDER BY ts) AS window_start, 0 AS window_end
      FROM (SELECT *, ts - LAG(ts) OVER (PARTITION BY k ORDER BY ts) AS gap FROM @) AS t) AS t`,
  ],
];
