import { compileAccumulators, type Accumulator } from "../../codegen/accumulators";
import type { AggregateNode } from "../../planner/physical/relational";
import { sameRow } from "../../types/identity";
import { DELETE, INSERT, isAppendOnly, isRetraction, type Row, type RowKind } from "../../types/value";
import type { Operator, OperatorContext } from "../operator";
import { cloneState } from "../state/clone";
import type { Entry } from "../state/entry";
import { miniBatched, type Changes } from "./mini-batch";
import { fieldsAt } from "./rows";
import { growsWithKeys } from "./unbounded";
import { updateSender } from "./updates";

interface Group {
  readonly accumulator: Accumulator;
  /** Rows added less rows retracted. The group is deleted when this falls to 0. */
  count: number;
}

/** GROUP BY on a stream: each change of the input updates the result of its group. */
export function groupAggregate(node: AggregateNode, context: OperatorContext): Operator {
  const { emit, environment } = context;
  const { keys, ttl } = node;
  const [input] = node.inputs;
  const retracts = !isAppendOnly(input.changelog);
  const accumulators = compileAccumulators(node.calls, input.fields, { retracts, environment, keyWidth: keys.length });
  const keyFields = fieldsAt(input.fields, keys);
  const groups = context.state.keyed<Group>("groups", {
    keyFields,
    ttl,
    copy: ({ accumulator, count }) => ({ accumulator: accumulators.copy(accumulator, cloneState), count }),
    detail: ({ count }) => `the aggregates of ${count} ${count === 1 ? "row" : "rows"}`,
  });
  const sendUpdate = updateSender(node.changelog, emit);

  // The result that was sent is worked out again rather than kept: rows that die young cost the collector nothing.
  function resultOf(entry: Entry<Group> | undefined): Row | undefined {
    return entry && accumulators.result(entry.value.accumulator, entry.key);
  }

  /** Gives the group, unless the change retracts from one that is unknown or has expired. */
  function accumulate(entry: Entry<Group> | undefined, kind: RowKind, row: Row): Entry<Group> | undefined {
    if (isRetraction(kind)) {
      if (entry === undefined) return undefined;
      accumulators.retract(entry.value.accumulator, row);
      entry.value.count--;
    } else {
      entry ??= groups.add(row, keys, { accumulator: accumulators.create(), count: 0 });
      accumulators.add(entry.value.accumulator, row);
      entry.value.count++;
    }
    return entry;
  }

  function publish(entry: Entry<Group> | undefined, before: Row | undefined): void {
    if (entry === undefined) return;
    if (entry.value.count === 0) {
      groups.remove(entry);
      if (before !== undefined) emit(DELETE, before);
      return;
    }
    groups.touch(entry);
    const after = accumulators.result(entry.value.accumulator, entry.key);
    if (before === undefined) emit(INSERT, after);
    // With a TTL even an unchanged result is sent, to keep the state of later operators alive.
    else if (ttl > 0 || !sameRow(before, after)) sendUpdate(before, after);
  }

  function onRow(kind: RowKind, row: Row): void {
    const entry = groups.find(row, keys);
    const before = resultOf(entry);
    publish(accumulate(entry, kind, row), before);
  }

  function onBatch({ kinds, rows }: Changes): void {
    let entry = groups.find(rows[0], keys);
    const before = resultOf(entry);
    for (let i = 0; i < rows.length; i++) entry = accumulate(entry, kinds[i], rows[i]);
    publish(entry, before);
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
