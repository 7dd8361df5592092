import { compileAccumulators, type Accumulator, type Accumulators } from "../../../../codegen/accumulators";
import type { WindowAggregateNode } from "../../../../planner/temporal/nodes";
import type { RowField } from "../../../../types/logical-type";
import { INSERT, isAppendOnly, isRetraction, type Row, type RowKind, type Value } from "../../../../types/value";
import type { OperatorContext, TimeRange } from "../../../operator";
import { cloneState } from "../../../state/clone";
import { fieldsAt } from "../../rows";
import type { WindowClock } from "./window-clock";

export interface Aggregation {
  /** Rows added less rows retracted. A window with none gives no result. */
  rows: number;
  readonly accumulator: Accumulator;
}

/** The half of a window aggregate that knows nothing of how rows find their windows. */
export class Aggregator {
  readonly keyColumns: readonly number[];
  readonly keyFields: readonly RowField[];
  private readonly accumulators: Accumulators;

  constructor(
    private readonly node: WindowAggregateNode,
    private readonly context: OperatorContext,
    private readonly clock: WindowClock,
  ) {
    const [input] = node.inputs;
    this.keyColumns = node.keys.filter((key) => typeof key === "number");
    this.keyFields = fieldsAt(input.fields, this.keyColumns);
    const retracts = !isAppendOnly(input.changelog);
    this.accumulators = compileAccumulators(node.calls, input.fields, { retracts, environment: context.environment });
  }

  create(): Aggregation {
    return { rows: 0, accumulator: this.accumulators.create() };
  }

  readonly copy = ({ rows, accumulator }: Aggregation): Aggregation => ({
    rows,
    accumulator: this.accumulators.copy(accumulator, cloneState),
  });

  update(aggregation: Aggregation, kind: RowKind, row: Row): void {
    if (isRetraction(kind)) {
      aggregation.rows--;
      this.accumulators.retract(aggregation.accumulator, row);
    } else {
      aggregation.rows++;
      this.accumulators.add(aggregation.accumulator, row);
    }
  }

  merge(into: Aggregation, from: Aggregation): void {
    into.rows += from.rows;
    this.accumulators.merge(into.accumulator, from.accumulator);
  }

  resultOf(key: Row, window: TimeRange, aggregation: Aggregation): Row {
    const { keys, calls } = this.node;
    const result = new Array<Value>(keys.length + calls.length);
    for (let i = 0, next = 0; i < keys.length; i++) {
      const part = keys[i];
      result[i] = typeof part === "number" ? key[next++] : this.clock.property(part, window.start, window.end);
    }
    this.accumulators.write(aggregation.accumulator, result, keys.length);
    return result;
  }

  /** Sends a window's one and only result. */
  send(key: Row, window: TimeRange, aggregation: Aggregation): void {
    if (aggregation.rows > 0) this.context.emit(INSERT, this.resultOf(key, window, aggregation));
  }
}
