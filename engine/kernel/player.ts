import type { Job } from "../runtime/job";
import type { History, Journey } from "./history";
import { Pacer } from "./pacer";
import type { CellSource, ClockFrame, Instant, ResultId, Speed, StepUnit } from "./protocol";
import { TaskQueue } from "./queue";
import { StateCap } from "./state-cap";
import { yieldToHost } from "./wall-clock";

/** Real milliseconds at most between two moves of a clock that is playing. */
const LONGEST_SLEEP = 50;
/** A step forward that has found nothing after this many scheduler steps gives up. */
const FURTHEST_STEP = 1_000_000;

/** Moves a run through time: plays it at a speed, pauses, steps and seeks. */
export class Player {
  /** All that changes the run goes through here, and the clock stands still meanwhile. */
  readonly commands = new TaskQueue();
  private speed: Speed = 1;
  private paused = false;
  private pausedBecause: string | undefined;
  private pacer: Pacer;
  private journeys = 0;
  private travelling = 0;
  private readonly stateCap = new StateCap();
  private closed = false;
  private readonly revisions = new Map<string, CellSource>();

  constructor(readonly history: History) {
    this.pacer = new Pacer(history.run.engine, this.speed);
  }

  get clock(): ClockFrame {
    const { now, horizon, run } = this.history;
    const { paused, pausedBecause, speed } = this;
    return {
      start: run.options.startTime,
      now,
      horizon,
      paused,
      pausedBecause,
      speed,
      seeking: this.travelling > 0,
      rewindable: run.rewindable,
    };
  }

  /** Resolves when the player is closed. */
  async play(): Promise<void> {
    while (!this.closed) {
      const { engine } = this.history.run;
      const obstacle = this.commands.busy ? this.commands.drained() : engine.backPressure();
      const wait = obstacle || this.paused ? Infinity : this.slice();
      await (obstacle ?? (wait === 0 ? yieldToHost() : engine.alarm.sleep(wait)));
    }
  }

  command<T>(task: () => T | Promise<T>): Promise<T> {
    const outcome = this.commands.run(async () => {
      try {
        return await task();
      } finally {
        this.pacer = new Pacer(this.history.run.engine, this.speed);
      }
    });
    this.history.run.engine.alarm.wake();
    return outcome;
  }

  setPaused(paused: boolean): Promise<void> {
    if (paused) this.cancelJourney();
    return this.command(() => {
      this.paused = paused;
      this.pausedBecause = undefined;
    });
  }

  setSpeed(speed: Speed): Promise<void> {
    if (speed !== "max" && !(speed > 0 && Number.isFinite(speed))) return Promise.resolve();
    return this.command(() => void (this.speed = speed));
  }

  cancelJourney(): void {
    this.journeys++;
  }

  /** Runs a task that may take many steps. It replaces any such task that is under way. */
  journey<T>(task: (journey: Journey) => Promise<T>): Promise<T> {
    const number = ++this.journeys;
    this.travelling++;
    const cancelled = (): boolean => number !== this.journeys || this.overStateCap();
    return this.command(() => task({ cancelled })).finally(() => this.travelling--);
  }

  /** Plays the logged actions flat out up to an instant. */
  goTo(until: Instant, paused: boolean): Promise<void> {
    return this.journey((journey) => {
      this.paused = paused;
      return this.history.travel(until, journey);
    });
  }

  seek(to: Instant): Promise<void> {
    return this.journey(async (journey) => {
      this.paused = true;
      if (this.history.run.rewindable && !journey.cancelled()) await this.history.seek(to, journey);
    });
  }

  /** A revision that is under way goes on to the present. Those that pile up behind it, as from a slider, become one. */
  revise(cells: readonly CellSource[]): Promise<void> {
    const { history, revisions } = this;
    const number = this.journeys;
    for (const cell of cells) revisions.set(cell.id, cell);
    this.travelling++;
    return this.command(async () => {
      const latest = [...revisions.values()];
      revisions.clear();
      if (latest.length === 0) return;
      if (history.run.rewindable)
        await history.revise(latest, { cancelled: () => number !== this.journeys || this.overStateCap() });
      else await history.act({ kind: "run", cells: latest });
    }).finally(() => this.travelling--);
  }

  /** Steps queue up rather than replace each other, so a key that is held down loses none. */
  step(unit: StepUnit, direction: "forward" | "back", resultId?: ResultId): Promise<boolean> {
    const { history } = this;
    const number = this.journeys;
    const cancelled = (): boolean => number !== this.journeys;
    const latest = (): number => this.latestEvent(unit, resultId);
    return this.command(async () => {
      this.paused = true;
      const from = latest();
      if (direction === "forward") {
        await history.travel(
          { time: Infinity, step: history.now.step + FURTHEST_STEP },
          { cancelled, arrived: () => latest() > from },
        );
        return latest() > from;
      }
      if (from === 0 || !history.run.rewindable) return false;
      // Where the event before it happened is known only to a run that has not yet had this one.
      await history.seek({ time: Infinity, step: from - 1 }, { cancelled });
      const jobStart = history.past.findLast(({ action }) => action.kind === "run")?.at.step ?? 0;
      await history.seek({ time: Infinity, step: latest() || jobStart }, { cancelled });
      return true;
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    this.cancelJourney();
    this.history.run.abandoned = true;
    await this.command(() => this.history.run.close());
  }

  /** The step of the latest such event, or 0. */
  private latestEvent(unit: StepUnit, resultId: ResultId | undefined): number {
    let latest = 0;
    for (const { id, root, store } of this.history.run.results) {
      if (!root || (resultId ?? id) !== id) continue;
      const steps = unit === "output" ? [store.log.at(store.log.count - 1)?.step ?? 0] : sourceSteps(root.job, unit);
      latest = Math.max(latest, ...steps);
    }
    return latest;
  }

  private slice(): number {
    const { history } = this;
    const next = history.nextActionAt;
    const { scheduler } = history.run.engine;
    if (next && scheduler.step >= next.step && (this.speed === "max" || scheduler.now >= next.time)) {
      void this.command(() => history.redoNext());
      return 0;
    }
    // With no job running the clock rests, so that a finished run keeps its end as the end of the scrubber.
    if (!next && !scheduler.allJobs.some(({ running }) => running)) return Infinity;
    const wait = next ? this.sliceUpTo(next) : this.pacer.slice();
    history.noteProgress();
    this.overStateCap();
    return this.speed === "max" && !history.run.engine.awaitsOutside ? wait : Math.min(wait, LONGEST_SLEEP);
  }

  private sliceUpTo(action: Instant): number {
    const { scheduler } = this.history.run.engine;
    const wait = this.pacer.slice(action.time, action.step > scheduler.step ? action.step - scheduler.step : Infinity);
    if (wait === Infinity) void this.command(() => this.history.redoNext());
    return wait;
  }

  /** Pauses at the cap. */
  private overStateCap(): boolean {
    const excess = this.stateCap.check(this.history.run.engine.scheduler.allJobs);
    if (excess === undefined) return false;
    this.paused = true;
    this.pausedBecause = excess;
    this.cancelJourney();
    return true;
  }
}

function sourceSteps({ sources }: Job, unit: "row" | "watermark"): number[] {
  return sources.map(({ progress, node }) => (unit === "row" ? progress.rowStep : node.progress.watermarkStep));
}
