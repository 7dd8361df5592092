import { SqlError } from "../sql/error";
import { Checkpoints } from "./checkpoints";
import { SLICE, STEPS_BETWEEN_LOOKS } from "./pacer";
import type { Action, CellSource, Instant, Replay } from "./protocol";
import type { Run } from "./run";
import { realMillis, yieldToHost } from "./wall-clock";

type Logged = Replay["actions"][number];

/** Each action's number, by its instant. It is the same when the action is revised or done again. */
const numbers = new WeakMap<Instant, number>();
let numbered = 0;

function numberOf(at: Instant): number {
  if (!numbers.has(at)) numbers.set(at, ++numbered);
  return numbers.get(at) as number;
}

/** Gives up a journey early: when it has arrived, or when another has been asked for. */
export interface Journey {
  readonly cancelled: () => boolean;
  /** Asked after every step. */
  readonly arrived?: () => boolean;
}

/**
 * A run, with the log of what the user did to it. Since a run is a pure function of those, any instant can be reached
 * again: from a snapshot if there is one since the last cell was run, and otherwise from a fresh run.
 */
export class History {
  run: Run;
  horizon: Instant;
  private log: Logged[];
  /** The actions after these lie in the future that a rewind left. */
  private done = 0;
  private readonly checkpoints = new Checkpoints();
  private replaced: Run | undefined;

  constructor(
    private readonly freshRun: () => Run,
    replay?: Replay,
  ) {
    this.run = freshRun();
    this.log = [...(replay?.actions ?? [])];
    this.horizon = replay?.until ?? this.now;
  }

  get now(): Instant {
    const { now, step } = this.run.engine.scheduler;
    return { time: now, step };
  }

  /** The run to show. While a fresh one catches up that is the one before it, so that results do not blink out. */
  get shown(): Run {
    return this.replaced ?? this.run;
  }

  get past(): readonly Logged[] {
    return this.log.slice(0, this.done);
  }

  /** When the next logged action is to be done again, if one lies ahead. */
  get nextActionAt(): Instant | undefined {
    return this.log.at(this.done)?.at;
  }

  async act(action: Action): Promise<void> {
    await this.sinksCaughtUp();
    const at = this.now;
    await this.run.apply(action, numberOf(at));
    this.log.length = this.done;
    this.checkpoints.dropAfter(at.step, this.done);
    this.log.push({ at, action });
    this.horizon = at;
    this.afterAction(action);
  }

  /** Call after steps have been taken. */
  noteProgress(): void {
    const { time, step } = this.now;
    this.horizon = { time: Math.max(time, this.horizon.time), step: Math.max(step, this.horizon.step) };
    if (this.canSnapshot) this.checkpoints.consider(this.run.engine.scheduler, this.done);
  }

  /** Goes to the last instant that is past neither the time nor the step of `to`. Either may be Infinity. */
  async seek(to: Instant, journey: Journey): Promise<void> {
    const { time, step } = this.now;
    const backward = to.time < time || to.step < step;
    let checkpoint = this.checkpoints.latestBy(to);
    if (!backward && (checkpoint?.snapshot.step ?? 0) <= step) return this.travel(to, journey);
    // A snapshot may lack old rows of results and traces. If too few new ones come on the way, an earlier one has to serve.
    for (; checkpoint; checkpoint = this.checkpoints.before(checkpoint)) {
      checkpoint.snapshot.restore();
      this.done = checkpoint.actions;
      await this.travel(to, journey);
      if (checkpoint.snapshot.refilled || journey.cancelled()) return;
    }
    await this.playAgain(to, journey);
  }

  /** Puts other text into the latest run of these cells, and plays it all again up to the present. */
  async revise(cells: readonly CellSource[], journey: Journey): Promise<void> {
    const { time } = this.now;
    const left = new Map(cells.map((cell) => [cell.id, cell]));
    const revised = (cell: CellSource): CellSource => {
      const replacement = left.get(cell.id);
      left.delete(cell.id);
      return replacement ?? cell;
    };
    this.log = this.past
      .toReversed()
      .map(({ at, action }) => ({
        at,
        action: action.kind === "run" ? { ...action, cells: action.cells.map(revised) } : action,
      }))
      .reverse();
    await this.playAgain({ time, step: Infinity }, journey);
    if (!journey.cancelled()) this.horizon = this.now;
  }

  /** Goes forward flat out, doing logged actions again on the way. */
  async travel(to: Instant, journey: Journey): Promise<void> {
    const over = (): boolean => journey.cancelled() || (journey.arrived?.() ?? false);
    for (let at = this.nextActionAt; at && at.time <= to.time && at.step <= to.step; at = this.nextActionAt) {
      // By time first: after a revision, the steps before the action may be more or fewer than they were.
      await this.takeSteps({ time: at.time - 1, step: Infinity }, journey);
      if (!over()) await this.takeSteps(at, journey);
      // However soon a journey is given up, it leaves a run with its first cells.
      if (over() && this.done > 0) return;
      await this.redoNext();
    }
    await this.takeSteps(to, journey);
    if (!over() && to.time !== Infinity) this.run.engine.scheduler.moveTo(to.time);
    this.noteProgress();
  }

  async redoNext(): Promise<void> {
    const { at, action } = this.log[this.done];
    await this.sinksCaughtUp();
    this.run.engine.scheduler.moveTo(at.time);
    try {
      await this.run.apply(action, numberOf(at));
    } catch (error) {
      // After a revision, the source that a row was injected into may be gone.
      if (!(error instanceof SqlError)) throw error;
    }
    this.afterAction(action);
  }

  /** What has been written to Postgres is not in a snapshot, so such a run can only be played again from its start. */
  private get canSnapshot(): boolean {
    const sinks = this.run.engine.scheduler.allJobs.flatMap(({ plan }) => plan.roots);
    return (
      this.run.rewindable &&
      !sinks.some((node) => node.kind === "sink" && node.table.options.get("connector") === "jdbc")
    );
  }

  /** A Postgres cell must see all that was written before it. Stop does not wait for a real system that is down. */
  private async sinksCaughtUp(): Promise<void> {
    const { engine, rewindable } = this.run;
    for (let writing = engine.backPressure(); writing && rewindable; writing = engine.backPressure()) await writing;
  }

  private afterAction({ kind }: Action): void {
    this.done++;
    if (kind === "run" || kind === "remove") this.checkpoints.clear();
    this.noteProgress();
  }

  private async playAgain(to: Instant, journey: Journey): Promise<void> {
    const old = (this.replaced = this.run);
    this.run = this.freshRun();
    this.done = 0;
    this.checkpoints.clear();
    try {
      await this.travel(to, journey);
    } finally {
      this.replaced = undefined;
      await old.close();
    }
  }

  private async takeSteps(to: Instant, { cancelled, arrived }: Journey): Promise<void> {
    const { scheduler } = this.run.engine;
    const stride = arrived ? 1 : STEPS_BETWEEN_LOOKS;
    let sliceEnd = realMillis() + SLICE;
    while (scheduler.step < to.step && !cancelled() && !arrived?.()) {
      const halt = scheduler.advance(to.time, Math.min(stride, to.step - scheduler.step));
      if (halt === "idle") return;
      if (halt === "steps" && realMillis() < sliceEnd) continue;
      this.noteProgress();
      await (this.run.engine.backPressure() ?? yieldToHost());
      sliceEnd = realMillis() + SLICE;
    }
  }
}
