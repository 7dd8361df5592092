import type { Scheduler } from "./scheduler";
import { cloneState, copyState } from "./state/clone";
import type { StateCell } from "./state/store";

/** Everything that can change in a session, between two steps. It can be restored while the set of jobs is the same. */
export class Snapshot {
  readonly time: number;
  readonly step: number;
  /** Roughly the number of values that were copied: a measure of both memory and time. */
  readonly weight: number;
  private readonly cells: readonly StateCell<unknown>[];
  private readonly values: readonly unknown[];

  constructor(scheduler: Scheduler) {
    this.time = scheduler.now;
    this.step = scheduler.step;
    const stores = scheduler.allJobs.flatMap((job) => [job.state, ...job.nodes.map((node) => node.state)]);
    this.cells = [scheduler.state, ...stores].flatMap((store) => store.cells);
    ({ copy: this.values, weight: this.weight } = copyState(this.cells.map((cell) => cell.value)));
  }

  restore(): void {
    for (const [index, value] of cloneState(this.values).entries()) this.cells[index].value = value;
  }
}
