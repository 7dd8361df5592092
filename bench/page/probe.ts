// The part of the benchmark that runs in the page, as `probe`.
import { wrap } from "comlink";
import type { Kernel } from "../../engine/kernel/protocol";
import { millisOf } from "../measure";
import { addFile, runToEnd, startFlatOut } from "../notebook";

function once(holds: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!holds()) return;
      observer.disconnect();
      resolve();
    });
    observer.observe(document, { subtree: true, childList: true, characterData: true });
  });
}

async function inNewWorker<T>(url: string, use: (kernel: Kernel) => Promise<T>): Promise<T> {
  const worker = new Worker(url, { type: "module" });
  try {
    const kernel = wrap(worker) as unknown as Kernel;
    await startFlatOut(kernel);
    return await use(kernel);
  } finally {
    worker.terminate();
  }
}

const probe = {
  /** Milliseconds since the navigation, and since 1970. */
  firstRow: once(() => document.querySelector("[role=gridcell]") !== null).then(() => ({
    elapsed: performance.now(),
    at: Date.now(),
  })),

  async frameTimes(millis: number): Promise<number[]> {
    const times = [await new Promise(requestAnimationFrame)];
    while (times[times.length - 1] - times[0] < millis) times.push(await new Promise(requestAnimationFrame));
    return times.slice(1).map((time, index) => time - times[index]);
  },

  /** From the click until the page says that the query has stopped. */
  timeToStop: (button: HTMLElement): Promise<number> =>
    millisOf(() => {
      const stopped = once(
        () => document.querySelector("[data-testid=status]")?.textContent.includes("Stopped") ?? false,
      );
      button.click();
      return stopped;
    }),

  /** The files are those of the page's file inputs, under the names of the inputs. */
  timeScript: (workerUrl: string, script: readonly string[]): Promise<number> =>
    inNewWorker(workerUrl, async (kernel) => {
      for (const { name, files } of document.querySelectorAll("input"))
        for (const file of files ?? []) await addFile(kernel, name, new Uint8Array(await file.arrayBuffer()));
      return millisOf(() => runToEnd(kernel, script));
    }),

  /** Asks for the diagnostics of each version of a notebook in turn. */
  timeDiagnostics: (workerUrl: string, versions: readonly (readonly string[])[]): Promise<number[]> =>
    inNewWorker(workerUrl, async (kernel) => {
      const times: number[] = [];
      for (const texts of versions)
        times.push(await millisOf(() => kernel.diagnose({ cells: texts.map((text, id) => ({ id: `${id}`, text })) })));
      return times;
    }),
};

export type Probe = typeof probe;

declare global {
  interface Window {
    probe: Probe;
  }
}

window.probe = probe;
