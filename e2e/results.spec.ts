import {
  cell,
  chooseFromMenu,
  clipboard,
  downloaded,
  expect,
  expectRows,
  expectToChange,
  notebook,
  numbersTable,
  open,
  openSaved,
  rowsOf,
  saved,
  sqlCell,
  test,
} from "./support/page";

const PETS = "(VALUES ('cat', 2), ('dog', 10), ('cat', 3)) AS pets (kind, age)";

test("the grid has typed headers before its first row, and flashes changed cells", async ({ page }) => {
  await open(
    page,
    notebook(
      numbersTable(10),
      sqlCell("none", "SELECT n, 'x' AS tag FROM numbers WHERE n < 0;"),
      sqlCell("count", "SELECT 'all' AS what, COUNT(*) AS n FROM numbers;"),
    ),
  );
  await expect(cell(page, "none").getByRole("columnheader")).toHaveText(["nBIGINT", "tagCHAR(1) NOT NULL"]);
  await expect(cell(page, "none")).toContainText("No rows yet.");
  const cells = cell(page, "count").getByRole("gridcell");
  await expect(cells.nth(1)).toHaveAttribute("data-changed");
  await expect(cells.nth(0)).not.toHaveAttribute("data-changed");
});

test("a long result is virtualised, and can be scrolled, sorted, filtered and walked by keyboard", async ({ page }) => {
  await open(page, `${numbersTable(1_000_000, 5000)} SELECT n FROM numbers;`);
  const grid = page.getByRole("grid");
  const first = grid.getByRole("gridcell").first();
  await expect(page.getByTestId("status")).toContainText("Finished5,000 rows");
  await expect(grid).toHaveAttribute("aria-rowcount", "5001");
  await expect(first).toHaveText("1");
  expect((await rowsOf(grid)).length).toBeLessThan(30);
  await grid.evaluate((element) => element.scrollTo({ top: 26 * 2500 }));
  await expect(grid.getByRole("gridcell", { name: "2503" })).toBeInViewport();

  const heading = grid.getByRole("columnheader");
  await heading.getByRole("button").click();
  await heading.getByRole("button").click();
  await expect(heading).toHaveAttribute("aria-sort", "descending");
  await expect(first).toHaveText("5000");
  await page.getByRole("searchbox", { name: "Filter rows" }).fill("499");
  await expect(grid).toHaveAttribute("aria-rowcount", "16");

  await grid.focus();
  for (const key of ["ArrowDown", "ArrowDown", "Enter", "ControlOrMeta+C"]) await page.keyboard.press(key);
  await expect(page.getByRole("group", { name: "Row inspector" }).getByRole("definition")).toHaveText("4998");
  await expect.poll(() => clipboard(page)).toBe("4998");
});

test("a stream is followed until the user scrolls away", async ({ page }) => {
  await open(page, `${numbersTable(200)} SELECT n FROM numbers;`);
  const grid = page.getByRole("grid");
  await expect(page.getByTestId("status")).toContainText(/\d{3} rows/);
  await expectToChange(() => rowsOf(grid));
  await grid.hover();
  await expect
    .poll(async () => {
      await page.mouse.wheel(0, -1_000_000);
      return (await rowsOf(grid))[0];
    })
    .toEqual(["1"]);
  await page.getByRole("button", { name: "Follow new rows" }).click();
  await expect(grid.getByRole("gridcell").first()).not.toHaveText("1");
  await expectToChange(() => rowsOf(grid));
});

test("NULL is told from text, markup stays text, and exports are safe in a spreadsheet", async ({ page }) => {
  await open(page, "SELECT CAST(NULL AS STRING) AS a, 'NULL' AS b, '<img src=x>' AS c, '=1+1' AS d, -5 AS e");
  const cells = page.getByRole("gridcell");
  await expect(cells).toHaveText(["NULL", "NULL", "<img src=x>", "=1+1", "-5"]);
  await expect(cells.nth(0).locator("i")).toBeVisible();
  await expect(cells.nth(1).locator("i")).toHaveCount(0);

  const menu = page.getByRole("button", { name: "Copy or download" });
  expect(await downloaded(page, () => chooseFromMenu(menu, "Download CSV"))).toMatch(
    /^\uFEFF?a,b,c,d,e\r?\n,NULL,<img src=x>,"?'=1\+1"?,-5/,
  );
  const lines = await downloaded(page, () => chooseFromMenu(menu, "Download JSON Lines"));
  expect(JSON.parse(lines)).toEqual({ a: null, b: "NULL", c: "<img src=x>", d: "=1+1", e: -5 });
  await chooseFromMenu(menu, "Copy for a spreadsheet");
  await expect.poll(() => clipboard(page)).toContain("a\tb\tc\td\te");
});

test("the changelog shows retractions, or upserts", async ({ page }) => {
  await open(page, `SELECT kind, SUM(age) FROM ${PETS} GROUP BY kind`);
  await expectRows(page.getByRole("grid"), [
    ["cat", "5"],
    ["dog", "10"],
  ]);
  await page.getByRole("tab", { name: "Changelog" }).click();
  const changes = async () =>
    (await rowsOf(page.getByRole("grid"))).map(([op, , ...values]) => [op, ...values].join(" "));
  await expect.poll(changes).toEqual(["+I cat 2", "+I dog 10", "-U cat 2", "+U cat 5"]);
  await page.getByRole("button", { name: "Upsert" }).click();
  await expect.poll(changes).toEqual(["+I cat 2", "+I dog 10", "+U cat 5"]);
});

test("a chart picks its axes, can be changed, and is saved with the cell", async ({ page }) => {
  await openSaved(page, `SELECT kind, SUM(age) AS years, COUNT(*) AS pets FROM ${PETS} GROUP BY kind`);
  await page.getByRole("tab", { name: "Chart" }).click();
  const chart = page.getByTestId("chart");
  await expect(chart.locator(".recharts-bar-rectangle").first()).toBeVisible();
  await page.getByRole("button", { name: "Chart settings" }).click();
  await expect(page.getByRole("combobox", { name: "X" })).toHaveValue("kind");

  const types = { Line: ".recharts-line-curve", Scatter: ".recharts-dot", Figure: "dd", Area: ".recharts-area-area" };
  for (const [name, mark] of Object.entries(types)) {
    await page.getByRole("group", { name: "Chart type" }).getByRole("button", { name }).click();
    await expect(chart.locator(mark).first()).toBeAttached();
  }
  await saved(page);
  await page.reload();
  await expect(chart.locator(types.Area).first()).toBeAttached();
});
