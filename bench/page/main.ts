// npm run bench:page: docs/performance.md has the method.
import { Argument, Command } from "commander";
import { bundleWeir } from "../engine/weir";
import { say, sayMachine } from "../report";
import { measureFrames } from "./frames";
import { measureLoad } from "./load";
import { measureLongRun, measureStateCap, measureTour } from "./memory";
import { type PageOptions, Site } from "./site";
import { measureDiagnostics, measureWorker } from "./worker";

const PARTS: Readonly<Record<string, (site: Site, options: PageOptions) => Promise<void>>> = {
  load: measureLoad,
  frames: measureFrames,
  diagnostics: measureDiagnostics,
  worker: measureWorker,
  cap: measureStateCap,
  long: measureLongRun,
  tour: measureTour,
};

await new Command("npm run bench:page --")
  .addArgument(new Argument("[parts...]").choices(Object.keys(PARTS)).default(Object.keys(PARTS), "all"))
  .option("--repeats <count>", "runs to take the median of", Number, 3)
  .option("--events <count>", "Nexmark events, for the worker", Number, 1_000_000)
  .option("--minutes <count>", "the length of the long run and of the tour", Number, 20)
  .option("--recipes <names...>", "cookbook recipes to give a long run too", [])
  .action(async (parts: string[], options: PageOptions) => {
    await bundleWeir();
    const site = await Site.start();
    try {
      sayMachine();
      say(`Chromium ${site.browser.version()}`);
      for (const part of parts) await PARTS[part](site, options);
    } finally {
      await site.close();
    }
  })
  .parseAsync();
