import { createSession, splitStatements } from "../engine/index";
import {
  cell,
  chooseFromMenu,
  commentedCell,
  downloaded,
  expect,
  expectRows,
  expectToChange,
  notebook,
  numbersTable,
  open,
  rowsOf,
  run,
  setText,
  sqlCell,
  test,
} from "./support/page";

test("a new user sees rows and a chart move without a click, then edits the query", async ({ page }) => {
  await page.goto("");
  const revenue = cell(page, "revenue");
  await expect(revenue.getByRole("gridcell").first()).toBeInViewport();
  await expectToChange(() => rowsOf(revenue));
  await expect(revenue.locator(".recharts-line-curve")).toHaveCount(3);
  await expectToChange(() => revenue.locator(".recharts-line-curve").first().getAttribute("d"));

  await run(cell(page, "totals"), "SELECT DISTINCT UPPER(city) AS loud FROM orders WHERE city = 'Osaka'");
  await expectRows(cell(page, "totals"), [["OSAKA"]]);
});

test("the first rows come before the editor and the charts are fetched", async ({ page }) => {
  let release = (): void => undefined;
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/_next/static/chunks/*.js", async (route) => {
    const response = await route.fetch();
    if (/recharts-wrapper|monaco-editor-background/.test(await response.text())) await held;
    await route.fulfill({ response });
  });
  await page.goto("", { waitUntil: "commit" });
  await expect(cell(page, "revenue").getByRole("gridcell").first()).toBeVisible();

  // Until then the text can be edited and run all the same, and the cursor stays when the editor takes over.
  await cell(page, "totals").getByRole("textbox").first().fill("SELECT 4");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expectRows(cell(page, "totals"), [["4"]]);
  release();
  await expect(cell(page, "totals").locator(".monaco-editor.focused")).toBeVisible();
  await page.keyboard.type("2");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expectRows(cell(page, "totals"), [["42"]]);
  await page.unrouteAll({ behavior: "ignoreErrors" });
});

test("tumbling, hopping and cumulating windows total the bids exactly", async ({ page }) => {
  const bids = ["05:00,4.00,C", "07:00,2.00,A", "09:00,5.00,D", "11:00,3.00,B", "13:00,1.00,E", "17:00,6.00,F"];
  const totals = (window: string, sizes: string): string =>
    `SELECT window_start, window_end, SUM(price) FROM TABLE(${window}(TABLE Bid, DESCRIPTOR(bidtime), ${sizes})) GROUP BY window_start, window_end;`;
  const rows = (text: string): string[][] =>
    text
      .split(", ")
      .map((row) => row.split(" ").map((part, index) => (index < 2 ? `2020-04-15 08:${part}:00.000` : `${part}.00`)));
  await open(
    page,
    notebook(
      commentedCell("file", "bids", bids.map((bid) => `2020-04-15 08:${bid}`).join("\n"), { name: "bid.csv" }),
      `CREATE TABLE Bid (bidtime TIMESTAMP(3), price DECIMAL(10, 2), item STRING, WATERMARK FOR bidtime AS bidtime - INTERVAL '1' SECOND)
       WITH ('connector' = 'filesystem', 'path' = 'bid.csv', 'format' = 'csv');`,
      sqlCell("tumble", totals("TUMBLE", "INTERVAL '10' MINUTES")),
      sqlCell("hop", totals("HOP", "INTERVAL '5' MINUTES, INTERVAL '10' MINUTES")),
      sqlCell("cumulate", totals("CUMULATE", "INTERVAL '2' MINUTES, INTERVAL '10' MINUTES")),
    ),
  );
  await expectRows(cell(page, "tumble"), rows("00 10 11, 10 20 10"));
  await expectRows(cell(page, "hop"), rows("00 10 11, 05 15 15, 10 20 10, 15 25 6"));
  await expectRows(
    cell(page, "cumulate"),
    rows("00 06 4, 00 08 6, 00 10 11, 10 12 3, 10 14 4, 10 16 4, 10 18 10, 10 20 10"),
  );
});

test("one seed gives the same changelog in the browser at real time as in Node flat out", async ({ page }) => {
  const script = `CREATE TABLE visits (who STRING, spent DOUBLE, seen TIMESTAMP(3), WATERMARK FOR seen AS seen - INTERVAL '0.2' SECOND)
    WITH ('connector' = 'faker', 'rows-per-second' = '100', 'number-of-rows' = '200',
      'fields.who.expression' = '#{Name.firstName}', 'fields.spent.expression' = '#{number.randomDouble ''2'',''1'',''99''}',
      'fields.seen.expression' = '#{date.past ''1'',''SECONDS''}');
    SELECT window_end, MAX(who) AS who, SUM(spent) AS spent, COUNT(*) AS n
    FROM TUMBLE(TABLE visits, DESCRIPTOR(seen), INTERVAL '0.25' SECOND) GROUP BY window_start, window_end;`;
  const session = await createSession({ seed: 99, startTime: "2024-01-01T00:00:00Z" });
  const inNode = [];
  const [definition, query] = splitStatements(script);
  await session.executeSql(definition);
  for await (const change of (await session.executeSql(query)).changes()) inNode.push(change.text.join(","));
  await session.close();

  await open(page, notebook(sqlCell("q", script)).replace("-- title", "-- seed: 99\n-- title"));
  await expect(cell(page, "q").getByTestId("status")).toContainText("Finished");
  const csv = await downloaded(page, () =>
    chooseFromMenu(page.getByRole("button", { name: "Copy or download" }), "Download CSV"),
  );
  expect(inNode.length).toBeGreaterThan(4);
  expect(csv.trim().split(/\r?\n/).slice(1)).toEqual(inNode);
});

test("typing and Stop work while a source gives 100,000 rows a second", async ({ page }) => {
  await open(
    page,
    notebook(
      sqlCell("flood", `${numbersTable(100_000)}\nSELECT n, n * 2 AS twice FROM numbers;`),
      sqlCell("other", ""),
    ),
  );
  const status = cell(page, "flood").getByTestId("status");
  await expect(status).toContainText(/\d{3},\d{3} rows/);
  await expect(cell(page, "flood")).toContainText("left the buffer");
  expect((await rowsOf(cell(page, "flood"))).length).toBeLessThan(30);

  await setText(cell(page, "other"), "SELECT ");
  await page.keyboard.type("12345");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expectRows(cell(page, "other"), [["12345"]]);
  await cell(page, "flood").getByRole("button", { name: "Stop" }).click();
  await expect(status).toContainText("Stopped");
});
