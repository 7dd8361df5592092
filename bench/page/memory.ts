import { expect } from "@playwright/test";
import { EXAMPLE } from "../../app/notebook/example";
import { readRecipe, RECIPES } from "../../cookbook/tests/recipes";
import { median, millisOf } from "../measure";
import { figure, sayRow, seconds, startTable } from "../report";
import type { PageOptions, Site } from "./site";

const QUARTERS = ["First", "Second", "Third", "Last"];
const SAMPLES_PER_QUARTER = 9;

const QUARTER_COLUMNS = QUARTERS.map((quarter) => `${quarter} quarter`);
const SAMPLES_PER_VISIT = 12;
const MILLIS_PER_SAMPLE = 2000;

const BY_VISITOR = "SELECT visitor, COUNT(*) AS visits FROM visits GROUP BY visitor";
/** The length of a random key, and the query. */
const UNBOUNDED: Readonly<Record<string, readonly [number, string]>> = {
  "a count by key": [16, BY_VISITOR],
  "a count of distinct values": [16, "SELECT COUNT(DISTINCT visitor) AS visitors FROM visits"],
  "a count by a key of 2 kB": [2000, BY_VISITOR],
};

export async function measureLongRun(site: Site, { minutes, recipes }: PageOptions): Promise<void> {
  const notebooks = [["the opening notebook", EXAMPLE], ...recipes.map((name) => [name, readRecipe(name).text])];
  startTable(`${minutes} minutes flat out: the tab's median MB`, "Notebook", ...QUARTER_COLUMNS, "At the end");
  for (const [name, text] of notebooks) {
    await site.inNewTab(async (page) => {
      await site.openFlatOut(page, text);
      const samples = QUARTERS.map((): number[] => []);
      for (const quarter of samples) {
        while (quarter.length < SAMPLES_PER_QUARTER) {
          await page.waitForTimeout((minutes * 60_000) / QUARTERS.length / SAMPLES_PER_QUARTER);
          quarter.push(await site.tabMegabytes());
        }
      }
      const status = await page.getByTestId("status").last().locator("> *").allTextContents();
      sayRow(name, ...samples.map((quarter) => figure(median(quarter))), status.join(", "));
    });
  }
}

/** Goes round the cookbook in one tab, and leaves each recipe flat out for a while if it does not end by itself. */
export async function measureTour(site: Site, { minutes }: PageOptions): Promise<void> {
  const samples = QUARTERS.map((): number[] => []);
  const visited = new Set<string>();
  await site.inNewTab(async (page) => {
    const began = performance.now();
    const quarter = (): number => Math.floor(((performance.now() - began) / 60_000 / minutes) * QUARTERS.length);
    const running = page.getByTestId("status").filter({ hasText: "Running" });
    for (let visit = 0; quarter() < QUARTERS.length; visit++) {
      const { name, title } = RECIPES[visit % RECIPES.length];
      await page.goto(`${site.url}#/cookbook/${name}`);
      await expect(page.getByRole("textbox", { name: "Notebook title" })).toHaveValue(title ?? "", {
        timeout: 120_000,
      });
      await site.goFlatOut(page);
      visited.add(name);
      for (let left = SAMPLES_PER_VISIT; left > 0; left--) {
        await page.waitForTimeout(MILLIS_PER_SAMPLE);
        const megabytes = await site.tabMegabytes();
        samples.at(quarter())?.push(megabytes);
        if ((await running.count()) === 0) break;
      }
    }
  });
  startTable(`${minutes} minutes flat out: the tab's median MB`, "Notebook", ...QUARTER_COLUMNS, "Peak");
  const medians = samples.map((quarter) => figure(median(quarter)));
  sayRow(`${visited.size} recipes in turn`, ...medians, figure(Math.max(...samples.flat())));
}

export async function measureStateCap(site: Site): Promise<void> {
  startTable("State with no bound", "Query", "Paused after s", "The tab's MB", "The page says");
  for (const [name, [length, query]] of Object.entries(UNBOUNDED)) {
    await site.inNewTab(async (page) => {
      const table = `CREATE TABLE visits (visitor STRING) WITH ('connector' = 'datagen', 'fields.visitor.length' = '${length}')`;
      await site.openFlatOut(page, `${table};\n${query};`);
      const notice = page.getByText("past the cap").first();
      const waited = await millisOf(() => notice.waitFor());
      sayRow(name, seconds(waited), figure(await site.tabMegabytes()), await notice.innerText());
    });
  }
}
