import type { JoinNode } from "../../../planner/physical/relational";
import { DELETE, INSERT, isRetraction, UPDATE_BEFORE, type Row, type RowKind } from "../../../types/value";
import type { Operator, OperatorContext } from "../../operator";
import { ListedSide, type HeldRow } from "./listed-side";
import { LEFT, RIGHT, unboundedJoinState } from "./side";

/** IN and EXISTS on a stream (a semi join), and their negations (an anti join): left rows with, or without, a match. */
export function semiJoin(node: JoinNode, context: OperatorContext): Operator {
  const left = new ListedSide(node, LEFT, context);
  const right = new ListedSide(node, RIGHT, context);
  const { condition } = left;
  const anti = node.type === "anti";

  function emit(kind: RowKind, row: Row): void {
    context.emit(kind === UPDATE_BEFORE && !node.changelog.updateBefore ? DELETE : kind, row);
  }

  function passes(matches: number): boolean {
    return anti ? matches === 0 : matches > 0;
  }

  function onLeft(kind: RowKind, row: Row): void {
    if (!left.canMatch(row)) {
      if (anti) emit(kind, row);
    } else if (isRetraction(kind)) {
      const held = left.take(row);
      if (passes(held?.matches ?? right.countFor(row, left))) emit(kind, held?.row ?? row);
    } else {
      left.takeReplaced(row);
      const matches = right.countFor(row, left);
      left.add(row, matches);
      if (passes(matches)) emit(kind, row);
    }
  }

  function gain(kind: RowKind, held: HeldRow): void {
    if (left.countMatch(held, 1) === 1) emit(anti ? DELETE : kind, held.row);
  }

  function lose(kind: RowKind, held: HeldRow): void {
    if (left.countMatch(held, -1) === 0) emit(anti ? INSERT : kind, held.row);
  }

  function onRight(kind: RowKind, row: Row): void {
    if (!right.canMatch(row)) return;
    const retracts = isRetraction(kind);
    const gone = retracts ? (right.take(row)?.row ?? row) : right.takeReplaced(row)?.row;
    if (!retracts) right.add(row, 0);
    for (let held = left.first(row, right.keys); held !== undefined; held = held.next) {
      const before = gone !== undefined && (condition === undefined || condition(held.row, gone));
      const after = !retracts && (condition === undefined || condition(held.row, row));
      if (after && !before) gain(kind, held);
      else if (before && !after) lose(retracts ? kind : DELETE, held);
    }
  }

  return { inputs: [onLeft, onRight], unboundedState: unboundedJoinState(node) };
}
