import { sameType } from "../../types/predicates";
import { and } from "../expressions/build";
import { columnsOf, conjuncts, isCall, isDeterministic, shiftColumns, type Expr } from "../expressions/expr";
import { placeIn } from "../logical/build";
import { allColumns, columnOf, moveColumns, namesOf, range } from "../logical/columns";
import type { Join } from "../logical/nodes";
import type { PhysicalNode } from "../physical/plan";
import type { Lowering } from "../temporal-hooks";

export interface EquiJoin {
  /** The inputs, with any computed keys appended. */
  readonly left: PhysicalNode;
  readonly right: PhysicalNode;
  readonly leftKeys: readonly number[];
  readonly rightKeys: readonly number[];
  readonly nullSafe: readonly boolean[];
  /** What is left of the condition, over `left` followed by `right`. */
  readonly rest?: Expr;
  /** Drops the appended keys from a join of `left` and `right`. */
  finish(joined: PhysicalNode, logical: Join): PhysicalNode;
}

interface KeyPair {
  readonly left: Expr;
  /** Over the right input alone. */
  readonly right: Expr;
  readonly nullSafe: boolean;
}

/** The two sides of an equality, if each reads one input of a join. */
function keyPair(term: Expr, leftWidth: number): KeyPair | undefined {
  const nullSafe = isCall(term, "IS NOT DISTINCT FROM");
  if (term.kind !== "call" || !(nullSafe || isCall(term, "=")) || !isDeterministic(term)) return undefined;
  const sideOf = (expr: Expr): "left" | "right" | undefined => {
    const columns = [...columnsOf(expr)];
    if (columns.length === 0) return undefined;
    if (columns.every((index) => index < leftWidth)) return "left";
    return columns.every((index) => index >= leftWidth) ? "right" : undefined;
  };
  const left = term.args.find((arg) => sideOf(arg) === "left");
  const right = term.args.find((arg) => sideOf(arg) === "right");
  if (!left || !right || !haveOneForm(left, right)) return undefined;
  return { left, right: shiftColumns(right, -leftWidth), nullSafe };
}

/** Whether equal values of the two are identical, so that they can be looked up by key. */
function haveOneForm({ type: a }: Expr, { type: b }: Expr): boolean {
  if (a.kind === "DECIMAL" || b.kind === "DECIMAL") return "scale" in a && "scale" in b && a.scale === b.scale;
  return a.kind === "ROW" || a.kind === "ARRAY" ? sameType(a, b) : true;
}

/** Splits a join's condition into pairs of key columns and the rest. */
export function equiJoin(condition: Expr, left: PhysicalNode, right: PhysicalNode, lowering: Lowering): EquiJoin {
  const leftWidth = left.fields.length;
  const pairs: KeyPair[] = [];
  const rest: Expr[] = [];
  for (const term of conjuncts(condition)) {
    const pair = keyPair(term, leftWidth);
    if (pair) pairs.push(pair);
    else rest.push(term);
  }
  const [leftColumns, rightColumns] = [allColumns(left), allColumns(right)];
  const leftKeys = placeIn(
    leftColumns,
    pairs.map((pair) => pair.left),
  );
  const rightKeys = placeIn(
    rightColumns,
    pairs.map((pair) => pair.right),
  );
  const added = leftColumns.length - leftWidth;
  const move = (index: number): number => (index < leftWidth ? index : index + added);
  return {
    left: lowering.calc(left, leftColumns, namesOf(left)),
    right: lowering.calc(right, rightColumns, namesOf(right)),
    leftKeys,
    rightKeys,
    nullSafe: pairs.map((pair) => pair.nullSafe),
    rest: rest.length > 0 ? moveColumns(and(rest), move) : undefined,
    finish(joined, logical) {
      const kept = range(logical.fields.length).map((index) => columnOf(joined, move(index)));
      return lowering.calc(joined, kept, []);
    },
  };
}
