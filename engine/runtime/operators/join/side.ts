import { compileJoinCondition } from "../../../codegen/expressions";
import type { JoinNode } from "../../../planner/physical/relational";
import { nullRow, type Row } from "../../../types/value";
import type { OperatorContext } from "../../operator";
import { rowJoiner } from "../rows";
import { TTL_ADVICE } from "../unbounded";

export const LEFT = 0;
export const RIGHT = 1;
export type Side = typeof LEFT | typeof RIGHT;

export const STATE_NAMES = ["left rows", "right rows"] as const;

/** One input of a join, and the rows that are held of it by join key. */
export abstract class JoinSide<Held extends { readonly row: Row }> {
  readonly keys: readonly number[];
  /** Whether a row of this side and one of the other meet the rest of the join's condition; absent if all do. */
  readonly condition: ((own: Row, other: Row) => boolean) | undefined;
  /** The output row for a row of this side and one of the other. */
  readonly pair: (own: Row, other: Row) => Row;
  private readonly otherNulls: Row;
  /** The key columns in which NULL matches nothing. */
  private readonly strictKeys: readonly number[];

  constructor(node: JoinNode, side: Side, { environment }: OperatorContext) {
    const widths = node.inputs.map(({ fields }) => fields.length);
    const condition = node.condition && compileJoinCondition(node.condition, widths[LEFT], environment);
    const pair = rowJoiner(widths[LEFT], widths[RIGHT]);
    this.keys = side === LEFT ? node.leftKeys : node.rightKeys;
    this.condition = side === LEFT ? condition : condition && ((own, other) => condition(other, own));
    this.pair = side === LEFT ? pair : (own, other) => pair(other, own);
    this.otherNulls = nullRow(widths[1 - side]);
    this.strictKeys = this.keys.filter((_, i) => !node.nullSafe[i]);
  }

  /** `matches` is how many rows of the other side it is joined with. */
  abstract add(row: Row, matches: number): void;

  /** The oldest of the rows held under the key that `row` has in `columns`. */
  abstract first(row: Row, columns: readonly number[]): Held | undefined;

  /** The next under the same key. `held`, the last that was given, may not be used after this. */
  abstract after(held: Held): Held | undefined;

  /** The output row for a row of this side that has no match. */
  padded(row: Row): Row {
    return this.pair(row, this.otherNulls);
  }

  /** False if a NULL in its key keeps the row from ever matching, so that it need not be held. */
  canMatch(row: Row): boolean {
    for (let i = 0; i < this.strictKeys.length; i++) if (row[this.strictKeys[i]] === null) return false;
    return true;
  }
}

export function unboundedJoinState({ ttl }: JoinNode): string | undefined {
  if (ttl[LEFT] > 0 && ttl[RIGHT] > 0) return undefined;
  const inputs = ttl[LEFT] > 0 ? "the right input" : ttl[RIGHT] > 0 ? "the left input" : "both inputs";
  return `It keeps every row of ${inputs}, since a match may come at any time. ${TTL_ADVICE}, or use an interval, window or temporal join.`;
}
