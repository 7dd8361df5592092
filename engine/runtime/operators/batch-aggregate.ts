import { compileAccumulators, type Accumulator } from "../../codegen/accumulators";
import type { AggregateNode } from "../../planner/physical/relational";
import { INSERT, type Row, type RowKind } from "../../types/value";
import type { Operator, OperatorContext } from "../operator";
import { cloneState } from "../state/clone";
import { fieldsAt } from "./rows";

/** GROUP BY in batch mode: one row for each group, at the end of input. */
export function batchAggregate(node: AggregateNode, { state, environment, emit }: OperatorContext): Operator {
  const { keys } = node;
  const { fields } = node.inputs[0];
  const accumulators = compileAccumulators(node.calls, fields, { retracts: false, environment, keys });
  const groups = state.keyed<Accumulator>("groups", {
    keyFields: fieldsAt(fields, keys),
    rows: accumulators.rows,
    copy: (accumulator) => accumulators.copy(accumulator, cloneState),
  });

  function onRow(_kind: RowKind, row: Row): void {
    const entry = groups.find(row, keys) ?? groups.add(row, keys, accumulators.create(row));
    accumulators.add(entry.value, row);
  }

  function finish(): void {
    if (keys.length === 0 && groups.size === 0) groups.add([], keys, accumulators.create());
    for (const entry of groups.entries()) {
      groups.remove(entry);
      emit(INSERT, accumulators.result(entry.value));
    }
  }

  return { inputs: [onRow], finish };
}
