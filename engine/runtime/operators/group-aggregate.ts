import { compileAccumulators, rowsIn, type Accumulator } from "../../codegen/accumulators";
import type { AggregateNode } from "../../planner/physical/relational";
import { counted } from "../../sql/wording";
import { sameRow } from "../../types/identity";
import { DELETE, INSERT, isAppendOnly, isRetraction, type Row, type RowKind } from "../../types/value";
import type { Operator, OperatorContext } from "../operator";
import { cloneState } from "../state/clone";
import type { Entry } from "../state/entry";
import { miniBatched, type Changes } from "./mini-batch";
import { fieldsAt } from "./rows";
import { growsWithKeys } from "./unbounded";
import { updateSender } from "./updates";

type Group = Entry<Accumulator>;

/** GROUP BY on a stream: each change of the input updates the result of its group. */
export function groupAggregate(node: AggregateNode, context: OperatorContext): Operator {
  const { emit, environment } = context;
  const { keys, ttl } = node;
  const [input] = node.inputs;
  const retracts = !isAppendOnly(input.changelog);
  const accumulators = compileAccumulators(node.calls, input.fields, { retracts, environment, keys });
  const keyFields = fieldsAt(input.fields, keys);
  const groups = context.state.keyed<Accumulator>("groups", {
    keyFields,
    ttl,
    rows: accumulators.rows,
    copy: (accumulator) => accumulators.copy(accumulator, cloneState),
    detail: (accumulator) => `the aggregates of ${counted(rowsIn(accumulator), "row")}`,
  });
  const sendUpdate = updateSender(node.changelog, emit);

  // The result that was sent is worked out again rather than kept: rows that die young cost the collector nothing.
  function resultOf(group: Group | undefined): Row | undefined {
    return group && accumulators.result(group.value);
  }

  /** Gives the group, unless the change retracts from one that is unknown or has expired. */
  function accumulate(group: Group | undefined, kind: RowKind, row: Row): Group | undefined {
    if (isRetraction(kind)) {
      if (group !== undefined) accumulators.retract(group.value, row);
    } else {
      group ??= groups.add(row, keys, accumulators.create(row));
      accumulators.add(group.value, row);
    }
    return group;
  }

  function publish(group: Group | undefined, before: Row | undefined): void {
    if (group === undefined) return;
    if (rowsIn(group.value) === 0) {
      groups.remove(group);
      if (before !== undefined) emit(DELETE, before);
      return;
    }
    groups.touch(group);
    const after = accumulators.result(group.value);
    if (before === undefined) emit(INSERT, after);
    // With a TTL even an unchanged result is sent, to keep the state of later operators alive.
    else if (ttl > 0 || !sameRow(before, after)) sendUpdate(before, after);
  }

  function onRow(kind: RowKind, row: Row): void {
    const group = groups.find(row, keys);
    const before = resultOf(group);
    publish(accumulate(group, kind, row), before);
  }

  function onBatch({ kinds, rows }: Changes): void {
    let group = groups.find(rows[0], keys);
    const before = resultOf(group);
    for (let i = 0; i < rows.length; i++) group = accumulate(group, kinds[i], rows[i]);
    publish(group, before);
  }

  const operator = node.miniBatch ? miniBatched(node, node.miniBatch, context, onBatch) : { inputs: [onRow] };
  const unboundedState =
    growsWithKeys("a result", keyFields, ttl, "group by a window, whose state goes when it closes") ??
    growsWithValues(node);
  return { ...operator, unboundedState };
}

const KEEPS_VALUES = new Set(["LISTAGG", "ARRAY_AGG", "COLLECT", "JSON_ARRAYAGG", "JSON_OBJECTAGG", "PERCENTILE"]);

/** A TTL is of no help here: a group that keeps getting rows never expires. */
function growsWithValues({ calls }: AggregateNode): string | undefined {
  const call = calls.find(({ distinct, function: { name } }) => distinct || KEEPS_VALUES.has(name));
  if (call === undefined) return undefined;
  const name = call.distinct ? `${call.function.name}(DISTINCT …)` : call.function.name;
  return `${name} keeps the values of a group for as long as the group gets rows. Group by a window to bound them.`;
}
