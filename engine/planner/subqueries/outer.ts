// An outer reference names its query by level: 0 for the statement's own, and one more for each query inside that.
import { SqlError, type Warn } from "../../sql/error";
import type { Span } from "../../sql/span";
import type { LogicalType } from "../../types/logical-type";
import { column, contains, mapColumns, rewrite, visit, type Expr } from "../expressions/expr";
import type { LogicalNode } from "../logical/nodes";
import { expressionsOf } from "../logical/tree";

/** The query whose rows a subquery reads. */
export interface Enclosing {
  readonly level: number;
  readonly batch: boolean;
  readonly warn: Warn;
}

export function readsOuter(expr: Expr, level: number): boolean {
  return contains(expr, (part) => part.kind === "outer" && part.depth === level);
}

export function outerColumnsIn(
  exprs: readonly Expr[],
  level: number,
  into = new Map<number, LogicalType>(),
): Map<number, LogicalType> {
  for (const expr of exprs)
    visit(expr, (part) => part.kind === "outer" && part.depth === level && into.set(part.index, part.type));
  return into;
}

/** The columns of the enclosing query that a plan reads anywhere. */
export function outerColumns(
  plan: LogicalNode,
  level: number,
  into = new Map<number, LogicalType>(),
): Map<number, LogicalType> {
  outerColumnsIn(expressionsOf(plan), level, into);
  for (const input of plan.inputs) outerColumns(input, level, into);
  return into;
}

export function asOuter(expr: Expr, level: number): Expr {
  return mapColumns(expr, (ref) => ({ ...ref, kind: "outer", depth: level }));
}

/** Makes ordinary columns of the outer references, once the enclosing rows have been joined in. */
export function resolveOuter(expr: Expr, level: number, place: (index: number) => number = (index) => index): Expr {
  return rewrite(expr, (part) =>
    part.kind === "outer" && part.depth === level ? column(place(part.index), part.type, part.span) : undefined,
  );
}

export function cannotCorrelate(what: string, span: Span | undefined, hint = "Write it as a join."): SqlError {
  return new SqlError(`Flink cannot run a subquery that reads the outer query ${what}.`, { span, hint });
}
