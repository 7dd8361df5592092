import type { Scheduler } from "../runtime/scheduler";
import { Snapshot } from "../runtime/snapshot";
import type { Instant } from "./protocol";

/** The caps that bound the memory of rewinding, however long the run. A weight is about one value copied. */
const MOST_SNAPSHOTS = 16;
const MOST_WEIGHT = 6_000_000;
/** Each snapshot pins the rows that results and traces kept at its time, so a notebook with many jobs keeps fewer. */
const MOST_JOB_SNAPSHOTS = 32;
const FEWEST_SNAPSHOTS = 4;
/** Copying more state than this would keep Stop waiting. */
const MOST_STATE_ROWS = 100_000;
const LEAST_STEPS_BETWEEN = 5000;

export interface Checkpoint {
  readonly snapshot: Snapshot;
  /** How many of the logged actions had been done. */
  readonly actions: number;
}

/** Snapshots spread over a stretch of a run in which the set of jobs stays the same, oldest first. */
export class Checkpoints {
  private kept: Checkpoint[] = [];
  private nextStep = 0;

  get weight(): number {
    return this.kept.reduce((total, { snapshot }) => total + snapshot.weight, 0);
  }

  clear(): void {
    this.kept = [];
    this.nextStep = 0;
  }

  /** Forgets a future that will not happen now. */
  dropAfter(step: number, actions: number): void {
    this.kept = this.kept.filter((checkpoint) => checkpoint.snapshot.step <= step && checkpoint.actions <= actions);
    this.nextStep = Math.min(this.nextStep, step + LEAST_STEPS_BETWEEN);
  }

  /** Takes a snapshot if one is due. They are spaced by their weight, so copying stays a small share of the work. */
  consider(scheduler: Scheduler, actions: number): void {
    if (scheduler.step < this.nextStep) return;
    const jobs = scheduler.allJobs;
    const stateRows = jobs.reduce((total, job) => total + job.stateSize(), 0);
    if (stateRows > MOST_STATE_ROWS) {
      this.nextStep = scheduler.step + stateRows;
      return;
    }
    const snapshot = new Snapshot(scheduler);
    this.kept.push({ snapshot, actions });
    this.nextStep = scheduler.step + Math.max(LEAST_STEPS_BETWEEN, snapshot.weight);
    const most = Math.max(FEWEST_SNAPSHOTS, Math.min(MOST_SNAPSHOTS, MOST_JOB_SNAPSHOTS / jobs.length));
    while (this.kept.length > most || (this.kept.length > 2 && this.weight > MOST_WEIGHT)) this.thin();
  }

  latestBy({ time, step }: Instant): Checkpoint | undefined {
    return this.kept.findLast(({ snapshot }) => snapshot.time <= time && snapshot.step <= step);
  }

  /** Drops the one whose neighbours are closest together, but never the first or the last. */
  private thin(): void {
    const gapWithout = (i: number): number => this.kept[i + 1].snapshot.step - this.kept[i - 1].snapshot.step;
    let victim = 1;
    for (let i = 2; i < this.kept.length - 1; i++) if (gapWithout(i) < gapWithout(victim)) victim = i;
    this.kept.splice(victim, 1);
  }
}
