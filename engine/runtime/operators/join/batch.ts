import type { JoinNode } from "../../../planner/physical/relational";
import { INSERT, type Row } from "../../../types/value";
import type { Operator, OperatorContext } from "../../operator";
import { ListedSide } from "./listed-side";
import { LEFT, RIGHT } from "./side";

/** A join in batch mode that must know all of both inputs before it can say that a row has no match. */
export function batchJoin(node: JoinNode, context: OperatorContext): Operator {
  const { type } = node;
  const { emit } = context;
  const left = new ListedSide(node, LEFT, context);
  const right = new ListedSide(node, RIGHT, context);

  function filter(row: Row): void {
    const matched = left.canMatch(row) && right.countFor(row, left) > 0;
    if (matched === (type === "semi")) emit(INSERT, row);
  }

  function join(row: Row): void {
    let padded = type === "left" || type === "full";
    const first = left.canMatch(row) ? right.first(row, left.keys) : undefined;
    for (let partner = first; partner !== undefined; partner = partner.next) {
      if (left.condition !== undefined && !left.condition(row, partner.row)) continue;
      padded = false;
      right.countMatch(partner, 1);
      emit(INSERT, left.pair(row, partner.row));
    }
    if (padded) emit(INSERT, left.padded(row));
  }

  function finish(): void {
    const probe = type === "semi" || type === "anti" ? filter : join;
    for (const { row } of left.drain()) probe(row);
    for (const { row, matches } of right.drain()) {
      if (matches === 0 && (type === "right" || type === "full")) emit(INSERT, right.padded(row));
    }
  }

  return { inputs: [(_, row) => left.add(row, 0), (_, row) => right.add(row, 0)], finish };
}
