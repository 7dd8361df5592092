import type { Accumulator } from "../../../../codegen/accumulators";
import type { WindowAggregateNode } from "../../../../planner/temporal/nodes";
import type { Row, RowKind } from "../../../../types/value";
import type { Operator, OperatorContext, TimeRange } from "../../../operator";
import { Aggregator } from "./aggregator";
import { attachedWindows } from "./attached-windows";
import { firingAggregate } from "./firing-aggregate";
import { sessionWindows } from "./sessions";
import { slicingAggregate } from "./slicing-aggregate";
import { WindowClock } from "./window-clock";

export function windowAggregate(node: WindowAggregateNode, context: OperatorContext): Operator {
  const { windowing, attached, firing, timeColumn } = node;
  const { spec } = windowing;
  if (attached) {
    const { clock, aggregator, create, take, fire } = aggregating(node, context);
    const input = { fields: node.inputs[0].fields, keyColumns: aggregator.keyColumns, window: attached, take };
    return attachedWindows(
      { windowing, inputs: [input], create, fire, copy: aggregator.copy, rows: aggregator.rows },
      clock,
      context,
    );
  }
  if (spec.kind !== "session") {
    return firing ? firingAggregate(node, spec, firing, context) : slicingAggregate(node, spec, context);
  }
  const { clock, aggregator, ...steps } = aggregating(node, context);
  const { keyColumns, keyFields } = aggregator;
  const merge = (into: Accumulator, later: Accumulator): void => aggregator.merge(into, later);
  const parts = {
    ...steps,
    gap: spec.gap,
    timeColumn,
    keyColumns,
    keyFields,
    merge,
    copy: aggregator.copy,
    rows: aggregator.rows,
  };
  return sessionWindows(parts, clock, context);
}

interface Aggregating {
  readonly clock: WindowClock;
  readonly aggregator: Aggregator;
  create(): Accumulator;
  take(aggregation: Accumulator, kind: RowKind, row: Row): void;
  fire(key: Row, window: TimeRange, aggregation: Accumulator): void;
}

function aggregating(node: WindowAggregateNode, context: OperatorContext): Aggregating {
  const clock = new WindowClock(context, node.windowing);
  const aggregator = new Aggregator(node, context, clock);
  return {
    clock,
    aggregator,
    create: () => aggregator.create(),
    take: (aggregation, kind, row) => aggregator.update(aggregation, kind, row),
    fire: (key, window, aggregation) => aggregator.send(key, window, aggregation),
  };
}
