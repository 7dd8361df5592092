// The page's kernel worker, measured without the page around it.
import type { Page } from "@playwright/test";
import { formatScript } from "../../engine/language/format";
import { notebookMillis } from "../engine/weir-alone";
import { geometricMean, median, repeated } from "../measure";
import { eventFolder, NOTEBOOK_FOLDER, notebookFiles } from "../nexmark/events";
import { QUERIES, queryNamed } from "../nexmark/queries";
import { tableDefinitions, timedScript } from "../nexmark/tables";
import { figure, ratio, sayRow, seconds, startTable } from "../report";
import type { PageOptions, Site } from "./site";

/** A projection, a join, windows, an aggregate, a Top-N and a regular expression. */
const COMPARED = ["q0", "q4", "q5", "q17", "q19", "q21"].map(queryNamed);
const NOTEBOOK_LINES = 500;
const TYPED = "a_name_typed_by_hand";

/** Opens an empty page with these file inputs on the site's origin, and gives the address of the kernel's worker. */
async function openBare(site: Site, page: Page, files: Record<string, string> = {}): Promise<string> {
  const [worker] = await Promise.all([page.waitForEvent("worker"), page.goto(site.url)]);
  const body = Object.keys(files).map((name) => `<input type="file" name="${name}">`);
  await page.route("**/bare", (route) => route.fulfill({ contentType: "text/html", body: body.join("") }));
  await page.goto(`${site.url}bare`);
  for (const [name, path] of Object.entries(files)) await page.locator(`[name="${name}"]`).setInputFiles(path);
  return worker.url();
}

export async function measureWorker(site: Site, options: PageOptions): Promise<void> {
  startTable(`The worker against Node, ${options.events} events`, "Query", "Node s", "Worker s", "Throughput");
  const ratios: number[] = [];
  for (const query of COMPARED) {
    const node = median(await repeated(options.repeats, () => notebookMillis(query, options.events)));
    const script = await timedScript(query, NOTEBOOK_FOLDER);
    const files = notebookFiles(query.tables, await eventFolder(options.events));
    const times = await site.inNewTab(async (page) => {
      const url = await openBare(site, page, files);
      return repeated(options.repeats, () =>
        page.evaluate((run) => window.probe.timeScript(run.url, run.script), { url, script }),
      );
    });
    ratios.push(node / median(times));
    sayRow(`${query.name} ${query.title}`, seconds(node), seconds(median(times)), ratio(node / median(times)));
  }
  sayRow("geometric mean", "", "", ratio(geometricMean(ratios)));
}

/** The Nexmark tables in the first cell, and a query in each of the others. */
function longNotebook(): string[] {
  const cells = [formatScript(tableDefinitions(["bid", "auction", "person", "side_input"], ".").join(";\n"))];
  while (cells.join("\n").split("\n").length < NOTEBOOK_LINES)
    cells.push(formatScript(QUERIES[(cells.length - 1) % QUERIES.length].sql));
  return cells;
}

export async function measureDiagnostics(site: Site): Promise<void> {
  const cells = longNotebook();
  const edits = {
    "a query": (name: string) => cells.with(1, cells[1].replace("auction", `auction AS ${name}`)),
    "the table that the queries read": (name: string) =>
      cells.with(0, cells[0].replace("auction BIGINT", `${name} INT, $&`)),
  };
  startTable(`Diagnostics in a notebook of ${NOTEBOOK_LINES} lines`, "Typing in", "Median ms", "Slowest ms");
  for (const [place, edit] of Object.entries(edits)) {
    const versions = [cells, ...Array.from(TYPED, (_, index) => edit(`x${TYPED.slice(0, index)}`))];
    // The first answer is for opening the notebook, not for a keystroke.
    const [, ...times] = await site.inNewTab(async (page) => {
      const url = await openBare(site, page);
      return page.evaluate((run) => window.probe.timeDiagnostics(run.url, run.versions), { url, versions });
    });
    sayRow(place, figure(median(times), 1), figure(Math.max(...times), 1));
  }
}
