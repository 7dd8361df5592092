import type { Scheduler } from "../runtime/scheduler";
import { Snapshot, TooMuchToCopy } from "../runtime/snapshot";
import { bytesOf } from "../runtime/state/footprint";
import type { Instant } from "./protocol";

/** The caps that bound the memory of rewinding, however long the run. */
const MOST_SNAPSHOT_BYTES = 384 * 2 ** 20;
const MOST_SNAPSHOTS = 24;
/** Copying more objects than this in one go would keep Stop waiting. */
const LONGEST_COPY = 150_000;
/** Snapshots are spaced by the work that they take, so that it stays a small share of all work. */
const LEAST_STEPS_BETWEEN = 5000;
const STEPS_PER_OBJECT = 2;
const STEPS_PER_KEY = 0.2;
/** In a long run most would only be dropped again, but the latest is kept this near, for stepping back. */
const MOST_IDLE_STEPS = 50_000;

export interface Checkpoint {
  readonly snapshot: Snapshot;
  /** How many of the logged actions had been done. */
  readonly actions: number;
  /** The memory of the values that it does not share with the checkpoint before it. */
  newBytes: number;
}

const sharedSizes = new WeakMap<object, number>();

function sharedBytes(shared: object): number {
  let bytes = sharedSizes.get(shared);
  if (bytes === undefined) sharedSizes.set(shared, (bytes = bytesOf(shared)));
  return bytes;
}

/** Snapshots spread over a stretch of a run in which the set of jobs stays the same, oldest first. */
export class Checkpoints {
  private kept: Checkpoint[] = [];
  private nextStep = 0;

  constructor(private readonly mostBytes = MOST_SNAPSHOT_BYTES) {}

  get steps(): number[] {
    return this.kept.map(({ snapshot }) => snapshot.step);
  }

  /** An estimate. What the first snapshot shares, such as a file, is the run's input and does not count. */
  get bytes(): number {
    const counted = new Set(this.kept.at(0)?.snapshot.shared);
    let bytes = 0;
    for (const { snapshot, newBytes } of this.kept) {
      bytes += snapshot.ownBytes + newBytes;
      for (const shared of snapshot.shared) {
        if (!counted.has(shared)) bytes += sharedBytes(shared);
        counted.add(shared);
      }
    }
    return bytes;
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

  /** Takes a snapshot if one is due. */
  consider(scheduler: Scheduler, actions: number): void {
    if (scheduler.step < this.nextStep) return;
    let snapshot: Snapshot;
    try {
      snapshot = new Snapshot(scheduler, LONGEST_COPY);
    } catch (error) {
      if (!(error instanceof TooMuchToCopy)) throw error;
      this.nextStep = scheduler.step + STEPS_PER_OBJECT * LONGEST_COPY;
      return;
    }
    this.kept.push({ snapshot, actions, newBytes: this.kept.length === 0 ? snapshot.valueBytes : snapshot.newBytes });
    const spread = (scheduler.step - this.kept[0].snapshot.step) / (2 * MOST_SNAPSHOTS);
    const work = STEPS_PER_OBJECT * snapshot.objects + STEPS_PER_KEY * snapshot.keys;
    this.nextStep = scheduler.step + Math.max(LEAST_STEPS_BETWEEN, work, Math.min(spread, MOST_IDLE_STEPS));
    this.lighten(this.kept.length - 2);
    while (this.kept.length > MOST_SNAPSHOTS || (this.kept.length > 0 && this.bytes > this.mostBytes)) this.thin();
  }

  latestBy({ time, step }: Instant): Checkpoint | undefined {
    return this.kept.findLast(({ snapshot }) => snapshot.time <= time && snapshot.step <= step);
  }

  before(checkpoint: Checkpoint): Checkpoint | undefined {
    return this.kept[this.kept.indexOf(checkpoint) - 1];
  }

  /** The first keeps its logs, so that there is always one to fall back on. */
  private lighten(index: number): void {
    if (index > 0 && index + 1 < this.kept.length) this.kept[index].snapshot.forgetLogs(this.kept[index + 1].snapshot);
  }

  /** Drops the one whose neighbours are closest together. The last goes only when it alone is too large, and then the first. */
  private thin(): void {
    const { kept } = this;
    const gapWithout = (i: number): number => kept[i + 1].snapshot.step - kept[i - 1].snapshot.step;
    let victim = Math.min(1, kept.length - 1);
    for (let i = 2; i < kept.length - 1; i++) if (gapWithout(i) < gapWithout(victim)) victim = i;
    const [dropped] = kept.splice(victim, 1);
    const heir = kept.at(victim);
    if (heir) heir.newBytes = Math.min(heir.snapshot.valueBytes, heir.newBytes + dropped.newBytes);
    this.lighten(victim - 1);
  }
}
