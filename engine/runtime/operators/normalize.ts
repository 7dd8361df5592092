import { compilePredicate } from "../../codegen/expressions";
import type { NormalizeNode } from "../../planner/physical/relational";
import { DELETE, INSERT, isRetraction, type Row, type RowKind } from "../../types/value";
import type { Operator, OperatorContext } from "../operator";
import { unchanging } from "../state/entry";
import { sameIn } from "../state/row-list";
import { miniBatched, type Changes } from "./mini-batch";
import { fieldsAt, stableColumns } from "./rows";
import { growsWithKeys } from "./unbounded";
import { updateSender } from "./updates";

/** Remembers the last row of each key, so that an upsert can retract it and a delete needs only the key. */
export function normalize(node: NormalizeNode, context: OperatorContext): Operator {
  const { emit } = context;
  const { keys, ttl, miniBatch } = node;
  const keyFields = fieldsAt(node.fields, keys);
  const latest = context.state.keyed<Row>("latest rows", { keyFields, ttl, copy: unchanging });
  const passes = node.condition && compilePredicate(node.condition, context.environment);
  const columns = stableColumns(node.fields);
  const sendUpdate = updateSender(node.changelog, emit);

  function onRow(kind: RowKind, row: Row): void {
    const entry = latest.find(row, keys);
    if (isRetraction(kind) || (passes !== undefined && !passes(row))) {
      if (entry === undefined) return;
      latest.remove(entry);
      emit(DELETE, entry.value);
    } else if (entry === undefined) {
      latest.add(row, keys, row);
      emit(INSERT, row);
    } else if (ttl > 0 || !sameIn(columns, entry.value, row)) {
      const before = entry.value;
      entry.value = row;
      latest.touch(entry);
      sendUpdate(before, row);
    }
  }

  function lastChangeOnly({ kinds, rows }: Changes): void {
    onRow(kinds[kinds.length - 1], rows[rows.length - 1]);
  }

  const operator = miniBatch ? miniBatched(node, miniBatch, context, lastChangeOnly) : { inputs: [onRow] };
  return { ...operator, unboundedState: growsWithKeys("the latest row", keyFields, ttl, "delete keys at the source") };
}
