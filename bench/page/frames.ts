import { median, percentile, repeated } from "../measure";
import { figure, sayRow, startTable } from "../report";
import type { PageOptions, Site } from "./site";

/** The editor and the charts load meanwhile. */
const SETTLING_MILLIS = 2000;
const WATCHED_MILLIS = 4000;
/** Two refreshes of a 60 Hz screen take 33.3 ms, so a frame is under this only if no refresh was missed. */
const SMOOTH_MILLIS = 33;
const DRAWN = { table: "[role=gridcell]", chart: ".recharts-line-curve", timeline: "canvas[data-drawn]" };

function notebookWith(view: string): string {
  const chart = { type: "line", x: "window_end", y: ["total"], series: "shop" };
  return `-- weir notebook 1

-- %% sql query ${JSON.stringify({ view, chart })}
CREATE TABLE sales (shop INT, amount INT, ts TIMESTAMP(3), WATERMARK FOR ts AS ts - INTERVAL '2' SECOND)
WITH ('connector' = 'datagen', 'rows-per-second' = '1000', 'fields.ts.max-past' = '3 s',
  'fields.shop.min' = '1', 'fields.shop.max' = '3', 'fields.amount.min' = '1', 'fields.amount.max' = '99');
SELECT window_end, shop, SUM(amount) AS total
FROM TUMBLE(TABLE sales, DESCRIPTOR(ts), INTERVAL '5' SECOND) GROUP BY window_start, window_end, shop;`;
}

export async function measureFrames(site: Site, { repeats }: PageOptions): Promise<void> {
  startTable("A source flat out", "View", "Frames under 33 ms", "95th percentile ms", "Stop ms", "Slowest stop ms");
  for (const [view, drawn] of Object.entries(DRAWN)) {
    const runs = await repeated(repeats, () =>
      site.inNewTab(async (page) => {
        await site.openFlatOut(page, notebookWith(view));
        await page.locator(drawn).first().waitFor({ state: "attached" });
        await page.waitForTimeout(SETTLING_MILLIS);
        const frames = await page.evaluate((millis) => window.probe.frameTimes(millis), WATCHED_MILLIS);
        const stop = page.locator("[data-cell=query]").getByRole("button", { name: "Stop" });
        return { frames, stop: await stop.evaluate((button: HTMLElement) => window.probe.timeToStop(button)) };
      }),
    );
    const [frames, stops] = [runs.flatMap((run) => run.frames), runs.map((run) => run.stop)];
    const smooth = (100 * frames.filter((time) => time < SMOOTH_MILLIS).length) / frames.length;
    sayRow(
      view,
      figure(smooth, 1, "%"),
      figure(percentile(frames, 0.95)),
      figure(median(stops)),
      figure(Math.max(...stops)),
    );
  }
}
