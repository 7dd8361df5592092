import { and, call } from "../../expressions/build";
import { shiftColumns } from "../../expressions/expr";
import { columnOf, joinedFields, range } from "../../logical/columns";
import type { Join } from "../../logical/nodes";
import type { EquiJoin } from "../../lowering/equi-join";
import type { Draft } from "../../physical/behaviour";
import type { TimeJoinBase } from "../nodes";

/** What all the joins that go by time have. Of the pairs of keys, only those in `keyed` are looked up. */
export function joinParts(
  node: Join,
  split: EquiJoin,
  keyed: readonly number[] = range(split.leftKeys.length),
  compared: readonly number[] = [],
): Draft<TimeJoinBase> {
  const { left, right, leftKeys, rightKeys, nullSafe, rest } = split;
  const equalities = compared.map((pair) =>
    call(nullSafe[pair] ? "IS NOT DISTINCT FROM" : "=", [
      columnOf(left, leftKeys[pair]),
      shiftColumns(columnOf(right, rightKeys[pair]), left.fields.length),
    ]),
  );
  const terms = rest ? [...equalities, rest] : equalities;
  return {
    inputs: [left, right],
    fields: joinedFields(node.type, left.fields, right.fields),
    type: node.type,
    leftKeys: keyed.map((pair) => leftKeys[pair]),
    rightKeys: keyed.map((pair) => rightKeys[pair]),
    nullSafe: keyed.map((pair) => nullSafe[pair]),
    condition: terms.length > 0 ? and(terms) : undefined,
    span: node.span,
  };
}
