import type { CompareRequest, FeedDestination, FinalTable, ServerKernel } from "../../engine/kernel/cluster/protocol";
import { createKernel } from "../../engine/kernel/kernel";
import type { Action, CellRun, CellSource, RunOptions } from "../../engine/kernel/protocol";
import { SqlError } from "../../engine/sql/error";
import { typeText } from "../../engine/types/text";
import { Cluster } from "../flink/cluster";
import { finalTable } from "../flink/final-table";
import { machineHost } from "../machine";
import { Disk } from "../machine/disk";
import { printable } from "../output/terminal";
import { Secrets } from "../secrets";

export interface Place {
  readonly folder: string;
  /** The gateway, if statements go there rather than to Weir. */
  readonly flink?: string;
}

/** One run, from a reset to the next. */
interface Served {
  readonly kernel: ReturnType<typeof createKernel>;
  readonly cluster?: Cluster;
  readonly files: Map<string, CellSource>;
  close(): Promise<void>;
}

/** No blob comes through the socket: the page sends its bytes. */
function filesOf(cells: Iterable<CellSource>): Record<string, string | Uint8Array> {
  return Object.fromEntries(
    [...cells].flatMap((cell) =>
      cell.kind === "file" && !(cell.content instanceof Blob) ? [[cell.name, cell.content]] : [],
    ),
  );
}

function withDeclaredTypes(cell: CellRun, cluster: Cluster): CellRun {
  const results = cell.results.map((result) => {
    const fields = cluster.declaredFields.get(cell.text.slice(result.span.start, result.span.end));
    if (fields?.length !== result.columns.length) return result;
    return { ...result, columns: result.columns.map((column, i) => ({ ...column, type: typeText(fields[i].type) })) };
  });
  return { ...cell, results };
}

/** The kernel behind one open page. Real systems live in real time, so its clock cannot be paused, sped up or moved. */
export function servedKernel({ folder, flink }: Place): { kernel: ServerKernel; close(): Promise<void> } {
  const secrets = new Secrets();
  const disk = new Disk([folder], { confined: true, secrets });
  const comparisons = new Set<Cluster>();
  let destination: FeedDestination | undefined;
  let current = serve({ seed: 1, startTime: 0, zone: "UTC" });
  let closing: Promise<unknown> = Promise.resolve();

  function clusterFor(url: string, run: RunOptions, cells: () => Iterable<CellSource>): Cluster {
    return new Cluster(url, { disk, secrets, run, files: () => filesOf(cells()), destination: () => destination });
  }

  function serve(options: RunOptions): Served {
    const quitting = new AbortController();
    const files = new Map<string, CellSource>();
    const cluster = flink === undefined ? undefined : clusterFor(flink, options, () => files.values());
    const host = {
      ...machineHost(disk, { secrets, quitting: quitting.signal }),
      print: (line: string) => console.log(printable(line)),
    };
    const kernel = createKernel(cluster?.target ?? { host, realTime: true });
    async function close(): Promise<void> {
      quitting.abort();
      cluster?.interrupt();
      await kernel.close();
      await cluster?.close();
    }
    return { kernel, cluster, files, close };
  }

  const act: ServerKernel["act"] = async (action: Action) => {
    const { kernel, cluster, files } = current;
    await closing;
    if (action.kind === "stop") cluster?.interrupt();
    if (action.kind === "remove") files.delete(action.cellId);
    if (action.kind === "run") {
      cluster?.resume();
      for (const cell of action.cells) if (cell.kind === "file") files.set(cell.id, cell);
    }
    return kernel.act(action);
  };

  async function compare(url: string, { options, cells }: CompareRequest): Promise<FinalTable> {
    const cluster = clusterFor(url, options, () => cells);
    comparisons.add(cluster);
    try {
      return await finalTable(cluster, cells);
    } finally {
      await cluster.close();
      comparisons.delete(cluster);
    }
  }

  const ignore = async (): Promise<void> => undefined;
  const kernel: ServerKernel = {
    act,
    async reset(options) {
      closing = Promise.allSettled([closing, current.close()]);
      current = serve(options);
      await Promise.all([closing, current.kernel.reset({ ...options, startTime: Date.now() })]);
    },
    async frame(views) {
      const { kernel: inner, cluster } = current;
      const frame = await inner.frame(views);
      return cluster ? { ...frame, cells: frame.cells.map((cell) => withDeclaredTypes(cell, cluster)) } : frame;
    },
    revise: async (cells) => void (await act({ kind: "run", cells })),
    setPaused: ignore,
    setSpeed: ignore,
    seek: ignore,
    step: async () => false,
    feedTo: async (chosen) => void (destination = chosen),
    async finalTableOnFlink(request) {
      if (flink === undefined) return { error: "This connection leads to no cluster." };
      try {
        return { value: await compare(flink, request) };
      } catch (error) {
        if (!(error instanceof SqlError)) throw error;
        return { error: [error.message, error.hint].join(" ").trim() };
      }
    },
    replay: () => current.kernel.replay(),
    review: (...args) => current.kernel.review(...args),
    standInOffer: (...args) => current.kernel.standInOffer(...args),
    exportResult: (...args) => current.kernel.exportResult(...args),
    readFile: (...args) => current.kernel.readFile(...args),
    inferTable: (...args) => current.kernel.inferTable(...args),
    cleanFile: (...args) => current.kernel.cleanFile(...args),
    diagnose: (...args) => current.kernel.diagnose(...args),
    complete: (...args) => current.kernel.complete(...args),
    hover: (...args) => current.kernel.hover(...args),
    signature: (...args) => current.kernel.signature(...args),
    format: (...args) => current.kernel.format(...args),
  };
  return {
    kernel,
    close: async () =>
      void (await Promise.all([closing, current.close(), ...[...comparisons].map((one) => one.close())])),
  };
}
