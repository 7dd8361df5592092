import { readdirSync, readFileSync } from "node:fs";
import { parseNotebook } from "../engine/notebook";
import { expect, test } from "./support/page";

const FOLDER = new URL("../cookbook/", import.meta.url);
const RECIPES = readdirSync(FOLDER)
  .filter((file) => file.endsWith(".sql"))
  .map((file) => ({ name: file.slice(0, -4), ...parseNotebook(readFileSync(new URL(file, FOLDER), "utf8")) }));

test("the gallery starts with the lessons in order, and is searched by SQL", async ({ page }) => {
  const lessons = RECIPES.filter(({ lesson }) => lesson).sort(
    (left, right) => Number(left.lesson) - Number(right.lesson),
  );
  await page.goto("#/cookbook");
  const cards = page.getByRole("main").getByRole("listitem");
  await expect(cards).toHaveCount(RECIPES.length);
  await expect(page.getByRole("main").locator("section").first().getByRole("heading", { level: 3 })).toHaveText(
    lessons.map(({ lesson, title }) => `${lesson}${title}`),
  );

  const search = page.getByRole("searchbox");
  await search.fill("no such words anywhere zzz");
  await expect(page.getByText("No recipe matches")).toBeVisible();
  await search.fill("match_recognize");
  await cards.first().click();
  await expect(page).toHaveURL(/#\/cookbook\/[\w-]+$/);
  await expect(page.getByRole("main")).toContainText("MATCH_RECOGNIZE");

  await page.goto("#/cookbook/nothing-of-the-kind");
  await expect(page.getByRole("heading", { name: "There is no such recipe" })).toBeVisible();
});

/** Recipes share a few pages, since starting a page costs more than opening a recipe. */
const SHARES = 4;

for (let share = 0; share < SHARES; share++) {
  test(`every recipe opens from its address and gives rows (${share + 1} of ${SHARES})`, async ({ page }) => {
    test.slow();
    for (const { name, title } of RECIPES.filter((_, index) => index % SHARES === share)) {
      await test.step(name, async () => {
        await page.goto(`#/cookbook/${name}`);
        await expect(page.getByRole("textbox", { name: "Notebook title" })).toHaveValue(title ?? "");
        await expect(
          page
            .getByTestId("status")
            .filter({ hasText: /[1-9][\d,]* rows?/ })
            .first(),
        ).toBeAttached({ timeout: 120_000 });
      });
    }
  });
}
