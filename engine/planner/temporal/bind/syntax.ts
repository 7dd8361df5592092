// Small readers of the syntax tree that the binders of this folder share.
import type * as Ast from "../../../sql/ast";
import { SqlError } from "../../../sql/error";
import type { Span } from "../../../sql/span";
import { bindExpression } from "../../expressions/bind";
import type { Scope } from "../../expressions/scope";
import type { SortKey } from "../../terms";

/** Where a node is in the statement being run: for text from a view, where the view is named. */
export function spanOf(node: { readonly span: Span }, scope: Scope): Span {
  return scope.origin ?? node.span;
}

/** The place of text that a fix may edit, which that of a view is not. */
export function editableSpan(node: { readonly span: Span }, scope: Scope): Span | undefined {
  return scope.origin ? undefined : node.span;
}

/** The name in upper case, if the expression is a call that could be of a built-in. */
export function calledName(node: Ast.Expression): string | undefined {
  return node.kind === "call" && node.name.parts.length === 1 ? node.name.parts[0].name.toUpperCase() : undefined;
}

/** The column that a plain name refers to. `role` is "A partition key", say. */
export function bindColumn(node: Ast.Expression, scope: Scope, role: string): number {
  const bound = node.kind === "name" ? bindExpression(node, scope) : undefined;
  if (bound?.kind === "column") return bound.index;
  throw new SqlError(`${role} must be a column.`, {
    span: spanOf(node, scope),
    hint: "Compute it in a subquery or a view first.",
  });
}

/** The milliseconds of a constant interval. `role` is "The size of a window", say. */
export function bindDuration(node: Ast.Expression, scope: Scope, role: string): number {
  const bound = bindExpression(node, scope);
  const span = spanOf(node, scope);
  if (bound.type.kind === "INTERVAL_YEAR_MONTH") {
    throw new SqlError(`${role} cannot be in months or years, which differ in length.`, {
      span,
      hint: "Use days, or GROUP BY an expression such as DATE_FORMAT(ts, 'yyyy-MM').",
    });
  }
  if (bound.kind === "literal" && bound.type.kind === "INTERVAL_DAY_TIME") return Number(bound.value);
  throw new SqlError(`${role} must be a constant interval.`, {
    span,
    hint: "For example: INTERVAL '10' SECOND.",
  });
}

/** NULL sorts below every value unless the item says otherwise. */
export function sortKeyOf(item: Ast.OrderItem, column: number): SortKey {
  return { column, descending: item.descending, nullsFirst: item.nulls ? item.nulls === "FIRST" : !item.descending };
}
