import { wrap } from "comlink";
import type { Kernel } from "../../engine/kernel/protocol";

export interface Connection {
  readonly kernel: Kernel;
  close(): void;
}

/** A place where notebooks run. `switchTarget` moves the page to one. */
export interface Target {
  readonly id: string;
  readonly label: string;
  /** Whether runs stay inside the tab. Only then does a notebook run on opening, and a silent kernel get replaced. */
  readonly inTab: boolean;
  /** `lost` is to be called, with a sentence for the user, when the kernel will answer no more. */
  connect(lost: (reason: string) => void): Connection;
  /** Asked before any cell runs. Nothing runs unless it answers true. */
  permit?(): Promise<boolean>;
}

/** The bundles of scripts/page/workers.mjs keep their names, so the build's id keeps a cache from serving an old one. */
export function startWorker(name: "kernel" | "editor"): Worker {
  return new Worker(`workers/${name}.js?${process.env.WEIR_BUILD}`, { type: "module", name });
}

export const THIS_TAB: Target = {
  id: "tab",
  label: "This tab",
  inTab: true,
  connect(lost) {
    const worker = startWorker("kernel");
    worker.addEventListener("error", (event) =>
      lost(event.message ? `The engine crashed: ${event.message}` : "The engine could not be loaded."),
    );
    // Every method of a Kernel is already asynchronous, so its proxy has the same type.
    return { kernel: wrap(worker) as unknown as Kernel, close: () => worker.terminate() };
  },
};
