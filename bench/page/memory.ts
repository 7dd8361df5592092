import { readFileSync } from "node:fs";
import { join } from "node:path";
import { EXAMPLE } from "../../app/notebook/example";
import { ROOT } from "../engine/weir";
import { median, millisOf } from "../measure";
import { figure, sayRow, seconds, startTable } from "../report";
import type { PageOptions, Site } from "./site";

const QUARTERS = ["First", "Second", "Third", "Last"];
const SAMPLES_PER_QUARTER = 9;

const UNBOUNDED = `CREATE TABLE visits (visitor STRING) WITH ('connector' = 'datagen', 'fields.visitor.length' = '16');
SELECT visitor, COUNT(*) AS visits FROM visits GROUP BY visitor;`;

export async function measureLongRun(site: Site, { minutes, recipes }: PageOptions): Promise<void> {
  const notebooks = [
    ["the opening notebook", EXAMPLE],
    ...recipes.map((name) => [name, readFileSync(join(ROOT, "cookbook", `${name}.sql`), "utf8")]),
  ];
  const columns = QUARTERS.map((quarter) => `${quarter} quarter`);
  startTable(`${minutes} minutes flat out: the tab's median MB`, "Notebook", ...columns, "At the end");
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

export async function measureStateCap(site: Site): Promise<void> {
  startTable("State with no bound", "Paused after s", "The tab's MB", "The page says");
  await site.inNewTab(async (page) => {
    await site.openFlatOut(page, UNBOUNDED);
    const notice = page.getByText("past the cap").first();
    const waited = await millisOf(() => notice.waitFor());
    sayRow(seconds(waited), figure(await site.tabMegabytes()), await notice.innerText());
  });
}
