import { expect, test } from "vitest";
import { generated, START } from "../generator/test-support";

const FILE = { connector: "filesystem", path: "t.csv", format: "csv" };
const PACED = { ...FILE, "weir.rows-per-second": 1 };

/** Each row's `n` with the milliseconds after the start at which it arrived, in that order. */
async function arrivals(options, lines = ["0", "1", "2", "3"], columns = "n INT") {
  const query = "SELECT n, CURRENT_ROW_TIMESTAMP() AS arrived FROM t";
  const rows = await generated(columns, options, query, { files: { "t.csv": lines.join("\n") } });
  return rows.map(({ n, arrived }) => [n, Date.parse(arrived) - START]);
}

const shown = (rows) => rows.map((row) => row.join("@")).join(" ");
const counting = (length: number) => Array.from({ length }, (_, n) => String(n));

test.each([
  [{}, "0@0 1@1000 2@2000 3@3000"],
  [{ "weir.delay.min": "500 ms" }, "0@500 1@1500 2@2500 3@3500"],
  [{ "weir.burst.every": "2 s" }, "0@2000 1@2000 2@4000 3@4000"],
  [{ "weir.pause.after": "1 s", "weir.pause.for": "1500 ms" }, "0@0 1@2500 2@2500 3@3000"],
  [{ "weir.pause.for": "1 s", "weir.pause.every": "2 s" }, "0@0 1@2000 2@2000 3@4000"],
  [{ "weir.pause.after": "2 s" }, "0@0 1@1000"],
  [{ "weir.partitions": 2, "weir.partitions.delay": "0; 1500 ms" }, "0@0 2@2000 1@2500 3@4500"],
  [{ "weir.partitions": 2, "weir.pause.after": "2 s", "weir.pause.partition": 0 }, "0@0 1@1000 3@3000"],
])("a row a second with %o", async (options, expected) => {
  expect(shown(await arrivals({ ...PACED, ...options }))).toBe(expected);
});

test("a delay reorders rows within its bound, and loses none", async () => {
  const rows = await arrivals({ ...PACED, "weir.delay": "5 s" }, counting(200));
  expect(rows.map(([n]) => String(n))).not.toEqual(counting(200));
  expect(rows.map(([n]) => String(n)).sort()).toEqual(counting(200).sort());
  expect(rows.every(([n, time]) => time >= n * 1000 && time <= n * 1000 + 5000)).toBe(true);
});

test("a share of rows comes late", async () => {
  const rows = await arrivals({ ...PACED, "weir.late.share": 0.2, "weir.late.delay": "1 min" }, counting(1000));
  expect(new Set(rows.map(([n, time]) => time - n * 1000))).toEqual(new Set([0, 60_000]));
  expect(rows.filter(([n, time]) => time > n * 1000).length / 1000).toBeCloseTo(0.2, 1);
});

test("a column that the query does not read can script the arrivals", async () => {
  const options = { ...FILE, "weir.arrival-column": "a" };
  expect(shown(await arrivals(options, ["0,100", "1,5000", "2,300"], "n INT, a INT"))).toBe("0@100 1@5000 2@5000");
  const lines = ["0,2020-05-05 10:00:00", "1,2020-05-05 10:00:07"];
  expect(shown(await arrivals(options, lines, "n INT, a TIMESTAMP(3)"))).toBe("0@0 1@7000");
});

test("a silent partition holds the watermark back", async () => {
  const options = { connector: "datagen", "rows-per-second": 10, "number-of-rows": 100, "weir.partitions": 2 };
  const query =
    "SELECT window_end FROM TUMBLE(TABLE t, DESCRIPTOR(ts), INTERVAL '2' SECOND) GROUP BY window_start, window_end";
  const columns = "ts TIMESTAMP(3), WATERMARK FOR ts AS ts";
  expect(await generated(columns, options, query)).toHaveLength(5);
  expect(
    await generated(columns, { ...options, "weir.pause.after": "5 s", "weir.pause.partition": 1 }, query),
  ).toHaveLength(2);
});

test.each([
  [{ "weir.late.share": 2 }, /must be from 0 to 1/],
  [{ "weir.arrival-column": "m" }, /must name a physical column/],
  [{ "weir.pause.for": "1 s" }, /'weir.pause.after' is missing/],
  [{ format: "debezium-json", "weir.delay": "1 s" }, /has updates/],
])("%o is refused", (options, message) => expect(arrivals({ ...FILE, ...options })).rejects.toThrow(message));

test("a delay that would hold back over a million rows fails the job", async () => {
  const options = { connector: "datagen", "rows-per-second": 1_000_000, "weir.delay.min": "1 h" };
  await expect(generated("n INT", options)).rejects.toThrow("more than 1,000,000 rows at once");
});
