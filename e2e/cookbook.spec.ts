import { RECIPES } from "../cookbook/tests/recipes";
import { expect, test } from "./support/page";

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
