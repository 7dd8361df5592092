import { RECIPES } from "../cookbook/tests/recipes";
import { cell, expect, test } from "./support/page";
import { press } from "./support/time";

/** Recipes share a few pages, since starting a page costs more than opening a recipe. */
const PAGES = 4;
const PLAYING = RECIPES.filter(({ speed }) => speed !== 0);

for (let share = 0; share < PAGES; share++) {
  test(`every recipe opens from its address and shows rows (${share + 1} of ${PAGES})`, async ({ page }) => {
    test.slow();
    for (const { name, title = "", cells } of PLAYING.filter((_, index) => index % PAGES === share)) {
      await test.step(name, async () => {
        await page.goto(`#/cookbook/${name}`);
        await expect(page.getByRole("textbox", { name: "Notebook title" })).toHaveValue(title);
        const withView = cells.filter(({ settings }) => settings.view).map(({ id }) => cell(page, id));
        const statuses = withView.reduce((all, next) => all.or(next)).getByTestId("status");
        await expect(statuses.filter({ hasText: /[1-9][\d,]* rows?/ }).first()).toBeAttached({ timeout: 120_000 });
      });
    }
  });
}

test("the watermark lesson opens paused, and its fourth row fires the window", async ({ page }) => {
  await page.goto("#/cookbook/watermarks");
  const query = cell(page, "per-window");
  await query.getByTestId("result").scrollIntoViewIfNeeded();
  await expect(page.getByTestId("clock")).toHaveText("09:00:00.000");

  await press(page, "Next row", 4);
  await expect(query.getByTestId("timeline-summary")).toContainText("09:00:13.5, on time. Watermark 09:00:10.");
  await expect(query.getByTestId("status")).toContainText("1 row");

  await press(page, "Step back");
  await expect(query.getByTestId("timeline-summary")).toContainText("09:00:09, out of order. Watermark 09:00:09.");
});
