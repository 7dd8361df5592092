import type { MaterializeNode } from "../../planner/physical/relational";
import { DELETE, INSERT, isRetraction, UPDATE_AFTER, type Row, type RowKind } from "../../types/value";
import type { Operator, OperatorContext } from "../operator";
import { RowList, UNHASHED, type Link } from "../state/row-list";
import { fieldsAt, stableColumns, upsertKeyOf } from "./rows";
import { growsWithKeys } from "./unbounded";

type Version = Link<Version>;

/** Several rows of a query can share one key of the sink. The sink gets the newest that has not been retracted. */
export function materialize(node: MaterializeNode, { state, emit }: OperatorContext): Operator {
  const { keys, ttl } = node;
  const upsertKey = upsertKeyOf(node.inputs[0]);
  const identity = upsertKey ?? stableColumns(node.fields);
  const keyFields = fieldsAt(node.fields, keys);
  const live = state.keyed<RowList<Version>>("rows of each sink key", { keyFields, ttl, rows: (list) => list.size });

  function add(row: Row): void {
    const entry = live.find(row, keys) ?? live.add(row, keys, new RowList(identity));
    const versions = entry.value;
    const kind = versions.size === 0 ? INSERT : UPDATE_AFTER;
    const replaced = upsertKey && versions.find(row);
    if (replaced !== undefined) versions.remove(replaced);
    versions.append({ row, previous: undefined, next: undefined, nextInSlot: undefined, hash: UNHASHED });
    live.touch(entry);
    emit(kind, row);
  }

  function retract(row: Row): void {
    const entry = live.find(row, keys);
    const version = entry?.value.find(row);
    if (entry === undefined || version === undefined) return;
    const versions = entry.value;
    const wasInSink = version === versions.last;
    versions.remove(version);
    if (versions.last === undefined) {
      live.remove(entry);
      emit(DELETE, row);
    } else {
      live.touch(entry);
      if (wasInSink) emit(UPDATE_AFTER, versions.last.row);
    }
  }

  return {
    inputs: [(kind: RowKind, row: Row) => (isRetraction(kind) ? retract(row) : add(row))],
    unboundedState: growsWithKeys("the live rows", keyFields, ttl, "give the sink the same key as the query"),
  };
}
