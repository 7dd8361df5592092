import type { Job } from "./job";
import type { Source } from "./source";
import { StateStore, type StateCell } from "./state/store";

/** Why `advance` came back. "idle" means that nothing is due by the time it was given. */
export type Halt = "idle" | "steps" | "interrupted";

/** Small inputs simply take turns, which is easier to follow row by row. */
const ROWS_BEFORE_ALIGNING = 1000;

/**
 * Of two sources of a job that are both due, the one that is behind in event time goes first. Otherwise a sparse file
 * would run ahead of a dense one, and all its rows would wait in state for the other's watermark.
 */
function goesBefore(a: Source, b: Source): boolean {
  const lead = b.progress.greatest - a.progress.greatest;
  const large = a.node.progress.rowsOut + b.node.progress.rowsOut > ROWS_BEFORE_ALIGNING;
  return large && lead !== 0 && Number.isFinite(lead) ? lead > 0 : a.lastStep < b.lastStep;
}

/**
 * The virtual clock, and the order in which everything in a session happens. A step is one record read or one timer
 * fired, with all that follows from it downstream. The order of steps depends only on state, never on how the host
 * slices or paces them: the earliest thing goes first, timers before records, and sources that are level take turns.
 */
export class Scheduler {
  /** Holds the clock, and whatever else belongs to the session rather than to a job. */
  readonly state = new StateStore(() => this.now);
  private readonly clock: StateCell<{ time: number; step: number }>;
  private jobs: readonly Job[] = [];
  private interrupted = false;

  constructor(startTime: number) {
    this.clock = this.state.cell({ time: startTime, step: 0 });
  }

  get now(): number {
    return this.clock.value.time;
  }

  /** The steps begun so far. */
  get step(): number {
    return this.clock.value.step;
  }

  get allJobs(): readonly Job[] {
    return this.jobs;
  }

  add(job: Job): void {
    this.jobs = [...this.jobs, job];
  }

  remove(job: Job): void {
    this.jobs = this.jobs.filter((other) => other !== job);
  }

  /** Makes `advance` come back after the step that it is in. */
  interrupt(): void {
    this.interrupted = true;
  }

  /** The clock time of the next step; Infinity if there is none in sight. */
  nextDue(): number {
    let due = Infinity;
    for (const job of this.jobs) {
      if (!job.running) continue;
      due = Math.min(due, job.wakeTime);
      if (!job.throttled) for (const source of job.sources) due = Math.min(due, source.dueAt());
    }
    return Math.max(due, this.now);
  }

  /** Takes up to `steps` steps that are due by `until`. The clock is left at the last of them. */
  advance(until: number, steps: number): Halt {
    const clock = this.clock.value;
    this.interrupted = false;
    for (let left = steps; left > 0; left--) {
      let running = 0;
      let timed: Job | undefined;
      let timerDue = Infinity;
      let next: Source | undefined;
      let nextJob: Job | undefined;
      let sourceDue = Infinity;
      for (const job of this.jobs) {
        if (!job.running) continue;
        running++;
        if (job.wakeTime < timerDue) {
          timerDue = job.wakeTime;
          timed = job;
        }
        if (job.throttled) continue;
        let own: Source | undefined;
        let ownDue = Infinity;
        for (const source of job.sources) {
          const due = Math.max(source.dueAt(), clock.time);
          if (due < ownDue || (due === ownDue && own !== undefined && goesBefore(source, own))) {
            ownDue = due;
            own = source;
          }
        }
        if (own === undefined) continue;
        if (ownDue < sourceDue || (ownDue === sourceDue && next !== undefined && own.lastStep < next.lastStep)) {
          sourceDue = ownDue;
          next = own;
          nextJob = job;
        }
      }
      const due = Math.max(Math.min(timerDue, sourceDue), clock.time);
      if (due > until || due === Infinity) return "idle";
      clock.time = due;
      clock.step++;
      if (timerDue <= sourceDue) timed?.fireTimer(due);
      else nextJob?.read(next as Source, clock.step);
      if (running === 1 && nextJob?.sources.length === 1) left -= this.readOn(nextJob, left - 1);
      if (this.interrupted) return "interrupted";
    }
    return "steps";
  }

  /** The steps that `advance` would take next, while the only source that runs has rows that are due. Gives how many. */
  private readOn(job: Job, most: number): number {
    const clock = this.clock.value;
    const [source] = job.sources;
    const now = clock.time;
    let taken = 0;
    for (; taken < most && !this.interrupted && job.running && !job.throttled; taken++) {
      if (job.wakeTime <= now || source.dueAt() > now) break;
      job.read(source, ++clock.step);
    }
    return taken;
  }

  /** Moves the clock forward with no step. Whatever was due before `time` then happens late, at `time`. */
  moveTo(time: number): void {
    if (time > this.now) this.clock.value.time = time;
  }
}
