import type { OperatorTrace, RowHandler, TimeRange } from "./operator";
import type { RunningNode } from "./running-node";

/** Watches one node of a job without changing what it does. A node that nobody observes pays nothing. */
export interface NodeObserver {
  /** Handed to the operator. */
  readonly trace?: OperatorTrace;
  /** Wraps the handler of an input, once the operator exists. */
  input?(index: number, handler: RowHandler): RowHandler;
  /** Wraps the handler of the output, before the operator exists. */
  output?(handler: RowHandler): RowHandler;
  /** The watermark of an input, or of a partition of a source, has risen. */
  inputWatermark?(index: number, watermark: number): void;
  /** The node's own watermark has risen. Its operator hears of it next. */
  watermark?(watermark: number): void;
  late?(missed: readonly TimeRange[]): void;
}

export type Observe = (node: RunningNode) => NodeObserver | undefined;
