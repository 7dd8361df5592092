import { compileExpression, compileProjection } from "../codegen/expressions";
import type { SourceNode, ValuesNode } from "../planner/physical/endpoints";
import { SqlError } from "../sql/error";
import { millisOf } from "../types/timestamp";
import { INSERT, type Row, type RowKind, type Timestamp, type Value } from "../types/value";
import type { SourceReader } from "./io";
import type { Operator, OperatorContext, RowHandler } from "./operator";
import type { RunningNode } from "./running-node";
import { SourceWatermarks, watermarkPolicy } from "./source-watermarks";
import type { StateCell } from "./state/store";

/** A watermark that leaps by this much, and by far more than all its earlier progress, may come from a wrong row. */
const SUSPECT_LEAP = 10 * 60_000;

interface Waiting {
  readonly kind: RowKind;
  readonly row: Row;
  readonly partition: number;
}

/** The row that last made the watermark leap, or the first row. */
export interface Leap {
  readonly row: Row;
  readonly watermark: number;
  readonly where: string | undefined;
}

export interface SourceProgress {
  lastStep: number;
  /** The step, and the clock time, at which the latest row was sent. */
  rowStep: number;
  rowClock: number;
  latestRow: Row | undefined;
  /** The first and the greatest value of the watermark expression. */
  first: number;
  greatest: number;
  leap: Leap | undefined;
  ended: boolean;
  stalled: boolean;
  stalledPartitions: number[];
  /** Rows of stalled partitions. */
  held: Waiting[];
  /** Rows to send before reading on, the next one last. */
  ready: Waiting[];
}

/** The head of a job: pulls records from a reader, works out computed columns, and makes watermarks. */
export class Source implements Operator {
  readonly inputs = [];
  readonly watermarks: SourceWatermarks | undefined;
  /** The partition of the row that is being sent. */
  partition = 0;
  private readonly cell: StateCell<SourceProgress>;
  private readonly emit: RowHandler;
  private readonly project: ((row: Row) => Row) | undefined;
  private readonly timeColumn: number;
  private readonly watermarkOf: ((row: Row) => Value) | undefined;
  private readonly record: { kind: RowKind; row: Row }[] = [];

  constructor(
    readonly node: RunningNode,
    readonly plan: SourceNode | ValuesNode,
    readonly reader: SourceReader,
    { emit, environment }: OperatorContext,
  ) {
    this.emit = emit;
    this.cell = node.state.cell<SourceProgress>({
      lastStep: 0,
      rowStep: 0,
      rowClock: -Infinity,
      latestRow: undefined,
      first: NaN,
      greatest: -Infinity,
      leap: undefined,
      ended: false,
      stalled: false,
      stalledPartitions: [],
      held: [],
      ready: [],
    });
    const table = plan.kind === "source" ? plan : undefined;
    this.project = table?.projection && compileProjection(table.projection, environment);
    this.timeColumn = table?.watermark?.timeColumn ?? -1;
    this.watermarkOf = table?.watermark && compileExpression(table.watermark.expression, environment);
    this.watermarks =
      table?.watermark && new SourceWatermarks(watermarkPolicy(table, node.job.plan.settings), node, reader);
  }

  get name(): string {
    return this.plan.kind === "source" ? this.plan.table.path.name : "VALUES";
  }

  get progress(): SourceProgress {
    return this.cell.value;
  }

  get lastStep(): number {
    return this.cell.value.lastStep;
  }

  dueAt(): number {
    const { ended, stalled, ready, held } = this.cell.value;
    if (ready.length > 0) return -Infinity;
    if (ended || stalled) return Infinity;
    const due = this.reader.dueAt();
    return due === Infinity && held.length === 0 && this.reader.finished() ? -Infinity : due;
  }

  read(step: number): void {
    const progress = this.cell.value;
    progress.lastStep = step;
    const waiting = progress.ready.length > 0 ? progress.ready.pop() : undefined;
    if (waiting !== undefined) {
      this.send(waiting.kind, waiting.row, waiting.partition);
      this.noticeEndOf(waiting.partition);
    } else if (this.reader.finished()) {
      progress.ended = true;
      this.node.advance(Infinity);
    } else if (this.reader.partitions === undefined) {
      this.reader.read(this.sendAtOnce);
    } else {
      this.readPartitioned();
    }
  }

