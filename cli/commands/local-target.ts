import { isBatch, readSetting } from "../../engine/catalog/settings";
import { optionLists } from "../../engine/kernel/cluster/option-lists";
import { type DefinedFunctions, defineFunctions } from "../../engine/kernel/javascript-cell";
import type { SessionOptions } from "../../engine/library/api";
import { EngineSession } from "../../engine/library/session";
import { notebookFiles } from "../../engine/notebook";
import { machineHost } from "../machine";
import { Disk } from "../machine/disk";
import type { StandardOutput } from "../output/line-writer";
import { printable } from "../output/terminal";
import type { Script } from "../script";
import { Secrets } from "../secrets";
import type { RunFlags } from "./run";
import type { ScriptTarget } from "./script-runner";

const REAL_CONNECTORS = ["kafka", "upsert-kafka", "jdbc", "postgres-cdc"];

/** Decided before the first statement, since a clock that has run ahead cannot be set back. */
function hasRealTables(script: Script): boolean {
  return script
    .cells("sql")
    .flatMap(({ text }) => optionLists(text))
    .flatMap(({ options }) => options)
    .some(({ key, value }) => /^connector(\.type)?$/.test(key) && REAL_CONNECTORS.includes(value));
}

export function sessionOptions({ notebook }: Script, flags: RunFlags): SessionOptions {
  return {
    files: notebookFiles(notebook),
    seed: flags.seed ?? notebook.seed,
    startTime: flags.startTime ?? notebook.startTime,
    settings: { "table.local-time-zone": notebook.zone ?? "UTC" },
    duration: flags.for,
  };
}

export function sessionTarget(session: EngineSession): ScriptTarget {
  const { context } = session.engine;
  const sandboxes: DefinedFunctions[] = [];
  return {
    executeSql: (sql) => session.executeSql(sql),
    display: () => ({
      batch: isBatch(context.settings),
      widest: readSetting(context.settings, "table.display.max-column-width"),
    }),
    async runJavaScript(source) {
      sandboxes.push(await defineFunctions(source, context.catalog));
    },
    async close() {
      await session.close();
      for (const { dispose } of sandboxes.splice(0)) dispose();
    },
  };
}

/** Weir in this process, with the real disk, and real brokers and databases unless stand-ins are asked for. */
export function localTarget(script: Script, flags: RunFlags, out: StandardOutput): ScriptTarget {
  const quitting = new AbortController();
  const secrets = new Secrets();
  const disk = new Disk(script.folders, { secrets });
  const host = flags.standIns
    ? { files: disk }
    : machineHost(disk, { secrets, quitting: quitting.signal }, ({ message }) =>
        console.error(`${script.name}: warning: ${printable(message)}`),
      );
  const isPaced = !flags.standIns && !flags.flatOut && hasRealTables(script);
  const realTime = isPaced && flags.startTime === undefined;
  const session = new EngineSession(
    {
      ...sessionOptions(script, flags),
      ...(realTime && { startTime: Date.now() }),
      speed: flags.realtime || isPaced ? 1 : "max",
      onPrint: (line, stream) =>
        stream === "stderr" ? console.error(printable(line)) : void out.write(printable(line)),
    },
    { host, realTime },
  );
  const target = sessionTarget(session);
  return {
    ...target,
    runPostgres: flags.standIns ? (source) => session.engine.connectors.runPostgres(source) : undefined,
    close() {
      quitting.abort();
      return target.close();
    },
  };
}
