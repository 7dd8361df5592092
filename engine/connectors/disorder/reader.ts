import type { IoContext, ReaderStatus, SourceReader } from "../../runtime/io";
import type { RowHandler } from "../../runtime/operator";
import type { StateCell } from "../../runtime/state/store";
import { TimeQueue } from "../../runtime/state/time-queue";
import { describeDuration } from "../../sql/duration";
import { SqlError } from "../../sql/error";
import { counted } from "../../sql/wording";
import { floorMod } from "../../types/calendar";
import { hashKey } from "../../types/identity";
import { isTimestamp } from "../../types/predicates";
import { mixText } from "../../types/random";
import { millisOf } from "../../types/timestamp";
import type { Integer, Row, RowKind } from "../../types/value";
import { Draw } from "../generator/draw";
import type { Disorder } from "./settings";
import { afterPause, arrivalTime } from "./timing";

const MOST_HELD = 1_000_000;

/** Where the inner reader's rows hold what the options name, and how many of their columns the query asked for. */
export interface Layout {
  readonly arrival: number;
  readonly partitionBy: number;
  readonly width: number;
}

interface HeldRecord {
  readonly changes: readonly (readonly [RowKind, Row])[];
  readonly partition: number;
  readonly where?: string;
}

interface State {
  readonly held: TimeQueue<HeldRecord>;
  /** The records of each partition that are held, or lost in a pause without an end. */
  readonly outstanding: number[];
  taken: number;
  /** The time, from the start of the job, before which no record is taken in. */
  nextIntake: number;
  /** The first row's value in an arrival column of timestamps. */
  origin?: number;
}

/** Takes records from another reader, holds each back as the options say, and passes it on. Rows are never changed. */
export class DisorderedReader implements SourceReader {
  private readonly state: StateCell<State>;
  private readonly names: readonly string[] | undefined;
  private readonly draw = new Draw();
  private current: HeldRecord | undefined;

  constructor(
    private readonly inner: SourceReader,
    private readonly disorder: Disorder,
    private readonly layout: Layout,
    private readonly seed: number,
    private readonly context: IoContext,
  ) {
    this.state = context.state.cell({ held: new TimeQueue(), outstanding: [], taken: 0, nextIntake: 0 });
    const { partitions } = disorder;
    this.names = partitions === undefined ? undefined : Array.from({ length: partitions }, (_, i) => `partition ${i}`);
  }

  get partitions(): readonly string[] | undefined {
    return this.names ?? this.inner.partitions;
  }

  dueAt(): number {
    return Math.min(this.intakeAt(), this.state.value.held.earliest);
  }

  finished(): boolean {
    return this.inner.finished() && this.state.value.outstanding.every((count) => count === 0);
  }

  partitionFinished(partition: number): boolean {
    if (this.state.value.outstanding[partition] > 0) return false;
    return this.inner.finished() || (!this.names && (this.inner.partitionFinished?.(partition) ?? false));
  }

  read(emit: RowHandler): number {
    const { held, outstanding } = this.state.value;
    const now = this.context.now();
    const partition = held.hasDue(now) ? 0 : this.takeIn(now - this.context.startTime);
    if (!held.hasDue(now)) return partition;
    const record = (this.current = held.pop());
    outstanding[record.partition]--;
    const { width } = this.layout;
    for (const [kind, row] of record.changes) emit(kind, row.length > width ? row.slice(0, width) : row);
    return record.partition;
  }

  where(): string {
    return this.current?.where ?? this.inner.where?.() ?? "a delayed row";
  }

  status(): ReaderStatus {
    const status = this.inner.status?.() ?? {};
    const { pause } = this.disorder;
    const elapsed = this.context.now() - this.context.startTime;
    const left = pause ? afterPause(pause, elapsed) - elapsed : 0;
    if (left === 0) return status;
    const what = pause?.partition === undefined ? "The source" : `Partition ${pause.partition}`;
    const howLong = left === Infinity ? "for good" : `for another ${describeDuration(left)}`;
    return { ...status, waiting: `${what} is paused ${howLong} by 'weir.pause.after'.` };
  }

  external(): boolean {
    return this.inner.external?.() ?? false;
  }

  close(): void | Promise<void> {
    return this.inner.close?.();
  }

  private intakeAt(): number {
    const { startTime } = this.context;
    const due = Math.max(this.inner.dueAt(), startTime + Math.floor(this.state.value.nextIntake + 1e-6));
    const { pause } = this.disorder;
    const silent = pause?.length === Infinity && pause.partition === undefined && due >= startTime + pause.after;
    return silent ? Infinity : due;
  }

  /** Reads one record into the queue, and gives its partition. */
  private takeIn(elapsed: number): number {
    const state = this.state.value;
    const changes: [RowKind, Row][] = [];
    this.current = undefined;
    const innerPartition = this.inner.read((kind, row) => void changes.push([kind, row]));
    if (changes.length === 0) return this.names ? 0 : innerPartition;
    if (state.held.size >= MOST_HELD) throw tooManyHeld();
    const [[, row]] = changes;
    const partition = this.partitionOf(row) ?? innerPartition;
    // The next record waits for this one to set out, so a script's rows keep their order.
    const departure = Math.max(elapsed, this.scriptedTime(row));
    state.nextIntake = Math.max(state.nextIntake, departure) + this.disorder.gap;
    const arrival = arrivalTime(this.disorder, departure, partition, this.draw.start(this.seed, state.taken++, 0));
    state.outstanding[partition] = (state.outstanding[partition] ?? 0) + 1;
    if (arrival < Infinity)
      state.held.push(this.context.startTime + arrival, { changes, partition, where: this.inner.where?.() });
    return partition;
  }

  private partitionOf(row: Row): number | undefined {
    const { partitions, partitionBy } = this.disorder;
    if (partitions === undefined) return undefined;
    if (!partitionBy) return this.state.value.taken % partitions;
    const value = row[this.layout.partitionBy];
    return floorMod(Number.isInteger(value) ? (value as number) : mixText(0, String(hashKey(value))), partitions);
  }

  private scriptedTime(row: Row): number {
    const { arrival } = this.disorder;
    const value = arrival && (row[this.layout.arrival] as Integer | null);
    if (!arrival || value === undefined || value === null) return 0;
    if (!isTimestamp(arrival.type)) return Number(value);
    return millisOf(value) - (this.state.value.origin ??= millisOf(value));
  }
}

function tooManyHeld(): SqlError {
  return new SqlError(
    `The 'weir.' options of a source would hold back more than ${counted(MOST_HELD, "row")} at once.`,
    {
      hint: "Shorten the delay or the pause, or slow the source down with 'weir.rows-per-second'.",
    },
  );
}
