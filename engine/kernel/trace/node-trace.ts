import { rowTimeOf } from "../../runtime/late-rows";
import type { NodeObserver } from "../../runtime/observer";
import type { OperatorTrace, Relation, RowHandler, TimeRange, Timing } from "../../runtime/operator";
import type { RunningNode } from "../../runtime/running-node";
import { CappedLog } from "../../runtime/state/capped-log";
import type { StateCell } from "../../runtime/state/store";
import { isRetraction, type Row } from "../../types/value";
import type { Moment } from "../protocol";
import { CrowdLog } from "./crowd-log";
import { emptyMark, LATE, MarkLog, ON_TIME, OUT_OF_ORDER } from "./mark-log";
import { addResult, WindowLog, type Firing, type TracedWindow } from "./window-log";

const RISES_KEPT = 1024;
const RELATIONS_KEPT = 4096;

export interface Rise extends Moment {
  readonly time: number;
}

/** What an operator made a row from. */
export type Origin = { readonly nodeId: number } & (
  { readonly kind: "window"; readonly key: Row; readonly range: TimeRange; readonly fired: Firing } | Relation
);

export interface Recorded {
  readonly marks: MarkLog;
  readonly crowds: CrowdLog;
  readonly windows: WindowLog;
  readonly relations: CappedLog<Relation>;
  readonly rises: CappedLog<Rise>;
  /** By input; for a source, by partition. */
  readonly inputRises: CappedLog<Rise>[];
  /** Marks by status, and the greatest time on each input. */
  readonly counts: number[];
  readonly newest: number[];
}

/** Records what reaches one node and what it does about it. All of that is in a state cell, so it rewinds with the run. */
export class NodeTrace implements NodeObserver, OperatorTrace {
  readonly trace = this;
  private readonly cell: StateCell<Recorded>;
  /** The row being handled, and the window whose results are being sent. Neither outlasts a step. */
  private readonly mark = emptyMark();
  private firing: { readonly window: TracedWindow; readonly key: Row } | undefined;

  constructor(
    readonly node: RunningNode,
    /** Whether a source's own rows are wanted as marks, since nothing after it goes by time. */
    private readonly marksOutput: boolean,
    private readonly onOrigin: (origin: Origin) => void,
  ) {
    const sessions = "windowing" in node.plan && node.plan.windowing.spec.kind === "session";
    this.cell = node.state.cell<Recorded>({
      marks: new MarkLog(),
      crowds: new CrowdLog(),
      windows: new WindowLog(sessions),
      relations: new CappedLog(RELATIONS_KEPT),
      rises: new CappedLog(RISES_KEPT),
      inputRises: [],
      counts: [0, 0, 0],
      newest: [-Infinity, -Infinity],
    });
  }

  get recorded(): Recorded {
    return this.cell.value;
  }

  /** Where the time and the key are in the rows of each input; none if the node has no marks. */
  get lanes(): Timing["inputs"] {
    const { plan, operator } = this.node;
    if (plan.kind !== "source") return operator.timing?.inputs ?? [];
    return this.marksOutput ? [{ timeColumn: plan.watermark?.timeColumn, keyColumns: [] }] : [];
  }

  /** The node whose output the marks of an input are. */
  senderOf(input: number): RunningNode {
    return this.node.inputs.at(input) ?? this.node;
  }

  input(index: number, handler: RowHandler): RowHandler {
    const lane = this.lanes.at(index);
    if (!lane) return handler;
    const { mark, node } = this;
    const { job } = node;
    return (kind, row) => {
      const { newest, counts, marks, crowds } = this.cell.value;
      mark.clock = job.scheduler.now;
      mark.time = lane.timeColumn === undefined ? mark.clock : (lane.ownTime?.(row) ?? rowTimeOf(row, lane.timeColumn));
      mark.status = mark.time < newest[index] ? OUT_OF_ORDER : ON_TIME;
      mark.watermark = node.progress.watermark;
      mark.firstEnd = mark.lastEnd = NaN;
      if (mark.status === ON_TIME) newest[index] = mark.time;
      handler(kind, row);
      if (isRetraction(kind)) return;
      mark.row = row;
      mark.input = index;
      mark.partition = job.reading?.partition ?? 0;
      mark.order = job.inputRows;
      counts[mark.status]++;
      marks.push(mark);
      crowds.add(mark);
    };
  }

  output(handler: RowHandler): RowHandler {
    if (this.node.plan.kind === "source") return this.input(0, handler);
    if (!("windowing" in this.node.plan)) return handler;
    return (kind, row) => {
      if (this.firing && !isRetraction(kind)) addResult(this.firing.window, this.firing.key, row);
      handler(kind, row);
    };
  }

  watermark(time: number): void {
    this.cell.value.rises.push(this.riseTo(time));
  }

  inputWatermark(index: number, time: number): void {
    const { inputs, job } = this.node;
    const lanes = inputs.length === 0 ? (job.reading?.reader.partitions?.length ?? 1) : inputs.length;
    if (lanes > 1) (this.cell.value.inputRises[index] ??= new CappedLog(RISES_KEPT)).push(this.riseTo(time));
  }

  late(missed: readonly TimeRange[]): void {
    this.mark.status = LATE;
    for (const window of missed) this.noteWindow(window);
  }

  assign(key: Row, ranges: readonly TimeRange[]): void {
    this.cell.value.windows.count(key, ranges, this.withRow);
    for (const range of ranges) this.noteWindow(range);
  }

  openSession(key: Row, range: TimeRange, parts: readonly number[]): number {
    return this.cell.value.windows.openSession(key, range, parts, this.withRow);
  }

  extendSession(session: number, range: TimeRange): void {
    this.cell.value.windows.extendSession(session, range);
    this.noteWindow(range);
  }

  fire(key: Row, range: TimeRange): void {
    const window = this.cell.value.windows.find(key, range);
    const { clock, order } = this.now();
    const fired = { clock, order, watermark: this.node.progress.watermark };
    if (window) window.fired = fired;
    this.firing = window && { window, key };
    this.onOrigin({ kind: "window", nodeId: this.node.id, key, range, fired });
  }

  close(key: Row, range: TimeRange): void {
    this.cell.value.windows.close(key, range, this.now());
  }

  relate(relation: Relation): void {
    this.cell.value.relations.push(relation);
    const { kind, key, anchor, range } = relation;
    this.onOrigin({ kind, key, anchor, range, nodeId: this.node.id });
  }

  /** In the order of arrival, what a row sets off lies half-way between it and the next. */
  now(afterRow = 0.5): Moment {
    const { job } = this.node;
    return { clock: job.scheduler.now, order: job.inputRows + afterRow };
  }

  private readonly withRow = (): Moment => this.now(0);

  private riseTo(time: number): Rise {
    const { clock, order } = this.now();
    return { time, clock, order };
  }

  private noteWindow({ end }: TimeRange): void {
    const { mark } = this;
    if (!(mark.firstEnd <= end)) mark.firstEnd = end;
    if (!(mark.lastEnd >= end)) mark.lastEnd = end;
  }
}
