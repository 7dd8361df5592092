import type * as Inference from "../connectors/infer";
import type { SizedSource } from "../formats/sources";
import type { LanguageService } from "../language/types";
import { SqlError } from "../sql/error";
import { createStatementContext, type StatementContext } from "../statements/context";
import { openContent } from "./file-content";
import { CellSummaries } from "./frames/cells";
import { viewFrame } from "./frames/views";
import { History } from "./history";
import { Player } from "./player";
import type { Answer, FileAnswer, FileContent, Frame, Kernel, RunOptions, ViewFrame } from "./protocol";
import { checkReplay } from "./replay-schema";
import { exportResult } from "./results/export";
import { Run, type Target } from "./run";

const BEFORE_RESET: RunOptions = { seed: 1, startTime: 0, zone: "UTC" };

/** `close` stops every job and frees what the kernel holds. */
export function createKernel(target: Target = {}): Kernel & { close(): Promise<void> } {
  const summaries = new CellSummaries();
  let player = new Player(new History(() => new Run(BEFORE_RESET, target)));
  void player.play();
  const run = (): Run => player.history.shown;
  const language = lazyLanguageService(run);
  const version = changeCounter();

  async function examine<T>(
    name: string,
    content: FileContent,
    task: (inference: typeof Inference, file: SizedSource) => Promise<T>,
  ): Promise<FileAnswer<T>> {
    const inference = await import("../connectors/infer");
    try {
      return { value: await task(inference, await openContent(name, content, target.readBlob)) };
    } catch (error) {
      return error instanceof inference.UnclearEncoding
        ? { error: error.message, readings: error.readings }
        : refusal(error);
    }
  }

  return {
    async reset(options, given) {
      const replay = given && checkReplay(given);
      const old = player;
      player = new Player(new History(() => new Run(options, target), replay));
      const closed = old.close();
      const steps = [player.command(() => closed), replay && player.goTo(replay.until, replay.paused)];
      void player.play();
      await Promise.all(steps);
    },
    act(action) {
      const { history } = player;
      if (action.kind === "stop") {
        player.cancelJourney();
        history.run.stopping = !history.run.rewindable;
      }
      return answer(() => player.command(() => history.act(action)));
    },
    async frame(requests): Promise<Frame> {
      const { clock } = player;
      const cells = [...run().cells.values()].map((cell, _, all) => summaries.summarise(cell, !clock.paused, all));
      const views = Object.entries(requests).flatMap(([key, request]): [string, ViewFrame][] => {
        const view = viewFrame(run(), request);
        return view ? [[key, view]] : [];
      });
      const fingerprint = JSON.stringify([
        { ...clock, now: clock.now.step, horizon: clock.horizon.step },
        player.history.past.length,
        cells.map((cell) => ({ ...cell, text: "" })),
      ]);
      return { clock, cells, views: Object.fromEntries(views), version: version(fingerprint) };
    },
    replay: () =>
      player.commands.run(() => ({
        actions: player.history.past,
        until: player.history.now,
        paused: player.clock.paused,
      })),

    setPaused: (paused) => player.setPaused(paused),
    setSpeed: (speed) => player.setSpeed(speed),
    step: (unit, direction, resultId) => player.step(unit, direction, resultId),
    seek(to) {
      const time = "time" in to ? Math.max(Math.floor(to.time), run().options.startTime) : Infinity;
      return player.seek({ time, step: "step" in to ? Math.max(0, Math.floor(to.step)) : Infinity });
    },
    revise: (cells) => player.revise(cells),

    review: async (cells, zone) => (await import("./cluster/review")).reviewForCluster(cells, zone),
    standInOffer: async (source) => (await import("./stand-in-offer")).standInOffer(run(), source),
    async exportResult(request) {
      const result = run().result(request.resultId);
      return result ? exportResult(result.store, request) : "";
    },
    readFile: async (name, most) => run().engine.connectors.files.read(name, most),
    inferTable: (name, content, encoding) =>
      examine(name, content, ({ inferTable }, file) => inferTable(name, file, encoding)),
    cleanFile: (name, content, encoding) =>
      examine(name, content, ({ cleanFile }, file) => cleanFile(name, file, { encoding })),

    diagnose: async (document) => (await language()).diagnose(document),
    complete: async (document, cursor) => (await language()).complete(document, cursor),
    hover: async (document, cursor) => (await language()).hover(document, cursor),
    signature: async (document, cursor) => (await language()).signature(document, cursor),
    format: async (sql) => (await language()).format(sql),
    close: () => player.close(),
  };
}

async function answer<T>(task: () => Promise<T>): Promise<Answer<T>> {
  try {
    return { value: await task() };
  } catch (error) {
    return refusal(error);
  }
}

function refusal(error: unknown): { error: string } {
  if (!(error instanceof SqlError)) throw error;
  return { error: error.hint === undefined ? error.message : `${error.message} ${error.hint}` };
}

/** Gives a number that rises whenever the fingerprint differs from the last. */
function changeCounter(): (fingerprint: string) => number {
  let last = "";
  let count = 0;
  return (fingerprint) => {
    if (fingerprint !== last) count++;
    last = fingerprint;
    return count;
  };
}

/** The editor comes after the first result, so its service is loaded when it first asks. */
function lazyLanguageService(run: () => Run): () => Promise<LanguageService> {
  let service: Promise<LanguageService> | undefined;
  let base: StatementContext | undefined;

  /** An empty catalog with the notebook's JavaScript functions: the same object for as long as it is the same. */
  function baseContext(): StatementContext {
    const { inspector, defaults, catalog } = run().engine.context;
    const functions = catalog.functions.registered();
    const known = base?.catalog.functions.registered();
    if (
      base?.inspector === inspector &&
      known?.length === functions.length &&
      known.every((fn, i) => fn === functions[i])
    )
      return base;
    base = createStatementContext({ inspector, defaults });
    for (const declaration of functions) base.catalog.functions.register(declaration);
    return base;
  }

  return () =>
    (service ??= import("../language").then(({ createLanguageService }) => createLanguageService(baseContext)));
}
