import type { Environment } from "../functions/environment";
import type { Row, RowKind } from "../types/value";
import type { StateStore } from "./state/store";

/** Takes one change. The row is never changed afterwards, by either side. */
export type RowHandler = (kind: RowKind, row: Row) => void;

/** A range of event time, in the milliseconds that the time column holds. */
export interface TimeRange {
  readonly start: number;
  readonly end: number;
}

/**
 * One step of a job. Calls are synchronous and never re-entered. Whatever changes lives in `context.state`.
 *
 * Watermarks are milliseconds on the scale of the row time: -Infinity before the first, Infinity at the end of input.
 * The runtime takes the minimum over the inputs, calls `onWatermark` only when that has risen, and then passes it on.
 */
export interface Operator {
  /** A handler for each input of the plan node. */
  readonly inputs: readonly RowHandler[];
  onWatermark?(watermark: number): void;
  /** How far the watermark that is passed on stays behind, for an operator that sends rows late. */
  readonly watermarkDelay?: number;
  /** Called when the clock reaches a time given to `context.wakeAt`, before any source row of that millisecond. */
  onClock?(now: number): void;
  /** Called once all inputs have ended, after `onWatermark(Infinity)` and before that watermark is passed on. */
  finish?(): void;
  /** Set by operators that go by time, for the timeline. */
  readonly timing?: Timing;
  /** Why state grows for as long as the input does, and what would bound it; absent if it does not. */
  readonly unboundedState?: string;
}

export interface Timing {
  readonly kind: "window" | "over" | "sort" | "interval-join" | "temporal-join" | "pattern" | "deduplicate";
  readonly inputs: readonly TimedInput[];
  /** The lowest watermark, or clock time in processing time, that releases something held. Infinity if nothing is. */
  waitingFor(): number;
}

export interface TimedInput {
  /** The column that the operator takes time from; absent for processing time. */
  readonly timeColumn?: number;
  readonly keyColumns: readonly number[];
  /** The event time of the row now being handled, where that column tells only of its window. */
  readonly ownTime?: (row: Row) => number;
}

export interface OperatorContext {
  readonly emit: RowHandler;
  readonly state: StateStore;
  /** For generated code, and for the clock and this operator's watermark. */
  readonly environment: Environment;
  /** Asks for `onClock`. Only the earliest time asked for is kept, so ask again from `onClock` while work remains. */
  wakeAt(time: number): void;
  /** Reports that the row now being handled is dropped as late, with the windows that it came too late for. */
  dropLate(missed?: readonly TimeRange[]): void;
  /** One for the job: the time of the row that a window table is sending, or NaN. Later steps may have lost its column. */
  readonly windowed: { time: number };
  /** Absent unless someone watches. It changes no result. */
  readonly trace: OperatorTrace | undefined;
}

export interface OperatorTrace {
  /** The row now being handled went into these windows, in order of their ends, which open if they are new. It is quickest with the same list. */
  assign(key: Row, windows: readonly TimeRange[]): void;
  /** A session opens, or is made of the sessions `parts`. Gives the number by which the trace knows it. */
  openSession(key: Row, window: TimeRange, parts: readonly number[]): number;
  /** The row now being handled went into this session, which may have grown to hold it. `window` is not kept. */
  extendSession(session: number, window: TimeRange): void;
  /** Call just before emitting a window's results. */
  fire(key: Row, window: TimeRange): void;
  /** The window's state is gone. */
  close(key: Row, window: TimeRange): void;
  /** Call just before emitting a row: it was made from the input in `range`, for the row with time `anchor`. */
  relate(relation: Relation): void;
}

export interface Relation {
  readonly kind: "frame" | "bounds" | "version" | "match";
  readonly key: Row;
  readonly anchor: number;
  /** Both ends count. */
  readonly range: TimeRange;
}
