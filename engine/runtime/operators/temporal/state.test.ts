// What the operators hold while they run, and what they tell the timeline.
import { describe, expect, it } from "vitest";
import { EngineSession } from "../../../library/session";
import type { OperatorTrace, TimeRange } from "../../operator";
import type { Observe } from "../../observer";

/** A row a second, a little out of order. A key lasts for twenty rows and never returns. */
function events(count: number): string {
  return `CREATE TABLE t (i INT, k AS i / 20, v AS MOD(i * 7, 10), ts AS TO_TIMESTAMP_LTZ((i + MOD(i, 3)) * 1000, 3),
      WATERMARK FOR ts AS ts - INTERVAL '3' SECOND)
    WITH ('connector' = 'datagen', 'fields.i.kind' = 'sequence', 'fields.i.start' = '0', 'fields.i.end' = '${count - 1}')`;
}

async function run(statements: string[], observe: Observe, files?: Record<string, string>): Promise<number> {
  const session = new EngineSession({ seed: 1, files }, { observe });
  let rows = 0;
  for (const statement of statements) rows = (await (await session.executeSql(statement)).rows()).length;
  await session.close();
  return rows;
}

async function peakState(script: string, count: number): Promise<{ peak: number; rows: number }> {
  let peak = 0;
  const rows = await run([events(count), ...script.split(";")], (node) => ({
    watermark: () => void (peak = Math.max(peak, node.job.stateSize())),
  }));
  return { peak, rows };
}

const seconds = (n: number) => `INTERVAL '${n}' SECOND`;
const TUMBLE = `TUMBLE(TABLE t, DESCRIPTOR(ts), ${seconds(10)})`;
const SESSION = `SESSION(TABLE t PARTITION BY k, DESCRIPTOR(ts), ${seconds(5)})`;
const counted = (windows: string) => `SELECT k, COUNT(DISTINCT v) FROM ${windows} GROUP BY k, window_start, window_end`;

it("a sparse input does not run ahead of a dense one, and pile up in state", async () => {
  const peak = async (count: number) => {
    const file = (gap: number) => Array.from({ length: count / gap }, (_, i) => `${i * gap}\n`).join("");
    const table = (name: string) => `CREATE TABLE ${name} (i INT, ts AS TO_TIMESTAMP_LTZ(i, 0), WATERMARK FOR ts AS ts)
      WITH ('connector' = 'filesystem', 'path' = '${name}', 'format' = 'csv')`;
    const query = `SELECT a.i FROM sparse a JOIN dense b ON a.i = b.i AND b.ts BETWEEN a.ts AND a.ts + ${seconds(4)}`;
    let most = 0;
    const observe: Observe = (node) => ({ watermark: () => void (most = Math.max(most, node.job.stateSize())) });
    const rows = await run([table("sparse"), table("dense"), query], observe, { sparse: file(3), dense: file(1) });
    expect(rows).toBe(count / 3);
    return most;
  };
  expect(await peak(30_000)).toBe(await peak(3000));
});

describe("over ten times the rows, no more state is held by", () => {
  it.each([
    ["a tumbling aggregate", counted(TUMBLE)],
    ["a hopping aggregate", counted(`HOP(TABLE t, DESCRIPTOR(ts), ${seconds(5)}, ${seconds(20)})`)],
    ["a cumulating aggregate", counted(`CUMULATE(TABLE t, DESCRIPTOR(ts), ${seconds(5)}, ${seconds(30)})`)],
    ["a session aggregate", counted(SESSION)],
    ["SESSION alone", `SELECT * FROM ${SESSION}`],
    [
      "a group window that fires late",
      `SET 'table.exec.emit.late-fire.enabled' = 'true'; SET 'table.exec.emit.late-fire.delay' = '0';
      SET 'table.exec.emit.allow-lateness' = '20 s'; SELECT COUNT(*) FROM t GROUP BY k, TUMBLE(ts, ${seconds(10)})`,
    ],
    [
      "a window Top-N",
      `SELECT i FROM ${TUMBLE} QUALIFY ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY v) <= 2`,
    ],
    [
      "a window join",
      `WITH w AS (SELECT * FROM ${TUMBLE}) SELECT a.i FROM w a JOIN w b USING (v, window_start, window_end)`,
    ],
    [
      "an interval join",
      `SELECT a.i, b.i FROM t a FULL JOIN t b ON a.k = b.k AND a.v < b.v AND b.ts BETWEEN a.ts AND a.ts + ${seconds(4)}`,
    ],
    [
      "a temporal join",
      `CREATE VIEW latest AS SELECT * FROM t QUALIFY ROW_NUMBER() OVER (PARTITION BY v ORDER BY ts DESC) = 1;
      SELECT t.i, l.i FROM t JOIN latest FOR SYSTEM_TIME AS OF t.ts AS l ON t.v = l.v`,
    ],
    ["OVER a range of time", `SELECT SUM(v) OVER (PARTITION BY k ORDER BY ts RANGE ${seconds(8)} PRECEDING) FROM t`],
    ["OVER a number of rows", "SELECT SUM(v) OVER (ORDER BY ts ROWS 5 PRECEDING) FROM t"],
    ["a sort by time", "SELECT i FROM t ORDER BY ts"],
    [
      "a pattern",
      `SELECT * FROM t MATCH_RECOGNIZE (PARTITION BY k ORDER BY ts MEASURES B.i AS i
        PATTERN (A+ B) WITHIN ${seconds(10)} DEFINE A AS v > 0)`,
    ],
  ])("%s", async (_, script) => {
    const [short, long] = [await peakState(script, 150), await peakState(script, 1500)];
    expect(long.rows).toBeGreaterThan(short.rows * 8);
    expect(short.peak).toBeGreaterThan(0);
    expect(long.peak).toBe(short.peak);
  });
});

