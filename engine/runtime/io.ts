import type { TableDefinition } from "../catalog/table";
import type { IoColumn } from "../catalog/table-traits";
import type { Warn } from "../sql/error";
import type { ChangelogMode, Row, RowKind, Value } from "../types/value";
import type { RowHandler } from "./operator";
import type { StateStore } from "./state/store";

export interface ReadRequest {
  /** With any `OPTIONS` hint already merged in. */
  readonly table: TableDefinition;
  /** The columns of each row to give, in this order. No other column needs to be made. */
  readonly columns: readonly IoColumn[];
  /** False for the values of `table.partitionKeys` whose rows the query would throw away. */
  readonly keepsPartition?: (values: Row) => boolean;
  /** Whether the job is likely to keep the rows' strings in its state. It changes only how fast they are read. */
  readonly keepsText?: boolean;
  readonly batch: boolean;
}

export interface WriteRequest {
  readonly table: TableDefinition;
  /** The columns of each row written: the physical ones and the metadata that is not virtual, in table order. */
  readonly columns: readonly IoColumn[];
  readonly changelog: ChangelogMode;
  readonly overwrite: boolean;
  /** The values of a `PARTITION (...)` clause. Rows carry them too. */
  readonly staticPartition: ReadonlyMap<string, Value>;
  readonly batch: boolean;
}

export interface IoContext {
  /** A reader's position and a writer's buffers live here, so that a snapshot holds them. */
  readonly state: StateStore;
  readonly zone: string;
  readonly seed: number;
  /** The session's settings, as `SET` gives them. */
  readonly settings: ReadonlyMap<string, string>;
  /** The clock time at which the job starts. */
  readonly startTime: number;
  now(): number;
  /** Tells the scheduler that something has arrived from outside it, so `dueAt` may have changed. */
  wake(): void;
  /** Fails the job from outside the scheduler, as when a connection is lost for good. */
  fail(error: unknown): void;
  /** Tells the user something about this run. A message that repeats is shown once. */
  readonly warn: Warn;
}

/** What a reader can say about itself, for counters and for "why is nothing coming out?". */
export interface ReaderStatus {
  /** Records that `ignore-parse-errors` passed over, and the error of the first. */
  readonly skipped?: { readonly count: number; readonly first: string };
  /** Why there is nothing to read at present: a sentence with real values. */
  readonly waiting?: string;
}

/** The scheduler pulls one record at a time. What a reader gives must not depend on how fast it is pulled. */
export interface SourceReader {
  /**
   * The clock time from which the next record can be read: -Infinity if at once, Infinity if none is in sight. It is
   * asked before every step of the session, so it must be cheap and change nothing.
   */
  dueAt(): number;
  /** True once no record will ever come. */
  finished(): boolean;
  /** Reads one record, which may be any number of rows, and returns the number of its partition. */
  read(emit: RowHandler): number;
  /** A name for each partition, if there are several. It may grow. */
  readonly partitions?: readonly string[];
  /** True once a partition has ended, so that it no longer holds the watermark back. */
  partitionFinished?(partition: number): boolean;
  /** The record now being read, as "bid.csv line 3" or "orders partition 0 offset 17". */
  where?(): string;
  status?(): ReaderStatus;
  /** True while records are on their way from outside: the clock waits rather than skipping ahead flat out. */
  external?(): boolean;
  close?(): void | Promise<void>;
}

export interface SinkWriter {
  write(kind: RowKind, row: Row): void;
  onWatermark?(watermark: number): void;
  /** The clock time at which `onClock` is wanted; Infinity if never. Asked after each call to the writer. */
  dueAt?(): number;
  onClock?(now: number): void;
  /** Back-pressure: while this gives a promise, no source is read. Asked between slices of work. */
  ready?(): Promise<void> | undefined;
  /** The input has ended: commit everything. */
  finish?(): void;
  /** The user has stopped the job: keep what was written so far. */
  stop?(): void;
  /** Waits until all that was written is safe, and frees what is held. Called however the job ends. */
  close?(): void | Promise<void>;
}

/** The right side of a lookup join. */
export interface LookupTable {
  /** The rows that have these values, in the order of the request's key, in their key columns right now. */
  find(key: Row): readonly Row[];
  close?(): void | Promise<void>;
}

/** The runtime's view of the connectors. Opening is where heavy code and data are loaded; running is synchronous. */
export interface TableIo {
  openReader(request: ReadRequest, context: IoContext): Promise<SourceReader>;
  openWriter(request: WriteRequest, context: IoContext): Promise<SinkWriter>;
  /** `key` holds positions in `request.columns`. */
  openLookup(request: ReadRequest, key: readonly number[], context: IoContext): Promise<LookupTable>;
}
