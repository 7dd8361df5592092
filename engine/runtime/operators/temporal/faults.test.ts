// Queries to which Flink 2.2.1 gives a wrong answer. Most are in conformance/faults/query.case.
import { describe, expect, it } from "vitest";
import { createSession, splitStatements } from "../../..";

/** The rows of the last statement. The table `t` has a row at each time, with the values `vs` or else 1, 2, 3... */
async function answer(script: string, times: string[], vs: (number | null)[] = [], type = "TIMESTAMP(3)") {
  const csv = times.map((time, i) => `2024-03-${time},${i < vs.length ? vs[i] : i + 1}\n`).join("");
  const session = await createSession({ files: { "t.csv": csv } });
  let result =
    await session.executeSql(`CREATE TABLE t (ts ${type}, v INT, WATERMARK FOR ts AS ts - INTERVAL '1' SECOND)
    WITH ('connector' = 'filesystem', 'path' = 't.csv', 'format' = 'csv', 'csv.null-literal' = 'null')`);
  for (const statement of splitStatements(script)) result = await session.executeSql(statement);
  const rows: string[] = [];
  for await (const { text } of result.changes()) rows.push(text.map(String).join(" "));
  await session.close();
  return rows;
}

const minutes = (...list: number[]) => list.map((minute) => `01 09:${String(minute).padStart(2, "0")}:00`);
const BATCH = "SET 'execution.runtime-mode' = 'batch';";
const BY_WINDOW = "GROUP BY window_start, window_end";

