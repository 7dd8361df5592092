import type { JoinNode } from "../../../planner/physical/relational";
import { isAppendOnly, type Row } from "../../../types/value";
import type { OperatorContext } from "../../operator";
import { RowPile } from "../../state/row-pile";
import { fieldsAt, upsertKeyOf } from "../rows";
import { JoinSide, STATE_NAMES, type Side } from "./side";

interface Found {
  row: Row;
}

/** Whether no row of this input is ever retracted, replaced or expired. */
export function onlyGrows(node: JoinNode, side: Side): boolean {
  const input = node.inputs[side];
  return node.batch || (isAppendOnly(input.changelog) && node.ttl[side] === 0 && upsertKeyOf(input) === undefined);
}

/** A side that only grows, and whose matches need no counting. */
export class PiledSide extends JoinSide<Found> {
  private readonly pile: RowPile;
  private readonly found: Found = { row: [] };

  constructor(node: JoinNode, side: Side, context: OperatorContext) {
    super(node, side, context);
    const { fields } = node.inputs[side];
    const pile = (this.pile = context.state.keep(new RowPile(fields, this.keys)));
    context.state.report({
      name: STATE_NAMES[side],
      keyFields: fieldsAt(fields, this.keys),
      size: () => pile.size,
      lines: () => pile.lines(),
    });
  }

  add(row: Row): void {
    this.pile.add(row);
  }

  first(row: Row, columns: readonly number[]): Found | undefined {
    return this.holding(this.pile.first(row, columns));
  }

  after(): Found | undefined {
    return this.holding(this.pile.next());
  }

  private holding(row: Row | undefined): Found | undefined {
    if (row === undefined) return undefined;
    this.found.row = row;
    return this.found;
  }
}
