// Drives a kernel as a notebook would, in Node or in the page.
import type { Kernel } from "../engine/kernel/protocol";

const POLL_MILLIS = 10;

export async function startFlatOut(kernel: Kernel): Promise<void> {
  await kernel.reset({ seed: 1, startTime: Date.UTC(2024, 0, 1), zone: "UTC" });
  await kernel.setSpeed("max");
}

export async function addFile(kernel: Kernel, name: string, content: Uint8Array): Promise<void> {
  await kernel.act({ kind: "run", cells: [{ id: name, kind: "file", name, content }] });
}

/** Plays on if the clock pauses at the cap on state. */
export async function runToEnd(kernel: Kernel, script: readonly string[]): Promise<void> {
  await kernel.act({ kind: "run", cells: [{ id: "query", kind: "sql", text: script.join(";\n") }] });
  for (;;) {
    const { cells, clock } = await kernel.frame({});
    const problem = cells.flatMap(({ problems }) => problems).find(({ severity }) => severity === "error");
    if (problem) throw new Error(problem.message);
    if (cells.every(({ results }) => results.every(({ status }) => status !== "running"))) return;
    if (clock.paused) await kernel.setPaused(false);
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLIS));
  }
}
