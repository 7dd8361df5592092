// What Weir says when a query goes wrong about time.
import { beforeAll, describe, expect, it } from "vitest";
import { createSession, SqlError, type Session } from "../..";
import { fileTable, TestSession } from "../../connectors/test-support";

const table = (name: string, columns: string) =>
  `CREATE TABLE ${name} (${columns}) WITH ('connector' = 'datagen', 'number-of-rows' = '1')`;
const WATERMARK = "WATERMARK FOR ts AS ts";
const MINUTE = "INTERVAL '1' MINUTE";
const tumble = (from: string, time = "ts", size = MINUTE) => `TUMBLE(${from}, DESCRIPTOR(${time}), ${size})`;
const WINDOWS = tumble("TABLE clicks");

let session: Session;
beforeAll(async () => {
  session = await createSession({ seed: 1 });
  for (const statement of [
    table("clicks", `ts TIMESTAMP(3), who STRING, n INT, ms BIGINT, pt AS PROCTIME(), ${WATERMARK}`),
    table("instants", `ts TIMESTAMP_LTZ(3), who STRING, ${WATERMARK}`),
    table("unmarked", "seen TIMESTAMP, who STRING"),
    table("people", `ts TIMESTAMP(3), who STRING PRIMARY KEY NOT ENFORCED, age INT, ${WATERMARK}`),
  ]) {
    await session.executeSql(statement);
  }
  return () => session.close();
});

/** The message and hint of the refusal, the text that it underlines, and the SQL once its fix is applied. */
async function refusal(sql: string) {
  const error = await session.executeSql(`EXPLAIN ${sql}`).catch((thrown: unknown) => thrown);
  if (!(error instanceof SqlError)) throw new Error(`Not refused: ${sql}`, { cause: error });
  const text = `EXPLAIN ${sql}`;
  const fixed = error.fix?.edits.reduceRight(
    (sql, { span, text }) => sql.slice(0, span.start) + text + sql.slice(span.end),
    text,
  );
  return { says: `${error.message} ${error.hint}`, at: text.slice(error.span?.start, error.span?.end), fixed };
}

async function warnings(sql: string): Promise<string> {
  return (await session.executeSql(`EXPLAIN ${sql}`)).warnings.map(({ message }) => message).join("\n");
}

describe("a column that is no time attribute", () => {
  it("gets the WATERMARK clause to add", async () => {
    const { says, at } = await refusal(`SELECT * FROM ${tumble("TABLE unmarked", "seen")}`);
    expect(says).toContain("unmarked has no watermark");
    expect(says).toMatch(/WATERMARK FOR seen AS seen - INTERVAL .*TIMESTAMP\(3\)/);
    expect(at).toBe("seen");
  });

  it("gets the computed column to add if it is no timestamp", async () => {
    expect((await refusal(`SELECT * FROM ${tumble("TABLE clicks", "ms")}`)).says).toContain("TO_TIMESTAMP_LTZ(ms, 3)");
  });

  it.each([
    ["a regular join", "SELECT c.ts FROM clicks c JOIN people p ON c.who = p.who", "JOIN people"],
    ["an aggregate", "SELECT ts FROM clicks GROUP BY clicks.ts", "clicks.ts"],
    ["a CAST", "SELECT CAST(ts AS TIMESTAMP(3)) AS ts FROM clicks", "CAST(ts AS TIMESTAMP(3))"],
    ["a call of COALESCE", "SELECT COALESCE(ts, NOW()) AS ts FROM instants", "COALESCE(ts, NOW())"],
  ])("is traced to where it was lost: %s", async (cause, query, place) => {
    const { says, at } = await refusal(`SELECT * FROM ${tumble(`(${query})`)}`);
    expect(says).toContain(`lost in ${cause}`);
    expect(at).toContain(place);
  });

  it("gets window_time if it is the end of a window", async () => {
    const counts = `(SELECT window_end AS e, COUNT(*) AS n FROM ${WINDOWS} GROUP BY window_start, window_end)`;
    expect((await refusal(`SELECT * FROM ${tumble(counts, "e")}`)).says).toContain("Use that window's window_time");
    const older = `(SELECT TUMBLE_END(ts, ${MINUTE}) AS e FROM clicks GROUP BY TUMBLE(ts, ${MINUTE}))`;
    expect((await refusal(`SELECT * FROM ${tumble(older, "e")}`)).says).toContain("TUMBLE_ROWTIME");
  });

  it("gets the columns that would do, or Top-N, in ORDER BY and OVER", async () => {
    expect((await refusal("SELECT who FROM clicks ORDER BY n")).says).toMatch(/would do: ts, pt\..*LIMIT.*Top-N/);
    const over = await refusal("SELECT SUM(n) OVER (ORDER BY n ROWS 2 PRECEDING) FROM clicks");
    expect(over.says).toContain("would do: ts, pt.");
    expect((await refusal("SELECT ROW_NUMBER() OVER (ORDER BY n DESC) FROM clicks")).says).toContain("Top-N");
  });
});

