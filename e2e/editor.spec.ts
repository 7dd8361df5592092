import { cell, expect, expectRows, focusEditor, notebook, open, run, setText, sqlCell, test } from "./support/page";

const ORDERS = "CREATE TABLE orders (amount INT, city STRING) WITH ('connector' = 'datagen', 'number-of-rows' = '3');";

test.beforeEach(({ page }) => open(page, notebook(sqlCell("ddl", ORDERS), sqlCell("q", ""))));

test("completion knows tables, aliases, functions, options, faker expressions and snippets", async ({ page }) => {
  const offered = async (before: string, after: string, label: RegExp) => {
    await setText(cell(page, "q"), before + after);
    for (let left = after.length; left > 0; left--) await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("Control+Space");
    await expect(page.locator(".suggest-widget.visible .label-name").filter({ hasText: label }).first()).toBeVisible();
    await page.keyboard.press("Escape");
  };
  await offered("SELECT * FROM ord", "", /^orders$/);
  await offered("SELECT o.", " FROM orders o", /^city$/);
  await offered("SELECT REGEXP_E", "", /^REGEXP_EXTRACT$/);
  await offered("CREATE TABLE t (a INT) WITH ('connector' = 'datagen', 'rows-", "')", /rows-per-second/);
  await offered(
    "CREATE TABLE t (a STRING) WITH ('connector' = 'faker', 'fields.a.expression' = '#{Name.fir",
    "}')",
    /firstName/i,
  );
  await offered("tumb", "", /tumbl/i);

  await setText(cell(page, "q"), "SELECT COUNT(*) FROM ");
  await page.keyboard.type("ord");
  await expect(page.locator(".suggest-widget.visible .focused")).toContainText("orders");
  await page.keyboard.press("Tab");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expectRows(cell(page, "q"), [["3"]]);
});

test("keywords are coloured, hover gives a type, and a call shows its signature", async ({ page }) => {
  await setText(cell(page, "q"), "SELECT 1,amount,2 FROM orders");
  const word = (text: string) => cell(page, "q").locator(".view-line span span", { hasText: text });
  const colour = (text: string) => word(text).evaluate((span) => getComputedStyle(span).color);
  await expect.poll(async () => (await colour("SELECT")) === (await colour("orders"))).toBe(false);
  await word("amount").hover();
  await expect(page.locator(".monaco-hover:not(.hidden)").first()).toContainText("INT");

  await setText(cell(page, "q"), "SELECT LPAD");
  await page.keyboard.type("(");
  await expect(page.locator(".parameter-hints-widget")).toContainText("LPAD(");
});

test("an error is underlined while typing, and has a quick fix", async ({ page }) => {
  await setText(cell(page, "q"), "SELECT amuont FROM orders");
  await expect(cell(page, "q").locator(".squiggly-error")).toHaveCount(1);
  await page.keyboard.press("ControlOrMeta+.");
  await expect(page.locator(".action-widget").first()).toContainText("amount");
  await page.keyboard.press("Enter");
  await expect(cell(page, "q").locator(".view-line")).toHaveText("SELECT amount FROM orders");
  await expect(cell(page, "q").locator(".squiggly-error")).toHaveCount(0);
});

test("a run's error says where it is and what was expected, and its fix runs", async ({ page }) => {
  await run(cell(page, "q"), "SELECT city\nFROM orders\nGROUP city");
  await expect(cell(page, "q").getByRole("alert").filter({ hasText: "Line" })).toContainText(/Line 3:7.*BY/);
  await expect(cell(page, "q").locator(".squiggly-error")).toHaveCount(1);

  await run(cell(page, "q"), "SELECT COUNT(*) FROM ordres");
  await cell(page, "q")
    .getByRole("button", { name: /orders/ })
    .click();
  await expectRows(cell(page, "q"), [["3"]]);
});

test("formatting can be undone", async ({ page }) => {
  const lines = cell(page, "q").locator(".view-line");
  await setText(cell(page, "q"), "select city, sum(amount) from orders group by city");
  await page.keyboard.press("Alt+Shift+F");
  await expect(lines.first()).toContainText("SELECT");
  expect(await lines.count()).toBeGreaterThan(2);
  await focusEditor(cell(page, "q"));
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(lines).toHaveCount(1);
});
