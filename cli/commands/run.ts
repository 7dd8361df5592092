import { dirname } from "node:path";
import { SqlError } from "../../engine";
import { readSetting, isBatch } from "../../engine/catalog/settings";
import { loadJavaScriptFunctions } from "../../engine/functions/user";
import { parseInstant } from "../../engine/library/options";
import { EngineSession } from "../../engine/library/session";
import { notebookFiles } from "../../engine/notebook";
import { Failure } from "../failure";
import { isStandardInput } from "../input";
import { Disk } from "../machine/disk";
import { StandardOutput } from "../output/line-writer";
import type { PrintOptions } from "../output/print-result";
import { printable } from "../output/terminal";
import { Script } from "../script";
import { ScriptRunner, type ScriptTarget } from "./script-runner";

export interface RunFlags {
  readonly output: PrintOptions["output"];
  readonly final?: boolean;
  readonly spreadsheet?: boolean;
  readonly seed?: number;
  readonly startTime?: string;
  readonly for?: number;
  readonly realtime?: boolean;
  readonly standIns?: boolean;
}

/** 128 and the number of the signal, as shells report it. A closed pipe is no failure. */
const EXIT_CODES = { SIGINT: 130, SIGTERM: 143, SIGPIPE: 0 } as const;

export async function run(path: string | undefined, flags: RunFlags): Promise<void> {
  if (flags.startTime !== undefined && parseInstant(flags.startTime) === undefined) {
    throw new Failure(`error: --start-time must be a time such as 2024-01-01T00:00:00Z, not '${flags.startTime}'.`);
  }
  const script = await Script.read(path);
  const out = new StandardOutput();
  const target = localTarget(script, [".", ...(isStandardInput(path) ? [] : [dirname(path)])], flags, out);
  const runner = new ScriptRunner(script, target, out, {
    output: flags.output,
    final: flags.final ?? false,
    spreadsheet: flags.spreadsheet ?? false,
    sideBySide: flags.for !== undefined,
  });
  // The first signal stops the jobs in good order; a second one has its usual effect.
  for (const [signal, code] of Object.entries(EXIT_CODES)) {
    process[signal === "SIGPIPE" ? "on" : "once"](signal, () => {
      process.exitCode ??= code;
      void runner.stop();
    });
  }
  try {
    await runner.run();
  } finally {
    out.flush();
  }
}

function localTarget(
  { notebook }: Script,
  folders: readonly string[],
  flags: RunFlags,
  out: StandardOutput,
): ScriptTarget {
  const session = new EngineSession(
    {
      files: notebookFiles(notebook),
      seed: flags.seed ?? notebook.seed,
      startTime: flags.startTime ?? notebook.startTime,
      settings: notebook.zone === undefined ? {} : { "table.local-time-zone": notebook.zone },
      speed: flags.realtime ? 1 : "max",
      duration: flags.for,
      onPrint: (line, stream) =>
        stream === "stderr" ? console.error(printable(line)) : void out.write(printable(line)),
    },
    { host: { files: new Disk(folders) } },
  );
  const { context, connectors } = session.engine;
  return {
    executeSql: (sql) => session.executeSql(sql),
    display: () => ({
      batch: isBatch(context.settings),
      widest: readSetting(context.settings, "table.display.max-column-width"),
    }),
    async runJavaScript(source) {
      for (const declaration of (await loadJavaScriptFunctions(source)).functions)
        context.catalog.functions.register(declaration);
    },
    async runPostgres(source) {
      if (!flags.standIns)
        throw new SqlError("A Postgres cell runs only on the in-memory database.", { hint: "Add --stand-ins." });
      await connectors.runPostgres(source, () => undefined);
    },
    close: () => session.close(),
  };
}
