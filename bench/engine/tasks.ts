// What the benchmark asks of Weir. Each task runs in a process of its own: see weir.ts.
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Disk } from "../../cli/machine/disk";
import { createKernel } from "../../engine/kernel/kernel";
import type { CellSource, Kernel } from "../../engine/kernel/protocol";
import { EngineSession } from "../../engine/library/session";
import { type Cost, millisOf } from "../measure";
import { RUN_OPTIONS } from "./run-options";

const MEGABYTE = 2 ** 20;

async function costOf(task: () => Promise<unknown>): Promise<Cost> {
  const before = process.cpuUsage();
  const wall = await millisOf(task);
  const { user, system } = process.cpuUsage(before);
  return { wall, cpu: (user + system) / 1000, memory: process.resourceUsage().maxRSS / 1024 };
}

/** Runs all but the last statement as `weir run` would, and hands that one to `finish`. */
async function onDisk<T>(
  script: readonly string[],
  finish: (session: EngineSession, last: string) => Promise<T>,
): Promise<T> {
  const session = new EngineSession({ seed: 1 }, { host: { files: new Disk(["."]) } });
  for (const statement of script.slice(0, -1)) await session.executeSql(statement);
  const outcome = await finish(session, script[script.length - 1]);
  await session.close();
  return outcome;
}

async function runToEnd(kernel: Kernel, cells: readonly CellSource[]): Promise<void> {
  await kernel.act({ kind: "run", cells });
  for (;;) {
    const frame = await kernel.frame({});
    const problem = frame.cells.flatMap(({ problems }) => problems).find(({ severity }) => severity === "error");
    if (problem) throw new Error(problem.message);
    if (frame.cells.every(({ results }) => results.every(({ status }) => status !== "running"))) return;
    if (frame.clock.paused) await kernel.setPaused(false);
    await sleep(10);
  }
}

async function flatOut(untraced: boolean): Promise<ReturnType<typeof createKernel>> {
  const kernel = createKernel({ untraced });
  await kernel.reset(RUN_OPTIONS);
  await kernel.setSpeed("max");
  return kernel;
}

function sqlCell(script: readonly string[]): CellSource {
  return { id: "query", kind: "sql", text: script.join(";\n") };
}

/** Needs `--expose-gc`. */
function liveMegabytes(): number {
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / MEGABYTE;
}

export const TASKS = {
  /** Planning the last statement counts, and so does warming up the JIT compiler. */
  time: (script: readonly string[]): Promise<Cost> =>
    onDisk(script, (session, last) => costOf(async () => (await session.executeSql(last)).rows())),

  lastRow: (script: readonly string[]): Promise<string> =>
    onDisk(script, async (session, last) => {
      const [row] = await (await session.executeSql(last)).rows();
      return Object.values(row).join(" ");
    }),

  /** Through the kernel, as the page runs a notebook. `files` maps a name in the notebook to a path on disk. */
  async notebook(run: { script: readonly string[]; files: Record<string, string>; untraced: boolean }): Promise<Cost> {
    const kernel = await flatOut(run.untraced);
    for (const [name, path] of Object.entries(run.files))
      await kernel.act({ kind: "run", cells: [{ id: name, kind: "file", name, content: readFileSync(path) }] });
    const cost = await costOf(() => runToEnd(kernel, [sqlCell(run.script)]));
    await kernel.close();
    return cost;
  },

  /** Runs to the end, and then seeks to each of these shares of the run. */
  async seek(run: {
    script: readonly string[];
    shares: readonly number[];
  }): Promise<{ seeks: number[]; memory: number }> {
    const kernel = await flatOut(false);
    const before = liveMegabytes();
    await runToEnd(kernel, [sqlCell(run.script)]);
    const memory = liveMegabytes() - before;
    const end = (await kernel.frame({})).clock.now.step;
    const seeks: number[] = [];
    for (const share of run.shares) {
      const step = Math.floor(end * share);
      seeks.push(await millisOf(() => kernel.seek({ step })));
      if ((await kernel.frame({})).clock.now.step !== step) throw new Error(`The seek to step ${step} did not arrive.`);
    }
    await kernel.close();
    return { seeks, memory };
  },
};
