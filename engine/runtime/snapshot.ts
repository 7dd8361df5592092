import type { Scheduler } from "./scheduler";
import { CHUNK, ChunkedLog, type SavedLog } from "./state/chunked-log";
import { cloneState, type CopyWatcher } from "./state/clone";
import { Entry } from "./state/entry";
import { bytesOf, shallowBytes } from "./state/footprint";
import { saveEntries } from "./state/saved-entries";
import { SelfSaving, type Saved } from "./state/self-saving";
import type { StateCell } from "./state/store";

/** Rows are many and alike, so one in this many is measured. A prime does not fall in step with a pattern. */
const ROW_SAMPLING = 17;

const TURNOVERS = 4;

/** The snapshot would copy too much at one time, and has not been taken. */
export class TooMuchToCopy extends Error {}

/** Sorts what a copy of the cells is made of. */
class Inventory implements CopyWatcher {
  objects = 0;
  bytes = 0;
  readonly containers = new Set<SelfSaving>();
  /** Those that timers point to, which may have left their container. */
  readonly entries: Entry<unknown>[] = [];
  readonly frozen: object[] = [];
  private rows = 0;

  constructor(private readonly mostObjects: number) {}

  copied(original: object): void {
    if (++this.objects > this.mostObjects) throw new TooMuchToCopy();
    this.bytes += shallowBytes(original);
    if (Array.isArray(original) && ++this.rows % ROW_SAMPLING === 0)
      for (const item of original) if (typeof item !== "object") this.bytes += ROW_SAMPLING * bytesOf(item);
  }

  kept(original: object): void {
    if (original instanceof Entry) this.entries.push(original);
    else if (original instanceof SelfSaving) this.containers.add(original);
    else if (Object.isFrozen(original) || original instanceof Uint8Array) this.frozen.push(original);
    else if (++this.rows % ROW_SAMPLING === 0) this.bytes += ROW_SAMPLING * bytesOf(original);
  }
}

/**
 * Everything that can change in a session, between two steps. It can be restored while the set of jobs is the same.
 * State that is held by key is not copied now, but key by key as it changes: see `Entry`.
 */
export class Snapshot {
  readonly time: number;
  readonly step: number;
  /** The work that it took: objects copied, and keys or rows saved. */
  readonly objects: number;
  readonly keys: number;
  /** Its memory, as in `Saved`. See also `shared`. */
  readonly ownBytes: number;
  readonly valueBytes: number;
  readonly newBytes: number;
  private readonly frozen: readonly object[];
  private readonly logs = new Map<ChunkedLog<object>, SavedLog>();
  private readonly cells: readonly StateCell<unknown>[];
  private readonly values: readonly unknown[];
  private readonly saved: readonly Saved[];

  /** Throws `TooMuchToCopy` rather than copy more than `longestCopy` objects now, or rows of one key later. */
  constructor(scheduler: Scheduler, longestCopy = Infinity) {
    this.time = scheduler.now;
    this.step = scheduler.step;
    const stores = scheduler.allJobs.flatMap((job) => [job.state, ...job.nodes.map((node) => node.state)]);
    this.cells = [scheduler.state, ...stores].flatMap((store) => store.cells);
    const inventory = new Inventory(longestCopy);
    this.values = cloneState(
      this.cells.map((cell) => cell.value),
      inventory,
    );
    const containers = [...inventory.containers];
    if (containers.some((container) => container.longestCopy() > longestCopy)) throw new TooMuchToCopy();
    const contents = containers.map((container) => container.save());
    for (const [i, container] of containers.entries())
      if (container instanceof ChunkedLog) this.logs.set(container, contents[i] as SavedLog);
    // After the containers, which know a quicker way to copy their values.
    const strays = saveEntries(inventory.entries, 0, { copy: cloneState }, () => {});
    this.saved = [...contents, strays];
    const sum = (parts: readonly Saved[], of: Exclude<keyof Saved, "restore">): number =>
      parts.reduce((total, part) => total + part[of], 0);
    this.objects = inventory.objects;
    this.keys = sum(this.saved, "work");
    this.ownBytes = inventory.bytes + sum(this.saved, "ownBytes");
    this.valueBytes = sum(contents, "valueBytes");
    this.newBytes = sum(contents, "newBytes");
    this.frozen = inventory.frozen;
  }

  /** What never changes and it holds on to, as other snapshots may. */
  get shared(): object[] {
    return this.frozen.concat(...Array.from(this.logs.values(), ({ chunks }) => chunks));
  }

  /** Whether the run, since this was restored, has made up for what `forgetLogs` let go of. */
  get refilled(): boolean {
    return [...this.logs.keys()].every(({ hollow }) => !hollow);
  }

  /** Lets go of the items of each log that filled several times over by `next`. Going on from here soon replaces them. */
  forgetLogs(next: Snapshot): void {
    for (const [log, saved] of this.logs) {
      const added = (next.logs.get(log)?.count ?? 0) - saved.count;
      if (added >= TURNOVERS * Math.max(saved.chunks.length, next.logs.get(log)?.chunks.length ?? 0) * CHUNK)
        saved.forget();
    }
  }

  restore(): void {
    for (const [index, value] of cloneState(this.values).entries()) this.cells[index].value = value;
    for (const saved of this.saved) saved.restore();
  }
}
