import type { JoinNode } from "../../../planner/physical/relational";
import { DELETE, INSERT, isRetraction, type Row, type RowKind } from "../../../types/value";
import type { Operator, OperatorContext, RowHandler } from "../../operator";
import { ListedSide, type HeldRow } from "./listed-side";
import { onlyGrows, PiledSide } from "./piled-side";
import { LEFT, RIGHT, unboundedJoinState, type JoinSide, type Side } from "./side";

interface Input {
  readonly rows: JoinSide<{ readonly row: Row }>;
  /** The same, if rows can be taken out of it, and if it is an outer side, which counts its rows' matches. */
  readonly listed: ListedSide | undefined;
  readonly outer: ListedSide | undefined;
}

/**
 * An inner or outer join on a stream. An inner join passes the kind of a change on; whatever involves an outer side
 * is sent as inserts and deletes, as in Flink.
 */
export function regularJoin(node: JoinNode, context: OperatorContext): Operator {
  const { emit } = context;

  function inputOf(side: Side, isOuter: boolean): Input {
    if (!isOuter && onlyGrows(node, side))
      return { rows: new PiledSide(node, side, context), listed: undefined, outer: undefined };
    const rows = new ListedSide(node, side, context);
    return { rows, listed: rows, outer: isOuter ? rows : undefined };
  }

  function handlerFor({ rows: own, listed, outer: ownOuter }: Input, { rows: other, outer }: Input): RowHandler {
    const { condition, pair, keys } = own;

    /** An upsert comes without a -U. Its pairs replace the old row's by key, and its partners gain no match. */
    function add(kind: RowKind, row: Row): void {
      const replaced = listed?.takeReplaced(row)?.row;
      let matches = 0;
      for (let partner = other.first(row, keys); partner !== undefined; partner = other.after(partner)) {
        if (condition !== undefined && !condition(row, partner.row)) continue;
        const wasPaired = replaced !== undefined && (condition === undefined || condition(replaced, partner.row));
        matches++;
        if (!wasPaired && outer?.countMatch(partner as HeldRow, 1) === 1) emit(DELETE, other.padded(partner.row));
        emit(ownOuter || outer ? INSERT : kind, pair(row, partner.row));
      }
      if (ownOuter && matches === 0) emit(INSERT, own.padded(row));
      own.add(row, matches);
    }

    function retract(kind: RowKind, retracted: Row): void {
      const row = listed?.take(retracted)?.row ?? retracted;
      const sentAs = ownOuter || !node.changelog.updateBefore ? DELETE : kind;
      let matched = false;
      for (let partner = other.first(row, keys); partner !== undefined; partner = other.after(partner)) {
        if (condition !== undefined && !condition(row, partner.row)) continue;
        matched = true;
        emit(sentAs, pair(row, partner.row));
        if (outer?.countMatch(partner as HeldRow, -1) === 0) emit(INSERT, other.padded(partner.row));
      }
      if (ownOuter && !matched) emit(DELETE, own.padded(row));
    }

    return (kind, row) => {
      if (!own.canMatch(row)) {
        if (ownOuter) emit(isRetraction(kind) ? DELETE : INSERT, own.padded(row));
      } else if (isRetraction(kind)) retract(kind, row);
      else add(kind, row);
    };
  }

  const left = inputOf(LEFT, node.type === "left" || node.type === "full");
  const right = inputOf(RIGHT, node.type === "right" || node.type === "full");
  return {
    inputs: [handlerFor(left, right), handlerFor(right, left)],
    unboundedState: node.batch ? undefined : unboundedJoinState(node),
  };
}
