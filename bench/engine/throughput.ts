import { type Cost, geometricMean, medianCost, repeated } from "../measure";
import { eventFolder } from "../nexmark/events";
import { bareScan, QUERIES, type Query } from "../nexmark/queries";
import { timedScript } from "../nexmark/tables";
import { figure, ratio, say, sayRow, seconds, startTable } from "../report";
import { MINI_BATCH, PLAIN, timeOnFlink } from "./flink";
import type { BenchOptions } from "./options";
import { onWeir } from "./weir";

const NOT_RUN: Cost = { wall: NaN, cpu: NaN, memory: NaN };
/** A query that takes less than this share longer than its scan leaves a remainder that is mostly noise. */
const LEAST_REMAINDER = 0.1;

interface Comparison {
  readonly weir: Cost;
  readonly flink: Cost & { readonly miniBatch?: boolean };
}

/** Tries mini-batch on and off once each. The quicker of those is the first of the repeats. */
async function bestOfFlink(script: readonly string[], repeats: number): Promise<Comparison["flink"]> {
  const [plain, batched] = [await timeOnFlink(script, PLAIN), await timeOnFlink(script, MINI_BATCH)];
  const miniBatch = batched.wall < plain.wall;
  const rest = await repeated(repeats - 1, () => timeOnFlink(script, miniBatch ? MINI_BATCH : PLAIN));
  return { ...medianCost([miniBatch ? batched : plain, ...rest]), miniBatch };
}

async function compare(query: Query, { engines, events, repeats }: BenchOptions): Promise<Comparison> {
  const script = await timedScript(query, await eventFolder(events));
  return {
    flink: engines.includes("flink") ? await bestOfFlink(script, repeats) : NOT_RUN,
    weir: engines.includes("weir") ? medianCost(await repeated(repeats, () => onWeir("time", script))) : NOT_RUN,
  };
}

function beyondScan(query: Cost, scan: Cost): number {
  return query.wall > scan.wall * (1 + LEAST_REMAINDER) ? query.wall - scan.wall : NaN;
}

/** How many times quicker Weir is. */
function speedUps({ weir, flink }: Comparison, scan: Comparison): Record<"wall" | "lessScan" | "cpu", number> {
  return {
    wall: flink.wall / weir.wall,
    lessScan: beyondScan(flink, scan.flink) / beyondScan(weir, scan.weir),
    cpu: flink.cpu / weir.cpu,
  };
}

function sayComparison({ name, title }: Query, comparison: Comparison, scan: Comparison): void {
  const { weir, flink } = comparison;
  const { wall, lessScan, cpu } = speedUps(comparison, scan);
  sayRow(
    `${name} ${title}`.trim(),
    ...[seconds(weir.wall), seconds(flink.wall) + (flink.miniBatch ? " m" : ""), ratio(wall), ratio(lessScan)],
    ...[seconds(weir.cpu), seconds(flink.cpu), ratio(cpu)],
    ...[figure(weir.memory), figure(flink.memory), ratio(flink.memory / weir.memory)],
  );
}

export async function measureThroughput(options: BenchOptions): Promise<void> {
  const { queries = QUERIES, engines, events, repeats } = options;
  if (engines.includes("flink")) {
    const warmUp = await timedScript(QUERIES[0], await eventFolder(events));
    await repeated(2, () => timeOnFlink(warmUp, PLAIN));
  }
  startTable(
    `Nexmark, ${events} events, medians of ${repeats} (m: with mini-batch)`,
    ...["Query", "Weir s", "Flink s", "Ratio", "Less scan"],
    ...["Weir CPU s", "Flink CPU s", "Ratio", "Weir MB", "Flink MB", "Ratio"],
  );
  const scans = new Map<string, Comparison>();
  const all: ReturnType<typeof speedUps>[] = [];
  for (const query of queries) {
    const scanQuery = bareScan(query);
    const scan = scans.get(scanQuery.name) ?? (await compare(scanQuery, options));
    if (!scans.has(scanQuery.name)) sayComparison(scanQuery, scan, scan);
    scans.set(scanQuery.name, scan);
    const comparison = await compare(query, options);
    sayComparison(query, comparison, scan);
    all.push(speedUps(comparison, scan));
  }
  say();
  for (const [key, name] of [
    ["wall", "Wall time"],
    ["lessScan", "Less the scan"],
    ["cpu", "CPU time"],
  ] as const) {
    const ratios = all.map((each) => each[key]).filter(Number.isFinite);
    if (ratios.length === 0) continue;
    say(
      `- ${name}: geometric mean ${ratio(geometricMean(ratios))} over ${ratios.length} queries, least ${ratio(Math.min(...ratios))}`,
    );
  }
}