  onClock(now: number): void {
    if (!this.cell.value.ended) this.watermarks?.onClock(now);
  }

  /** Queues a row of the node's output, to be sent as the source's next step. */
  inject(row: Row, partition: number): void {
    this.cell.value.ready.unshift({ kind: INSERT, row, partition });
  }

  /** While stalled, rows wait rather than being lost, as they would behind a broken connection. */
  stall(stalled: boolean, partition?: number): void {
    const progress = this.cell.value;
    if (partition === undefined || this.reader.partitions === undefined) {
      progress.stalled = stalled;
      return;
    }
    progress.stalledPartitions = progress.stalledPartitions.filter((other) => other !== partition);
    if (stalled) {
      progress.stalledPartitions.push(partition);
    } else {
      progress.ready = [...progress.held.filter((held) => held.partition === partition).reverse(), ...progress.ready];
      progress.held = progress.held.filter((held) => held.partition !== partition);
    }
  }

  private readonly sendAtOnce: RowHandler = (kind, row) => {
    this.send(kind, this.project === undefined ? row : this.project(row), 0);
  };

  private readonly collect: RowHandler = (kind, row) => {
    this.record.push({ kind, row: this.project === undefined ? row : this.project(row) });
  };

  /** A reader names the partition only after it has given the record's rows. */
  private readPartitioned(): void {
    const { stalledPartitions, held } = this.cell.value;
    this.record.length = 0;
    const partition = this.reader.read(this.collect);
    for (const { kind, row } of this.record) {
      if (stalledPartitions.includes(partition)) held.push({ kind, row, partition });
      else this.send(kind, row, partition);
    }
    this.noticeEndOf(partition);
  }

  private noticeEndOf(partition: number): void {
    if (this.watermarks === undefined || !this.reader.partitionFinished?.(partition)) return;
    const { held, ready } = this.cell.value;
    const waits = (row: Waiting): boolean => row.partition === partition;
    if (!held.some(waits) && !ready.some(waits))
      this.watermarks.finishPartition(partition, this.node.job.scheduler.now);
  }

  private send(kind: RowKind, row: Row, partition: number): void {
    const progress = this.cell.value;
    const { now, step } = this.node.job.scheduler;
    progress.latestRow = row;
    progress.rowStep = step;
    progress.rowClock = now;
    this.partition = partition;
    if (this.watermarks === undefined || this.watermarkOf === undefined) {
      this.emit(kind, row);
      return;
    }
    if (row[this.timeColumn] === null) throw this.nullRowTime();
    const value = this.watermarkOf(row);
    this.watermarks.activate(partition, now);
    this.emit(kind, row);
    if (value === null) return;
    const watermark = millisOf(value as Timestamp);
    if (watermark > progress.greatest) this.noticeRise(watermark, row);
    this.watermarks.observe(partition, watermark, now);
  }

  private noticeRise(watermark: number, row: Row): void {
    const progress = this.cell.value;
    const rise = watermark - progress.greatest;
    if (rise === Infinity) progress.first = watermark;
    if (rise >= SUSPECT_LEAP && rise > 10 * (progress.greatest - progress.first)) {
      progress.leap = { row, watermark, where: this.reader.where?.() };
    }
    progress.greatest = watermark;
  }

  private nullRowTime(): SqlError {
    const column = this.plan.fields[this.timeColumn].name;
    const where = this.reader.where?.() ?? `row ${this.node.progress.rowsOut + 1}`;
    return new SqlError(
      `The row time ${column} of ${this.name} is NULL at ${where}, so the row has no place in time.`,
      {
        span: this.plan.span,
        hint: `A WHERE clause comes too late to help. Put the watermark on a computed column, such as COALESCE(${column}, TIMESTAMP '1970-01-01 00:00:00').`,
      },
    );
  }
}
