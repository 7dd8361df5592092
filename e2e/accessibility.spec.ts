import { expectAccessible } from "./support/axe";
import { cell, command, commentedCell, expect, expectRows, notebook, open, sqlCell, test } from "./support/page";

const TOTALS =
  "SELECT kind, SUM(age) AS years FROM (VALUES ('cat', 2), ('dog', CAST(NULL AS INT)), ('cat', 3)) AS pets (kind, age) GROUP BY kind;";

const EVERY_KIND = notebook(
  commentedCell("markdown", "m", "# Pets\n\nSome `code` and [a link](#/cookbook)."),
  commentedCell("file", "f", "cat,2", { name: "pets.csv" }),
  sqlCell("chart", TOTALS, { view: "chart", beside: true }),
  sqlCell("changes", TOTALS, { view: "changelog" }),
  sqlCell("wrong", "SELECT agee FROM (VALUES (1)) AS pets (age); -- misspelt"),
);

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize({ width: 1440, height: 1500 });
    await open(page, EVERY_KIND);
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await expect(cell(page, "wrong").locator(".squiggly-error")).toBeAttached();
    await expect(page.locator(".recharts-bar-rectangle").first()).toBeAttached();
    await page.getByRole("button", { name: "Chart settings" }).click();
    await cell(page, "changes").getByRole("gridcell", { name: "-U" }).click();
    await expectAccessible(page);

    for (const name of ["Share", "Notebook settings", "Keyboard shortcuts"]) {
      await command(page, name);
      await expect(page.getByRole("dialog", { name })).toBeVisible();
      await expectAccessible(page, "[role=dialog]");
      await page.keyboard.press("Escape");
    }
    await page.keyboard.press("ControlOrMeta+K");
    await expect(page.getByRole("option").first()).toBeVisible();
    await expectAccessible(page, "[role=dialog]");

    await page.goto("#/cookbook");
    await expect(page.getByRole("heading", { name: "Cookbook", level: 1 })).toBeVisible();
    await expectAccessible(page);
  });
}

test("the chosen theme outlasts a reload", async ({ page }) => {
  await page.goto("#/cookbook");
  await page.getByRole("button", { name: "Switch between light and dark" }).click();
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 375, height: 740 }, isMobile: true, hasTouch: true });

  test("the notebook fits the screen, and can be edited and run", async ({ page }) => {
    await page.goto("");
    await cell(page, "totals").getByRole("textbox", { name: "SQL source" }).fill("SELECT 'small'");
    await cell(page, "totals").getByRole("button", { name: "Run cell" }).tap();
    await expectRows(cell(page, "totals"), [["small"]]);
    await expect(page.getByRole("button", { name: "Menu" })).toBeInViewport({ ratio: 1 });
    expect((await cell(page, "revenue").boundingBox())?.width).toBeLessThan(375);
    await page.getByRole("button", { name: "Toggle side panel" }).tap();
    await expect(page.getByRole("group", { name: "Tables" })).toContainText("orders");
    await expectAccessible(page);
  });
});
