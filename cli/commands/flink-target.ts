import type { FeedDestination } from "../../engine/kernel/cluster/protocol";
import { reviewForCluster } from "../../engine/kernel/cluster/review";
import type { CellSource } from "../../engine/kernel/protocol";
import { engineOptions } from "../../engine/library/options";
import { cellSource, notebookFiles } from "../../engine/notebook";
import { Failure } from "../failure";
import { Cluster } from "../flink/cluster";
import { Disk } from "../machine/disk";
import { printable } from "../output/terminal";
import type { Script } from "../script";
import { Secrets } from "../secrets";
import { sessionOptions, sessionTarget } from "./local-target";
import type { RunFlags } from "./run";
import type { ScriptTarget } from "./script-runner";

function destinationOf(feed: string | undefined): FeedDestination | undefined {
  if (feed === undefined || feed === "none") return undefined;
  const [, brokers, prefix = "weir_"] = /^kafka:\/\/([^/]*)(?:\/(.*))?$/s.exec(feed) ?? [];
  return brokers === undefined ? { kind: "path", folder: feed } : { kind: "topic", brokers, prefix };
}

async function refuseTabOnlyTables({ name, notebook }: Script): Promise<void> {
  const cells = notebook.cells.filter(({ kind, settings }) => kind !== "markdown" && !settings.manual);
  const { tabOnly } = await reviewForCluster(cells.map(cellSource) as CellSource[], notebook.zone ?? "UTC");
  if (tabOnly.length === 0) return;
  const lines = [
    `${name}: error: Nothing was submitted, since the cluster lacks the rows of some tables.`,
    ...tabOnly.map((table) => `  ${table.name} ${table.reason}`),
    "  hint: Let Weir feed them: --feed FOLDER for a folder that the cluster sees, or --feed kafka://BROKERS. To submit them as they are, --feed none.",
  ];
  throw new Failure(lines.map(printable).join("\n"));
}

export async function flinkTarget(script: Script, url: string, flags: RunFlags): Promise<ScriptTarget> {
  if (flags.feed === undefined) await refuseTabOnlyTables(script);
  const secrets = new Secrets();
  const { seed, startTime } = engineOptions(sessionOptions(script, flags));
  const cluster = new Cluster(url, {
    secrets,
    disk: new Disk(script.folders, { secrets }),
    run: { seed, startTime, zone: script.notebook.zone ?? "UTC" },
    files: () => notebookFiles(script.notebook),
    destination: () => destinationOf(flags.feed),
  });
  const session = cluster.session(flags.for);
  const target = sessionTarget(session);
  return {
    ...target,
    async close() {
      cluster.interrupt();
      await target.close();
      await cluster.close();
    },
  };
}
