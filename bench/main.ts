// npm run bench: docs/performance.md has the method.
import { Argument, Command, Option } from "commander";
import { measureColdStart } from "./engine/cold-start";
import { measureFaker, measureScaling, measureSeeks, measureTrace } from "./engine/weir-alone";
import type { BenchOptions } from "./engine/options";
import { checkSameResults } from "./engine/same-results";
import { measureThroughput } from "./engine/throughput";
import { bundleWeir } from "./engine/weir";
import { queryNamed } from "./nexmark/queries";
import { sayMachine } from "./report";

const PARTS: Readonly<Record<string, (options: BenchOptions) => Promise<void>>> = {
  check: checkSameResults,
  nexmark: measureThroughput,
  scale: measureScaling,
  trace: measureTrace,
  seek: measureSeeks,
  faker: measureFaker,
  cold: measureColdStart,
};

await new Command("npm run bench --")
  .addArgument(new Argument("[parts...]").choices(Object.keys(PARTS)).default(Object.keys(PARTS), "all"))
  .option("--queries <names>", "such as q0,q5", (names) => names.split(",").map(queryNamed))
  .addOption(new Option("--engines <names...>").choices(["weir", "flink"]).default(["weir", "flink"]))
  .option("--repeats <count>", "runs to take the median of", Number, 3)
  .option("--events <count>", "Nexmark events", Number, 2_000_000)
  .action(async (parts: string[], options: BenchOptions) => {
    await bundleWeir();
    sayMachine();
    for (const part of parts) await PARTS[part](options);
  })
  .parseAsync();