describe("a temporal join", () => {
  const joined = (right: string, on: string) =>
    `SELECT c.n FROM clicks c JOIN ${right} FOR SYSTEM_TIME AS OF c.ts AS r ON ${on}`;

  it("on a table without a primary key gets the key, or the deduplicating view", async () => {
    const { says } = await refusal(joined("clicks", "c.who = r.who"));
    expect(says).toContain("PRIMARY KEY (who) NOT ENFORCED");
    expect(says).toContain("ROW_NUMBER() OVER (PARTITION BY who ORDER BY ts DESC)");
  });

  it("on another column is told the primary key", async () => {
    expect((await refusal(joined("people", "c.n = r.age"))).says).toContain("primary key of the versioned side: who");
  });
});

it.each([
  `SELECT * FROM TUMBLE(clicks, DESCRIPTOR(ts), ${MINUTE})`,
  `SELECT * FROM TUMBLE(TABLE clicks, ts, ${MINUTE})`,
  `SELECT * FROM TUMBLE(DATA => TABLE clicks, TIMECOL => DESCRIPTOR(ts), size => ${MINUTE})`,
  "SELECT SUM(n) OVER recnt FROM clicks WINDOW recent AS (ORDER BY ts)",
  "SELECT * FROM clicks MATCH_RECOGNIZE (ORDER BY ts MEASURES A.n AS n PATTERN (A B+) DEFINE A AS n > 0)",
  `SELECT * FROM ${WINDOWS} MATCH_RECOGNIZE (ORDER BY window_end MEASURES A.n AS n PATTERN (A) DEFINE A AS n > 0)`,
])("the fix makes this run: %s", async (sql) => {
  const { fixed } = await refusal(sql);
  expect((await session.executeSql(fixed ?? "no fix")).kind).toBe("rows");
});

it("refuses a subquery in the aggregate of a group window, and says what runs instead", async () => {
  const most = "(SELECT MAX(n) FROM clicks)";
  const grouped = `GROUP BY SESSION(ts, ${MINUTE})`;
  expect((await refusal(`SELECT SUM(n + ${most}) FROM clicks ${grouped}`)).says).toContain("in a view first");
  expect(await warnings(`SELECT SUM(m) FROM (SELECT ts, n + ${most} AS m FROM clicks) ${grouped}`)).toContain("After");
});

it("says that the slide of HOP comes first", async () => {
  const windows = `HOP(TABLE clicks, DESCRIPTOR(ts), INTERVAL '5' MINUTE, ${MINUTE})`;
  expect((await refusal(`SELECT COUNT(*) FROM ${windows} GROUP BY window_start, window_end`)).says).toContain("swap");
});

describe("a warning", () => {
  it.each([
    ["GROUP BY lacks window_end", `SELECT COUNT(*) FROM ${WINDOWS} GROUP BY window_start`],
    [
      "PARTITION BY lacks window_start",
      `SELECT n FROM ${WINDOWS} QUALIFY ROW_NUMBER() OVER (PARTITION BY window_end ORDER BY n) = 1`,
    ],
    [
      "does not equate window_end",
      `WITH w AS (SELECT * FROM ${WINDOWS}) SELECT a.n FROM w a JOIN w b USING (window_start)`,
    ],
    [
      "not those that SESSION is partitioned by",
      `SELECT COUNT(*) FROM SESSION(TABLE clicks, DESCRIPTOR(ts), ${MINUTE}) GROUP BY who, window_start, window_end`,
    ],
    [
      "before it forms the sessions",
      `SELECT COUNT(*) FROM SESSION(TABLE clicks, DESCRIPTOR(ts), ${MINUTE}) WHERE n > 0 GROUP BY window_start, window_end`,
    ],
    [
      "can lose rows",
      `SELECT COUNT(*) FROM ${tumble("TABLE clicks", "ts", `${MINUTE}, INTERVAL '5' SECOND`)} GROUP BY window_start, window_end`,
    ],
    [
      "After a regular join the watermark no longer holds",
      `SELECT COUNT(*) FROM clicks c JOIN people p ON c.who = p.who GROUP BY TUMBLE(c.ts, ${MINUTE})`,
    ],
    [
      "with a constant",
      `SELECT COUNT(*) FROM ${WINDOWS} GROUP BY window_start, window_end HAVING window_end = '2024-01-01 00:00:00'`,
    ],
    ["start at midnight in UTC", `SELECT * FROM ${tumble("TABLE instants", "ts", "INTERVAL '1' DAY")}`],
  ])("says: %s", async (words, sql) => {
    expect(await warnings(sql)).toContain(words);
  });

  it("says that days on TIMESTAMP ignore the session zone", async () => {
    await session.executeSql("SET 'table.local-time-zone' = 'Asia/Shanghai'");
    const said = await warnings(`SELECT * FROM ${tumble("TABLE clicks", "ts", "INTERVAL '1' DAY")}`);
    await session.executeSql("RESET");
    expect(said).toContain("ignore the session's time zone, Asia/Shanghai");
  });

  it("is not given for a window aggregate", async () => {
    expect(await warnings(`SELECT COUNT(*) FROM ${WINDOWS} GROUP BY window_start, window_end`)).toBe("");
  });
});

it("a NULL row time fails the job with its column and its line", async () => {
  const files = { "t.json": '{"n":1,"ts":"2024-01-01 00:00:00"}\n{"n":2}\n' };
  const script = `${fileTable("t", `n INT, ts TIMESTAMP(3), ${WATERMARK}`, "t.json", "json")} SELECT * FROM t`;
  expect(await new TestSession({ files }).failure(script)).toContain("The row time ts of t is NULL at t.json line 2");
});