describe("unlike Flink", () => {
  it("rows of equal time share a rank", async () => {
    const query = "SELECT RANK() OVER w, DENSE_RANK() OVER w FROM t WINDOW w AS (ORDER BY ts)";
    expect(await answer(query, minutes(1, 3, 3, 5, 5, 9))).toEqual(["1 1", "2 2", "2 2", "4 3", "4 3", "6 4"]);
  });

  it("LAG steps through rows of equal time", async () => {
    expect(await answer("SELECT LAG(v) OVER (ORDER BY ts) FROM t", minutes(1, 3, 3, 5))).toEqual([
      "null",
      "1",
      "2",
      "3",
    ]);
  });

  it("LAG and LEAD with a default keep a NULL value", async () => {
    const rows = [minutes(1, 2, 3), [1, null, 3]] as [string[], (number | null)[]];
    expect(await answer("SELECT LAG(v, 1, 99) OVER (ORDER BY ts) FROM t", ...rows)).toEqual(["99", "1", "null"]);
    expect(await answer(`${BATCH} SELECT LEAD(v, 1, 99) OVER (ORDER BY ts) FROM t`, ...rows)).toEqual([
      "null",
      "3",
      "99",
    ]);
  });

  it("LAG and LEAD heed IGNORE NULLS", async () => {
    const rows = [minutes(1, 2, 3), [1, null, 3]] as [string[], (number | null)[]];
    expect(await answer("SELECT LAG(v) IGNORE NULLS OVER (ORDER BY ts) FROM t", ...rows)).toEqual(["null", "1", "1"]);
    expect(await answer(`${BATCH} SELECT LEAD(v) IGNORE NULLS OVER (ORDER BY ts) FROM t`, ...rows)).toEqual([
      "3",
      "3",
      "null",
    ]);
  });

  it("LAG takes its offset from each row", async () => {
    const query = "SELECT LAG(MINUTE(ts), v) OVER (ORDER BY ts) FROM t";
    for (const mode of ["", BATCH]) {
      expect(await answer(mode + query, minutes(1, 2, 3, 4), [1, 1, 0, 3])).toEqual(["null", "1", "3", "1"]);
    }
  });

  it("CUME_DIST counts ties beside PERCENT_RANK", async () => {
    const query = `${BATCH} SELECT ROUND(PERCENT_RANK() OVER w, 2), CUME_DIST() OVER w FROM t WINDOW w AS (ORDER BY ts)`;
    expect(await answer(query, minutes(1, 2, 2, 3))).toEqual(["0.0 0.25", "0.33 0.75", "0.33 0.75", "1.0 1.0"]);
  });

  it("QUALIFY compares a column with an OVER aggregate that is also selected", async () => {
    const mean = "AVG(v) OVER (PARTITION BY ts)";
    const query = `${BATCH} SELECT v, ${mean} FROM t QUALIFY v > ${mean}`;
    expect(await answer(query, minutes(1, 1, 2, 2), [10, 30, 5, 7])).toEqual(["30 20", "7 6"]);
  });

  it("a RANGE of time works in batch mode", async () => {
    const frame = "RANGE BETWEEN INTERVAL '2' MINUTE PRECEDING AND INTERVAL '1' MINUTE FOLLOWING";
    const query = `${BATCH} SELECT SUM(v) OVER (ORDER BY ts ${frame}) FROM t`;
    expect(await answer(query, minutes(1, 2, 4, 9))).toEqual(["3", "3", "5", "4"]);
  });

  it("a tumbling aggregate with an offset keeps every row", async () => {
    const windows = "TUMBLE(TABLE t, DESCRIPTOR(ts), INTERVAL '10' MINUTE, INTERVAL '-3' MINUTE)";
    const query = `SELECT MINUTE(window_start), COUNT(*) FROM ${windows} ${BY_WINDOW}`;
    expect(await answer(query, minutes(1, 5, 8, 12, 18))).toEqual(["57 2", "7 2", "17 1"]);
  });

  it("a daily aggregate in Asia/Shanghai keeps its first day", async () => {
    const script = `SET 'table.local-time-zone' = 'Asia/Shanghai';
      SELECT DAYOFMONTH(window_start), COUNT(*) FROM TUMBLE(TABLE t, DESCRIPTOR(ts), INTERVAL '1' DAY) ${BY_WINDOW}`;
    const times = ["01 01:00:00Z", "01 10:00:00Z", "01 17:00:00Z", "02 01:00:00Z"];
    expect(await answer(script, times, [], "TIMESTAMP_LTZ(3)")).toEqual(["1 2", "2 2"]);
  });

  it("a row that WHERE removes after SESSION still bridges two sessions", async () => {
    const sessions = "SESSION(TABLE t, DESCRIPTOR(ts), INTERVAL '5' MINUTE)";
    const query = `SELECT MINUTE(window_start), MINUTE(window_end), COUNT(*) FROM ${sessions} WHERE v <> 2 ${BY_WINDOW}`;
    expect(await answer(query, minutes(0, 4, 8))).toEqual(["0 13 2"]);
  });

  it("a variable that took no row gives NULL for a NOT NULL column", async () => {
    const query = `SELECT * FROM (SELECT ts, COALESCE(v, 0) AS n FROM t)
      MATCH_RECOGNIZE (ORDER BY ts MEASURES A.n AS a, B.n AS b PATTERN (A? B) DEFINE A AS A.n > 5)`;
    expect(await answer(query, minutes(1))).toEqual(["null 1"]);
  });

  it("a month in an interval join has its real length", async () => {
    const query = "SELECT a.v, b.v FROM t a JOIN t b ON b.ts > a.ts AND a.ts >= b.ts - INTERVAL '1' MONTH";
    const times = ["01 00:00:00", "31 00:00:00"];
    expect(await answer(query, times)).toEqual(["1 2"]);
    expect(await answer(query.replace("a.ts >=", "a.ts - INTERVAL '2' DAY >="), times)).toEqual([]);
  });

  it("a frame that is added to a named window is heeded", async () => {
    const query = `SELECT COUNT(*) OVER (timed ROWS 1 PRECEDING) FROM t
      WINDOW keyed AS (PARTITION BY v), timed AS (keyed ORDER BY ts)`;
    expect(await answer(query, minutes(1, 2, 3, 4), [1, 2, 1, 1])).toEqual(["1", "1", "2", "2"]);
  });

  it("a reluctant variable takes its fewest rows even when the match has had to wait", async () => {
    const query = `SELECT * FROM t MATCH_RECOGNIZE (ORDER BY ts MEASURES A.v AS a, C.v AS c
      PATTERN (A B*? C) DEFINE A AS MINUTE(A.ts) < 3, C AS C.v > A.v)`;
    expect(await answer(query, minutes(1, 2, 3, 4), [3, 1, 2, 6])).toEqual(["3 6", "1 2"]);
  });

  it("AVG with OVER does not wrap around", async () => {
    const large = [2_000_000_000, 2_000_000_000];
    expect(await answer("SELECT AVG(v) OVER (ORDER BY ts) FROM t", minutes(1, 2), large)).toEqual(large.map(String));
  });

  it("a RANGE that is unbounded at one end reaches the NULL keys there", async () => {
    const query = `${BATCH} SELECT COUNT(*) OVER (ORDER BY v DESC RANGE BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING) FROM t`;
    expect(await answer(query, minutes(1, 2, 3), [5, 3, null])).toEqual(["2", "1", "1"]);
  });

  it("a NULL key finds no version in a temporal join", async () => {
    const script = `CREATE VIEW latest AS SELECT * FROM t QUALIFY ROW_NUMBER() OVER (PARTITION BY v ORDER BY ts DESC) = 1;
      SELECT t.v FROM t JOIN latest FOR SYSTEM_TIME AS OF t.ts AS l ON t.v = l.v`;
    expect(await answer(script, minutes(1, 2), [null, 7])).toEqual(["7"]);
  });
});
