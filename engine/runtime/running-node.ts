import type { Environment } from "../functions/environment";
import type { PhysicalNode } from "../planner/physical/plan";
import { mix, randomAt } from "../types/random";
import type { Row } from "../types/value";
import type { Job } from "./job";
import { countLateRow, lateFrom, rowTimeOf, type LateRows } from "./late-rows";
import type { NodeObserver } from "./observer";
import type { Operator, OperatorContext, RowHandler, TimeRange } from "./operator";
import { StateStore, type StateCell } from "./state/store";

export interface NodeProgress {
  rowsOut: number;
  watermark: number;
  /** The step, and the clock time, at which the watermark last rose. */
  watermarkStep: number;
  watermarkClock: number;
  idle: boolean;
  wakeTime: number;
  readonly inputWatermarks: number[];
  readonly inputIdle: boolean[];
  readonly late: LateRows;
}

export interface Edge {
  readonly to: RunningNode;
  readonly input: number;
}

const NO_ROW: Row = [];

/** A plan node in a job: its operator, its edges, and the counting and watermark merging that all operators share. */
export class RunningNode {
  readonly state: StateStore;
  readonly inputs: RunningNode[] = [];
  readonly edges: Edge[] = [];
  operator: Operator = { inputs: [] };
  observer: NodeObserver | undefined;
  private readonly cell: StateCell<NodeProgress>;
  private currentRow = NO_ROW;
  private currentInput = 0;

  constructor(
    readonly id: number,
    readonly plan: PhysicalNode,
    readonly job: Job,
  ) {
    this.state = new StateStore(() => job.scheduler.now);
    this.cell = this.state.cell<NodeProgress>({
      rowsOut: 0,
      watermark: -Infinity,
      watermarkStep: 0,
      watermarkClock: job.startTime,
      idle: false,
      wakeTime: Infinity,
      inputWatermarks: plan.inputs.map(() => -Infinity),
      inputIdle: plan.inputs.map(() => false),
      late: { count: 0 },
    });
  }

  get progress(): NodeProgress {
    return this.cell.value;
  }

  get rowsIn(): number {
    return this.inputs.reduce((total, input) => total + input.progress.rowsOut, 0);
  }

  /** The nodes that read this one must have their operators already. `result` takes the output of a root. */
  createContext(result: RowHandler | undefined): OperatorContext {
    const handlers = this.edges.map(({ to, input }) => to.handlerOf(input));
    if (result) handlers.push(result);
    const send = handlers.length === 1 ? handlers[0] : fanOut(handlers);
    const cell = this.cell;
    const observed = this.observer?.output?.(send) ?? send;
    return {
      emit(kind, row) {
        cell.value.rowsOut++;
        observed(kind, row);
      },
      state: this.state,
      environment: this.createEnvironment(),
      wakeAt: (time) => this.wakeAt(time),
      dropLate: (missed = []) => this.dropLate(missed),
      windowed: this.job.windowed,
      trace: this.observer?.trace,
    };
  }

  wakeAt(time: number): void {
    if (time >= this.cell.value.wakeTime) return;
    this.cell.value.wakeTime = time;
    this.job.wakeAt(time);
  }

  /** Raises the node's own watermark, and passes it on. Infinity ends the node. */
  advance(watermark: number): void {
    const progress = this.cell.value;
    if (watermark <= progress.watermark) return;
    progress.watermark = watermark;
    progress.watermarkStep = this.job.scheduler.step;
    progress.watermarkClock = this.job.scheduler.now;
    this.observer?.watermark?.(watermark);
    this.operator.onWatermark?.(watermark);
    if (watermark === Infinity) this.operator.finish?.();
    const sent = watermark - (this.operator.watermarkDelay ?? 0);
    for (const { to, input } of this.edges) to.receiveWatermark(input, sent);
  }

  /** An idle node does not hold back the watermark of those that read it. */
  setIdle(idle: boolean): void {
    if (idle === this.cell.value.idle) return;
    this.cell.value.idle = idle;
    for (const { to, input } of this.edges) {
      to.progress.inputIdle[input] = idle;
      to.mergeInputs();
    }
  }

  private receiveWatermark(input: number, watermark: number): void {
    this.cell.value.inputWatermarks[input] = watermark;
    this.observer?.inputWatermark?.(input, watermark);
    this.mergeInputs();
  }

  private mergeInputs(): void {
    const { inputWatermarks, inputIdle } = this.cell.value;
    const merged = mergeWatermarks(inputWatermarks, inputIdle);
    this.setIdle(merged === undefined);
    if (merged !== undefined) this.advance(merged);
  }

  private handlerOf(input: number): RowHandler {
    const handle = this.operator.inputs[input];
    const remembering: RowHandler = (kind, row) => {
      this.currentRow = row;
      this.currentInput = input;
      handle(kind, row);
    };
    const handler = this.operator.timing ? remembering : handle;
    return this.observer?.input?.(input, handler) ?? handler;
  }

  private dropLate(missed: readonly TimeRange[]): void {
    const { currentRow: row, currentInput: input } = this;
    const { watermark, late } = this.cell.value;
    const timed = this.operator.timing?.inputs[input];
    const time =
      timed?.timeColumn === undefined ? watermark : (timed.ownTime?.(row) ?? rowTimeOf(row, timed.timeColumn));
    countLateRow(late, { input, row, time, watermark, shortfall: Math.max(1, watermark - lateFrom(time, missed) + 1) });
    this.observer?.late?.(missed);
  }

  private createEnvironment(): Environment {
    const { scheduler, zone, seed } = this.job;
    const stream = mix(seed, this.id);
    const draws = this.state.cell(0);
    return {
      zone,
      now: () => scheduler.now,
      watermark: () => this.cell.value.watermark,
      random: () => randomAt(stream, draws.value++),
      memory: (initial) => this.state.cell(initial),
    };
  }
}

/** The least watermark of the lanes that are not idle; undefined if every lane that has not ended is idle. */
export function mergeWatermarks(watermarks: readonly number[], idle: readonly boolean[]): number | undefined {
  let least = Infinity;
  let waiting = false;
  for (let i = 0; i < watermarks.length; i++) {
    if (watermarks[i] === Infinity) continue;
    if (idle[i]) waiting = true;
    else if (watermarks[i] < least) least = watermarks[i];
  }
  return least === Infinity && waiting ? undefined : least;
}

function fanOut(handlers: readonly RowHandler[]): RowHandler {
  return (kind, row) => {
    for (const handler of handlers) handler(kind, row);
  };
}
