import type { Page } from "@playwright/test";
import {
  cell,
  chooseFromMenu,
  command,
  commentedCell,
  expect,
  expectRows,
  expectToChange,
  focusEditor,
  notebook,
  numbersTable,
  open,
  rowsOf,
  run,
  sqlCell,
  test,
} from "./support/page";

const order = (page: Page) =>
  page.locator("[data-cell]").evaluateAll((cells) => cells.map((each) => each.getAttribute("data-cell")));

test("cells are added, moved, duplicated, deleted and restored from the keyboard", async ({ page }) => {
  await open(page, notebook(sqlCell("one", "SELECT 1"), sqlCell("two", "SELECT 2")));
  await focusEditor(cell(page, "one"));
  await page.keyboard.press("Escape");
  const after = async (key: string, ids: string[]) => {
    await page.keyboard.press(key);
    await expect.poll(() => order(page)).toEqual(ids);
  };
  await after("Alt+ArrowDown", ["two", "one"]);
  await after("d", ["two", "one", "c3"]);
  await after("ArrowUp", ["two", "one", "c3"]);
  await after("Delete", ["two", "c3"]);
  await after("z", ["two", "one", "c3"]);
  await after("a", ["two", "c4", "one", "c3"]);
  await page.keyboard.type("SELECT 44");
  await page.keyboard.press("Shift+Enter");
  await expectRows(cell(page, "c4"), [["44"]]);
  await expect(cell(page, "one").locator("textarea:focus")).toHaveCount(1);

  await chooseFromMenu(cell(page, "two").getByRole("button", { name: "Cell actions" }), "Delete cell");
  await page.getByRole("button", { name: "Undo" }).last().click();
  await page.getByRole("button", { name: "Run all" }).click();
  await expectRows(cell(page, "two"), [["2"]]);
  await expectRows(cell(page, "c3"), [["1"]]);
});

test("Markdown, a typed file and a JavaScript function work together", async ({ page }) => {
  await page.goto("#/cookbook");
  await page.getByRole("button", { name: "New notebook" }).click();
  const add = (name: string) => page.getByRole("group", { name: "Add a cell" }).getByRole("button", { name }).click();
  await add("Markdown");
  await page.keyboard.type("# Notes\n\nSome **bold** text");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("heading", { name: "Notes" })).toBeVisible();
  await expect(cell(page, "c2").locator("strong")).toHaveText("bold");

  await add("Data file");
  await page.keyboard.type("20\n21\n");
  await add("JavaScript");
  await expect(cell(page, "c4")).toContainText("twice");
  await run(
    cell(page, "c1"),
    "CREATE TABLE t (n INT) WITH ('connector' = 'filesystem', 'path' = 'data.csv', 'format' = 'csv');\nSELECT twice(n) FROM t;",
  );
  await expectRows(cell(page, "c1"), [["40"], ["42"]]);
});

test("several queries stream at once, each with its own Stop, and Restart begins again", async ({ page }) => {
  await open(
    page,
    notebook(
      numbersTable(20),
      sqlCell("first", "SELECT MAX(n) FROM numbers;"),
      sqlCell("second", "SELECT COUNT(*) FROM numbers;"),
    ),
  );
  const jobs = page.getByRole("group", { name: "Running jobs" }).getByRole("listitem");
  await expect(jobs).toHaveCount(2);
  await expect(cell(page, "first").getByTestId("status")).toContainText(/Running.*1 row.*(19|20|21)\/s/);

  await cell(page, "first").getByRole("button", { name: "Stop" }).click();
  await expect(cell(page, "first").getByTestId("status")).toContainText("Stopped");
  await expect(jobs).toHaveCount(1);
  await expectToChange(() => rowsOf(cell(page, "second")));

  await command(page, "Stop all");
  await expect(jobs).toHaveCount(0);
  await page.getByRole("button", { name: "Restart" }).click();
  await expect(jobs).toHaveCount(2);
});

test("the side panel lists tables, views and files, and queries a view", async ({ page }) => {
  await open(
    page,
    notebook(
      commentedCell("file", "f", "a,b", { name: "pairs.csv" }),
      `${numbersTable(1000, 3)}\nCREATE VIEW odd AS SELECT n FROM numbers WHERE MOD(n, 2) = 1;`,
    ),
  );
  const tables = page.getByRole("group", { name: "Tables" });
  await tables.getByText("numbers").click();
  await expect(tables.getByText("BIGINT")).toBeVisible();
  await page.getByRole("group", { name: "Files" }).getByText("pairs.csv").click();
  await expect(page.getByRole("dialog").getByRole("textbox")).toHaveValue("a,b");
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Query odd" }).click();
  await expectRows(page.getByRole("grid"), [["1"], ["3"]]);
});

test("the settings give the run its start time and zone, and refuse nonsense", async ({ page }) => {
  await open(page, notebook(sqlCell("q", "SELECT DATE_FORMAT(CURRENT_TIMESTAMP, 'yyyy-MM-dd HH')")));
  await expectRows(cell(page, "q"), [["2024-01-01 00"]]);
  await command(page, "Notebook settings");
  await page.getByLabel("Time zone").fill("Mars/Olympus");
  await expect(page.getByRole("button", { name: "Save and restart" })).toBeDisabled();
  await page.getByLabel("Time zone").fill("Asia/Tokyo");
  await page.getByLabel("Start time").fill("2030-06-01T00:00:00Z");
  await page.keyboard.press("Enter");
  await expectRows(cell(page, "q"), [["2030-06-01 09"]]);
});
