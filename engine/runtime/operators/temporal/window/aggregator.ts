import { compileAccumulators, rowsIn, type Accumulator, type Accumulators } from "../../../../codegen/accumulators";
import type { WindowAggregateNode } from "../../../../planner/temporal/nodes";
import type { RowField } from "../../../../types/logical-type";
import { INSERT, isAppendOnly, isRetraction, nullRow, type Row, type RowKind } from "../../../../types/value";
import type { OperatorContext, TimeRange } from "../../../operator";
import { cloneState } from "../../../state/clone";
import { fieldsAt } from "../../rows";
import type { WindowClock } from "./window-clock";

/** The half of a window aggregate that knows nothing of how rows find their windows. */
export class Aggregator {
  readonly keyColumns: readonly number[];
  readonly keyFields: readonly RowField[];
  readonly rows: Accumulators["rows"];
  private readonly accumulators: Accumulators;
  private readonly blank: Row;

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
    this.blank = nullRow(node.keys.length + node.calls.length);
    this.rows = this.accumulators.rows;
  }

  create(): Accumulator {
    return this.accumulators.create();
  }

  readonly copy = (accumulator: Accumulator): Accumulator => this.accumulators.copy(accumulator, cloneState);

  update(accumulator: Accumulator, kind: RowKind, row: Row): void {
    if (isRetraction(kind)) this.accumulators.retract(accumulator, row);
    else this.accumulators.add(accumulator, row);
  }

  merge(into: Accumulator, later: Accumulator): void {
    this.accumulators.merge(into, later);
  }

  resultOf(key: Row, window: TimeRange, accumulator: Accumulator): Row {
    const { keys } = this.node;
    const result = this.blank.slice();
    for (let i = 0, next = 0; i < keys.length; i++) {
      const part = keys[i];
      result[i] = typeof part === "number" ? key[next++] : this.clock.property(part, window.start, window.end);
    }
    this.accumulators.write(accumulator, result, keys.length);
    return result;
  }

  /** Sends a window's one and only result. One whose rows have all been retracted has none. */
  send(key: Row, window: TimeRange, accumulator: Accumulator): void {
    if (rowsIn(accumulator) > 0) this.context.emit(INSERT, this.resultOf(key, window, accumulator));
  }
}
