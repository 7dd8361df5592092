import { compileJoinCondition } from "../../../../codegen/expressions";
import type { TimeJoinBase } from "../../../../planner/temporal/nodes";
import { INSERT, nullRow, type Row, type RowKind } from "../../../../types/value";
import type { OperatorContext } from "../../../operator";
import { rowJoiner } from "../../rows";

/** What the joins that go by time have in common: which pairs match, and how a pair or a lone row is sent. */
export class Joiner {
  /** For each input, whether a row without a match is sent all the same. */
  readonly keepsUnmatched: readonly [left: boolean, right: boolean];
  /** Whether two rows with equal keys meet the rest of the condition. */
  readonly matches: (left: Row, right: Row) => boolean;
  private readonly join: (left: Row, right: Row) => Row;
  private readonly padding: readonly [left: Row, right: Row];

  constructor(
    node: TimeJoinBase,
    private readonly context: OperatorContext,
  ) {
    const { type, condition } = node;
    const [leftWidth, rightWidth] = node.inputs.map((input) => input.fields.length);
    this.join = rowJoiner(leftWidth, rightWidth);
    this.padding = [nullRow(leftWidth), nullRow(rightWidth)];
    this.keepsUnmatched = [type === "left" || type === "full", type === "right" || type === "full"];
    const test = condition && compileJoinCondition(condition, leftWidth, context.environment);
    const strictKeys = node.leftKeys.filter((_, i) => !node.nullSafe[i]);
    this.matches = (left, right) => {
      for (const key of strictKeys) if (left[key] === null) return false;
      return test === undefined || test(left, right);
    };
  }

  /** An absent side is padded with NULL. */
  send(left: Row | undefined, right: Row | undefined, kind: RowKind = INSERT): void {
    this.context.emit(kind, this.join(left ?? this.padding[0], right ?? this.padding[1]));
  }
}
