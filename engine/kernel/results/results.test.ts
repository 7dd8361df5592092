import { describe, expect, test } from "vitest";
import { pausedKernel, sqlCell, START, view } from "../test-support";

const SALES = `(VALUES (TIMESTAMP '2024-01-01 10:00:00', 'tea', 2.50), (TIMESTAMP '2024-01-01 10:00:00', '=cmd', 10.00),
  (TIMESTAMP '2024-01-01 11:00:00', 'tea', -4.00)) AS sales (ts, item, price)`;

async function ran(query) {
  const kernel = await pausedKernel(sqlCell("a", query));
  await kernel.seek({ time: START });
  return kernel;
}

const page = { resultId: "a/0", offset: 0, limit: 10 };
const totals = `SELECT item, SUM(price) AS total FROM ${SALES} GROUP BY item`;

describe("grids", () => {
  test("an updated row keeps its id and its place", async () => {
    const { rows } = await view(await ran(totals), { kind: "table", ...page });
    expect(rows).toEqual([
      { id: 0, sequence: 3, cells: ["tea", "-1.50"] },
      { id: 1, sequence: 1, cells: ["=cmd", "10.00"] },
    ]);
  });

  test("rows sort by value, not by text, and filter in any case", async () => {
    const kernel = await ran(`SELECT item, price FROM ${SALES}`);
    const sorted = await view(kernel, { kind: "table", ...page, sort: { column: 1, descending: true } });
    expect(sorted.rows.map(({ cells }) => cells[1])).toEqual(["10.00", "2.50", "-4.00"]);
    expect((await view(kernel, { kind: "table", ...page, filter: "TEA" })).total).toBe(2);
  });

  test("the changelog comes as retractions or as upserts", async () => {
    const kernel = await ran(totals);
    const ops = async (encoding) =>
      (await view(kernel, { kind: "changelog", ...page, encoding })).rows.map(({ op }) => op);
    expect(await ops("retract")).toEqual(["+I", "+I", "-U", "+U"]);
    expect(await ops("upsert")).toEqual(["+I", "+I", "+U"]);
  });
});

describe("charts", () => {
  const chartOf = async (query, settings = {}) => view(await ran(query), { kind: "chart", resultId: "a/0", settings });

  test("time goes along x, with a line for each category", async () => {
    const { settings, series, points } = await chartOf(`SELECT * FROM ${SALES}`);
    expect(settings).toEqual({ type: "line", x: "ts", y: ["price"], series: "item" });
    expect(series).toEqual(["=cmd", "tea"]);
    expect(points.map(({ values }) => values)).toEqual([
      [10, 2.5],
      [null, -4],
    ]);
  });

  test("totals by key are bars, and one row is a figure", async () => {
    expect((await chartOf(totals)).settings).toMatchObject({ type: "bar", x: "item" });
    expect(await chartOf(`SELECT SUM(price) FROM ${SALES}`)).toMatchObject({
      settings: { type: "figure" },
      figures: ["8.50"],
    });
  });

  test("a saved setting that names a column that is gone is chosen afresh", async () => {
    expect((await chartOf(totals, { type: "area", y: ["gone"] })).settings).toMatchObject({
      type: "area",
      y: ["total"],
    });
  });
});

describe("export", () => {
  const exported = async (query, format) => (await ran(query)).exportResult({ resultId: "a/0", view: "table", format });

  test("CSV holds no formula, and keeps numbers, NULL and empty text apart", async () => {
    expect(await exported(totals, "csv")).toBe("item,total\ntea,-1.50\n'=cmd,10.00\n");
    expect(await exported("SELECT CAST(NULL AS STRING) AS `@a`, '' AS b, 'x,\"y' AS c", "csv")).toBe(
      `'@a,b,c\n,"","x,""y"\n`,
    );
  });

  test("JSON Lines loses no digit", async () => {
    const query = "SELECT 9223372036854775807 AS n, 0.10 AS d, MAP['k', ARRAY[1]] AS m";
    expect(await exported(query, "jsonl")).toBe('{"n":9223372036854775807,"d":"0.10","m":{"k":[1]}}\n');
  });
});
