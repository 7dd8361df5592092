// Processing time and timed firing, on the virtual clock.
import { describe, expect, it } from "vitest";
import { createSession } from "../../..";

/** One row a second from midnight UTC, with `i` counting from 0. Event time keeps pace with the clock. */
function ticks(name: string, count: number, time = "i"): string {
  return `CREATE TABLE ${name} (i INT, pt AS PROCTIME(), ts AS TO_TIMESTAMP_LTZ((${time}) * 1000, 3), WATERMARK FOR ts AS ts)
    WITH ('connector' = 'datagen', 'rows-per-second' = '1',
      'fields.i.kind' = 'sequence', 'fields.i.start' = '0', 'fields.i.end' = '${count - 1}')`;
}

/** Each change, after the second of the clock at which it came out. */
async function timed(tables: string[], query: string, settings: Record<string, string> = {}): Promise<string[]> {
  const session = await createSession({ seed: 1, settings });
  for (const statement of tables) await session.executeSql(statement);
  const stamped = `SELECT DATE_FORMAT(CURRENT_ROW_TIMESTAMP(), 'ss.SSS'), * FROM (${query})`;
  const seen: string[] = [];
  for await (const { op, text } of (await session.executeSql(stamped)).changes()) {
    seen.push(`${Number(text[0])} ${op} ${text.slice(1).join()}`);
  }
  await session.close();
  return seen;
}

const seconds = (n: number) => `INTERVAL '${n}' SECOND`;

describe("windows in processing time", () => {
  const windows = (call: string, where = "TRUE") =>
    `SELECT SECOND(window_end), SUM(i) FROM ${call} WHERE ${where} GROUP BY window_start, window_end`;

  it("tumble with the clock, and leave the window unfired in which the input ends", async () => {
    const query = windows(`TUMBLE(TABLE t, DESCRIPTOR(pt), ${seconds(3)})`);
    expect(await timed([ticks("t", 8)], query)).toEqual(["3 +I 3,3", "6 +I 6,12"]);
  });

  it("hop on through a time without rows", async () => {
    const query = windows(`HOP(TABLE t, DESCRIPTOR(pt), ${seconds(2)}, ${seconds(4)})`, "i < 3");
    expect(await timed([ticks("t", 10)], query)).toEqual(["2 +I 2,1", "4 +I 4,3", "6 +I 6,2"]);
  });

  it("cumulate, and start again", async () => {
    const query = windows(`CUMULATE(TABLE t, DESCRIPTOR(pt), ${seconds(2)}, ${seconds(4)})`);
    expect(await timed([ticks("t", 7)], query)).toEqual(["2 +I 2,1", "4 +I 4,6", "6 +I 6,9"]);
  });

  it("end a session one gap after its last row", async () => {
    const query = `SELECT COUNT(*) FROM t WHERE i IN (0, 1, 2, 6) GROUP BY SESSION(pt, ${seconds(2)})`;
    expect(await timed([ticks("t", 10)], query)).toEqual(["4 +I 3", "8 +I 1"]);
  });

  it("have the bounds of the session zone's clock", async () => {
    const query = `SELECT TUMBLE_START(pt, ${seconds(2)}) FROM t GROUP BY TUMBLE(pt, ${seconds(2)})`;
    const settings = { "table.local-time-zone": "Asia/Tokyo" };
    expect(await timed([ticks("t", 3)], query, settings)).toEqual(["2 +I 2024-01-01 09:00:00.000"]);
  });

  it("feed a second window through TUMBLE_PROCTIME", async () => {
    const first = `SELECT TUMBLE_PROCTIME(pt, ${seconds(2)}) AS p, SUM(i) AS s FROM t GROUP BY TUMBLE(pt, ${seconds(2)})`;
    const query = `SELECT SUM(s) FROM (${first}) GROUP BY TUMBLE(p, ${seconds(5)})`;
    expect(await timed([ticks("t", 11)], query)).toEqual(["5 +I 6", "10 +I 22"]);
  });
});

describe("other operators in processing time", () => {
  it("slide a RANGE frame with the clock", async () => {
    const query = `SELECT i, SUM(i) OVER (ORDER BY pt RANGE ${seconds(2)} PRECEDING) FROM t WHERE i IN (1, 2, 3, 4, 9)`;
    const results = (await timed([ticks("t", 10)], query)).map((line) => line.split(" ")[2]);
    expect(results).toEqual(["1,1", "2,3", "3,6", "4,9", "9,9"]);
  });

  it("pad the row of an interval join just after its interval", async () => {
    const query = `SELECT l.i, r.i AS j FROM (SELECT * FROM l WHERE i IN (1, 2)) l LEFT JOIN r
      ON l.i * 3 = r.i AND r.pt BETWEEN l.pt AND l.pt + ${seconds(3)}`;
    expect(await timed([ticks("l", 9), ticks("r", 9)], query)).toEqual(["3 +I 1,3", "5.002 +I 2,"]);
  });

  it("give up a match that outlasts WITHIN", async () => {
    const query = `SELECT * FROM (SELECT * FROM t WHERE i IN (0, 1, 5, 6)) MATCH_RECOGNIZE (
      ORDER BY pt MEASURES A.i AS a, B.i AS b PATTERN (A B) WITHIN ${seconds(3)} DEFINE A AS TRUE)`;
    expect(await timed([ticks("t", 8)], query)).toEqual(["1 +I 0,1", "6 +I 5,6"]);
  });

  it("sort the rows of one millisecond by a second key", async () => {
    const query = "SELECT n FROM t, UNNEST(ARRAY[i * 10, i * 10 + 1]) AS u (n) ORDER BY pt, n DESC";
    const session = await createSession({ seed: 1 });
    await session.executeSql(ticks("t", 2));
    expect(await (await session.executeSql(query)).rows()).toEqual([1, 0, 11, 10].map((n) => ({ n })));
    await session.close();
  });
});

describe("a group window that fires by the clock", () => {
  const query = `SELECT COUNT(*) FROM t GROUP BY TUMBLE(ts, ${seconds(6)})`;
  const fire = (when: string, delay: string) => ({
    [`table.exec.emit.${when}-fire.enabled`]: "true",
    [`table.exec.emit.${when}-fire.delay`]: delay,
  });
  const withoutRetractions = (lines: string[]) => lines.filter((line) => !line.includes("-U"));

  it("gives early results a delay apart, and a last one at its end", async () => {
    const results = await timed([ticks("t", 7)], query, fire("early", "2500 ms"));
    expect(withoutRetractions(results)).toEqual(["2.5 +I 3", "5 +U 5", "6 +U 6", "6 +I 1"]);
  });

  it("gives no early result while nothing changes", async () => {
    const sparse = query.replace("FROM t", "FROM t WHERE i = 0");
    expect(await timed([ticks("t", 7)], sparse, fire("early", "1 s"))).toEqual(["1 +I 1"]);
  });

  it("gathers late rows into one update for each delay", async () => {
    const table = ticks("t", 8, "CASE WHEN i IN (0, 2, 3) THEN 0 ELSE 7 END");
    const settings = { ...fire("late", "2500 ms"), "table.exec.emit.allow-lateness": "1 min" };
    expect(withoutRetractions(await timed([table], query, settings))).toEqual(["1 +I 1", "4.5 +U 3", "7 +I 5"]);
  });
});
