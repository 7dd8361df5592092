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
  /** The row being handled, and what the rows being sent are made from. None of it outlasts a step. */
  private readonly mark = emptyMark();
  private firing:
    { readonly window: TracedWindow | undefined; readonly range: TimeRange; readonly fired: Firing } | undefined;
  private firingKey: Row = [];
  private relation: Relation | undefined;

  constructor(
    readonly node: RunningNode,
    /** Whether a source's own rows are wanted as marks, since nothing after it goes by time. */
    private readonly marksOutput: boolean,
    /** Called just before it sends rows that have an `origin`. */
    private readonly onOrigin: (trace: NodeTrace) => void,
  ) {
    const sessions = "windowing" in node.plan && node.plan.windowing.spec.kind === "session";
    this.cell = node.state.cell<Recorded>({
      marks: new MarkLog((node.inputs.length > 0 ? node.inputs : [node]).map(({ plan }) => plan.fields)),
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

  /** Of the row that it is sending. */
  get origin(): Origin | undefined {
    const { firing, relation, firingKey: key } = this;
    const nodeId = this.node.id;
    if (firing) return { kind: "window", nodeId, key, range: firing.range, fired: firing.fired };
    return (
      relation && { kind: relation.kind, nodeId, key: relation.key, anchor: relation.anchor, range: relation.range }
    );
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
    const { timeColumn, ownTime } = lane;
    return (kind, row) => {
      const { newest, counts, marks, crowds } = this.cell.value;
      let time = (mark.clock = job.scheduler.now);
      if (timeColumn !== undefined) time = ownTime === undefined ? rowTimeOf(row, timeColumn) : ownTime(row);
      mark.time = time;
      mark.status = time < newest[index] ? OUT_OF_ORDER : ON_TIME;
      mark.watermark = node.progress.watermark;
      mark.firstEnd = mark.lastEnd = NaN;
      if (time > newest[index]) newest[index] = time;
      handler(kind, row);
      if (isRetraction(kind)) return;
      mark.input = index;
      mark.partition = job.reading?.partition ?? 0;
      mark.order = job.inputRows;
      counts[mark.status]++;
      marks.push(mark, row);
      crowds.add(mark);
    };
  }

  output(handler: RowHandler): RowHandler {
    if (this.node.plan.kind === "source") return this.input(0, handler);
    if (!("windowing" in this.node.plan)) return handler;
    return (kind, row) => {
      if (this.firing?.window && !isRetraction(kind)) addResult(this.firing.window, this.firingKey, row);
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
    if (ranges.length === 0) return;
    this.noteWindow(ranges[0]);
    this.noteWindow(ranges[ranges.length - 1]);
  }

  openSession(key: Row, range: TimeRange, parts: readonly number[]): number {
    return this.cell.value.windows.openSession(key, range, parts, this.withRow);
  }

  extendSession(session: number, range: TimeRange): void {
    this.cell.value.windows.extendSession(session, range);
    this.noteWindow(range);
  }

  fire(key: Row, range: TimeRange): void {
    this.firingKey = key;
    this.onOrigin(this);
    // An aligned window fires for one key after another.
    if (range === this.firing?.range) return;
    const window = this.cell.value.windows.find(key, range);
    const { clock, order } = this.now();
    const { watermark } = this.node.progress;
    // One watermark may fire thousands of sessions, and their results keep this alive.
    let fired = this.firing?.fired;
    if (fired?.watermark !== watermark || fired.order !== order || fired.clock !== clock)
      fired = { clock, order, watermark };
    if (window) window.fired = fired;
    this.firing = { window, range, fired };
  }

  close(key: Row, range: TimeRange): void {
    this.cell.value.windows.close(key, range, this.afterRow);
  }

  relate(relation: Relation): void {
    this.cell.value.relations.push(relation);
    this.relation = relation;
    this.onOrigin(this);
  }

  /** In the order of arrival, what a row sets off lies half-way between it and the next. */
  now(afterRow = 0.5): Moment {
    const { job } = this.node;
    return { clock: job.scheduler.now, order: job.inputRows + afterRow };
  }

  private readonly afterRow = (): Moment => this.now();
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