describe("the trace", () => {
  const TABLE = `CREATE TABLE t (s INT, k STRING, ts AS TO_TIMESTAMP_LTZ(s * 1000, 3), WATERMARK FOR ts AS ts - ${seconds(5)})
    WITH ('connector' = 'filesystem', 'path' = 't.csv', 'format' = 'csv')`;

  /** What the operators report of rows at these seconds. */
  async function traced(times: number[], query: string): Promise<string[]> {
    const calls: string[] = [];
    const text = ({ start, end }: TimeRange) => `${start / 1000}-${end / 1000}`;
    const trace: OperatorTrace = {
      assign: (_, windows) => calls.push(...windows.map((window) => `assign ${text(window)}`)),
      openSession: (_, window, parts) => calls.push(`open ${text(window)}${parts.map((id) => ` #${id}`).join("")}`),
      extendSession: (id, window) => calls.push(`extend #${id} ${text(window)}`),
      fire: (_, window) => calls.push(`fire ${text(window)}`),
      close: (_, window) => calls.push(`close ${text(window)}`),
      relate: ({ kind, anchor, range }) => calls.push(`${kind} ${anchor / 1000}:${text(range)}`),
    };
    const late = (missed: readonly TimeRange[]) => calls.push(`late ${missed.map(text).join("+")}`);
    await run([TABLE, query], () => ({ trace, late }), { "t.csv": times.map((time) => `${time},a\n`).join("") });
    return calls;
  }

  it("follows a row into those of its hopping windows that are open", async () => {
    const calls = await traced(
      [17, 9, 2],
      counted(`HOP(TABLE t, DESCRIPTOR(ts), ${seconds(5)}, ${seconds(10)})`).replace("DISTINCT v", "*"),
    );
    expect(calls.slice(0, 6)).toEqual([
      ...["assign 10-20", "assign 15-25", "assign 5-15", "late -5-5+0-10"],
      ...["fire 5-15", "close 5-15"],
    ]);
  });

  it("shows a row bridging two sessions", async () => {
    expect(await traced([0, 8, 4], `SELECT s FROM ${SESSION}`)).toEqual([
      ...["open 0-5", "extend #1 0-5", "open 8-13", "extend #3 8-13", "open 0-13 #1 #3", "extend #5 0-13"],
      ...["fire 0-13", "close 0-13"],
    ]);
  });

  it("relates results to their frames, bounds and matches", async () => {
    expect(await traced([1, 3, 4], "SELECT COUNT(*) OVER (ORDER BY ts ROWS 1 PRECEDING) FROM t")).toEqual([
      ...["frame 1:1-1", "frame 3:1-3", "frame 4:3-4"],
    ]);
    const join = `SELECT a.s FROM t a JOIN t b ON b.ts BETWEEN a.ts + ${seconds(1)} AND a.ts + ${seconds(3)}`;
    expect(await traced([1, 3], join)).toEqual(["bounds 1:2-4"]);
    const pattern = "SELECT * FROM t MATCH_RECOGNIZE (ORDER BY ts MEASURES A.s AS s PATTERN (A B) DEFINE A AS TRUE)";
    expect(await traced([1, 3], pattern)).toEqual(["match 3:1-3"]);
  });
});
