import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "tsdown";
import type { TASKS } from "./tasks";

type Tasks = typeof TASKS;

export const ROOT = join(import.meta.dirname, "../..");
export const BUNDLES = join(ROOT, "node_modules/.cache/weir-bench");
const BUNDLE = join(BUNDLES, "engine");

export const execute = promisify(execFile);

/** Bundles the engine as the command is bundled, since code that is compiled on the fly calls across modules slowly. */
export async function bundleWeir(): Promise<void> {
  await build({
    config: false,
    cwd: ROOT,
    entry: ["bench/engine/task-process.ts"],
    outDir: BUNDLE,
    platform: "node",
    target: "node20",
    dts: false,
    deps: { alwaysBundle: [/^chevrotain$/], onlyBundle: false },
    logLevel: "error",
  });
}

/** Runs a task in a new process, so that no run inherits another's compiled code or heap. */
export async function onWeir<Name extends keyof Tasks>(
  name: Name,
  argument: Parameters<Tasks[Name]>[0],
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  const profiles = process.env.WEIR_BENCH_PROFILES;
  const flags = ["--expose-gc", ...(profiles ? ["--cpu-prof", `--cpu-prof-dir=${profiles}`] : [])];
  const program = join(BUNDLE, "task-process.mjs");
  const { stdout } = await execute(process.execPath, [...flags, program, name, JSON.stringify(argument)]);
  return JSON.parse(stdout) as Awaited<ReturnType<Tasks[Name]>>;
}
