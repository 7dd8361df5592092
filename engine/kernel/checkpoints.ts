import type { Scheduler } from "../runtime/scheduler";
import { Snapshot, TooMuchToCopy } from "../runtime/snapshot";
import { bytesOf } from "../runtime/state/footprint";
import type { Instant } from "./protocol";

/** The caps that bound the memory of rewinding, however long the run. */
export const MOST_SNAPSHOT_BYTES = 128 * 2 ** 20;
const MOST_SNAPSHOTS = 16;
/** Copying more objects than this in one go would keep Stop waiting. */
const LONGEST_COPY = 150_000;
/** Snapshots are spaced by the work that they take, so that it stays a small share of all work. */
const LEAST_STEPS_BETWEEN = 5000;
const STEPS_PER_OBJECT = 2;
const STEPS_PER_KEY = 0.2;

export interface Checkpoint {
  readonly snapshot: Snapshot;
  /** How many of the logged actions had been done. */
  readonly actions: number;
  /** The memory of the values that it does not share with the checkpoint before it. */
  newBytes: number;
}

const frozenSizes = new WeakMap<object, number>();

function frozenBytes(frozen: object): number {
  let bytes = frozenSizes.get(frozen);
  if (bytes === undefined) frozenSizes.set(frozen, (bytes = bytesOf(frozen)));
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

  /** An estimate. What was frozen already at the first snapshot, such as a file, is the run's input and does not count. */
  get bytes(): number {
    const counted = new Set(this.kept.at(0)?.snapshot.frozen);
    let bytes = 0;
    for (const { snapshot, newBytes } of this.kept) {
      bytes += snapshot.ownBytes + newBytes;
      for (const frozen of snapshot.frozen) {
        if (!counted.has(frozen)) bytes += frozenBytes(frozen);
        counted.add(frozen);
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
    const work = STEPS_PER_OBJECT * snapshot.objects + STEPS_PER_KEY * snapshot.keys;
    this.nextStep = scheduler.step + Math.max(LEAST_STEPS_BETWEEN, work);
    while (this.kept.length > MOST_SNAPSHOTS || (this.kept.length > 0 && this.bytes > this.mostBytes)) this.thin();
  }

  latestBy({ time, step }: Instant): Checkpoint | undefined {
    return this.kept.findLast(({ snapshot }) => snapshot.time <= time && snapshot.step <= step);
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
  }
}
