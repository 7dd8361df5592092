import type { JoinNode } from "../../../planner/physical/relational";
import { DELETE, INSERT, isRetraction, type Row, type RowKind } from "../../../types/value";
import type { Operator, OperatorContext, RowHandler } from "../../operator";
import { JoinSide, LEFT, RIGHT, unboundedJoinState } from "./side";

/**
 * An inner or outer join on a stream. An inner join passes the kind of a change on; whatever involves an outer side
 * is sent as inserts and deletes, as in Flink.
 */
export function regularJoin(node: JoinNode, context: OperatorContext): Operator {
  const { emit } = context;
  const left = new JoinSide(node, LEFT, context);
  const right = new JoinSide(node, RIGHT, context);
  const leftIsOuter = node.type === "left" || node.type === "full";
  const rightIsOuter = node.type === "right" || node.type === "full";

  function handlerFor(own: JoinSide, ownIsOuter: boolean, other: JoinSide, otherIsOuter: boolean): RowHandler {
    const { condition, pair } = own;

    /** An upsert comes without a -U. Its pairs replace the old row's by key, and its partners gain no match. */
    function add(kind: RowKind, row: Row): void {
      const replaced = own.takeReplaced(row)?.row;
      let matches = 0;
      for (let partner = other.firstFor(row, own); partner !== undefined; partner = partner.next) {
        if (condition !== undefined && !condition(row, partner.row)) continue;
        const wasPaired = replaced !== undefined && (condition === undefined || condition(replaced, partner.row));
        matches++;
        if (otherIsOuter && !wasPaired && other.countMatch(partner, 1) === 1) emit(DELETE, other.padded(partner.row));
        emit(ownIsOuter || otherIsOuter ? INSERT : kind, pair(row, partner.row));
      }
      if (ownIsOuter && matches === 0) emit(INSERT, own.padded(row));
      own.add(row, matches);
    }

    function retract(kind: RowKind, retracted: Row): void {
      const row = own.take(retracted)?.row ?? retracted;
      const sentAs = ownIsOuter || !node.changelog.updateBefore ? DELETE : kind;
      let matched = false;
      for (let partner = other.firstFor(row, own); partner !== undefined; partner = partner.next) {
        if (condition !== undefined && !condition(row, partner.row)) continue;
        matched = true;
        emit(sentAs, pair(row, partner.row));
        if (otherIsOuter && other.countMatch(partner, -1) === 0) emit(INSERT, other.padded(partner.row));
      }
      if (ownIsOuter && !matched) emit(DELETE, own.padded(row));
    }

    return (kind, row) => {
      if (!own.canMatch(row)) {
        if (ownIsOuter) emit(isRetraction(kind) ? DELETE : INSERT, own.padded(row));
      } else if (isRetraction(kind)) retract(kind, row);
      else add(kind, row);
    };
  }

  return {
    inputs: [handlerFor(left, leftIsOuter, right, rightIsOuter), handlerFor(right, rightIsOuter, left, leftIsOuter)],
    unboundedState: node.batch ? undefined : unboundedJoinState(node),
  };
}
