import { compileJoinCondition } from "../../../../codegen/expressions";
import type { TimeJoinBase } from "../../../../planner/temporal/nodes";
import { INSERT, type Row, type RowKind, type Value } from "../../../../types/value";
import type { OperatorContext } from "../../../operator";

/** What the joins that go by time have in common: which pairs match, and how a pair or a lone row is sent. */
export class Joiner {
  /** For each input, whether a row without a match is sent all the same. */
  readonly keepsUnmatched: readonly [left: boolean, right: boolean];
  /** Whether two rows with equal keys meet the rest of the condition. */
  readonly matches: (left: Row, right: Row) => boolean;
  private readonly leftWidth: number;
  private readonly rightWidth: number;

  constructor(
    node: TimeJoinBase,
    private readonly context: OperatorContext,
  ) {
    const { type, condition } = node;
    [this.leftWidth, this.rightWidth] = node.inputs.map((input) => input.fields.length);
    this.keepsUnmatched = [type === "left" || type === "full", type === "right" || type === "full"];
    const test = condition && compileJoinCondition(condition, this.leftWidth, context.environment);
    const strictKeys = node.leftKeys.filter((_, i) => !node.nullSafe[i]);
    this.matches = (left, right) => {
      for (const key of strictKeys) if (left[key] === null) return false;
      return test === undefined || test(left, right);
    };
  }

  /** An absent side is padded with NULL. */
  send(left: Row | undefined, right: Row | undefined, kind: RowKind = INSERT): void {
    const { leftWidth, rightWidth } = this;
    const joined = new Array<Value>(leftWidth + rightWidth);
    for (let i = 0; i < leftWidth; i++) joined[i] = left === undefined ? null : left[i];
    for (let i = 0; i < rightWidth; i++) joined[leftWidth + i] = right === undefined ? null : right[i];
    this.context.emit(kind, joined);
  }
}
