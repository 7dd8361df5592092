import type * as Ast from "../../sql/ast";
import { SqlError } from "../../sql/error";
import { nameText } from "../../sql/quote";
import { counted } from "../../sql/wording";
import { isOrdered } from "../../types/compare";
import { typeText } from "../../types/text";
import { bindExpression } from "../expressions/bind";
import type { Expr } from "../expressions/expr";
import type { Scope } from "../expressions/scope";
import { placeIn, project } from "../logical/build";
import { allColumns } from "../logical/columns";
import type { LogicalNode } from "../logical/nodes";
import type { SortKey } from "../terms";

export interface Ordering extends Ast.Ordered {
  /** False where the order of rows is lost anyway. */
  readonly matters: boolean;
}

/** A column of a select list. */
export interface Output {
  readonly name: string;
  readonly expr: Expr;
  /** Whether it holds an OVER call. */
  readonly windowed?: boolean;
}

export interface BoundOrdering {
  /** The sort keys that are not among the outputs. */
  readonly extra: readonly Expr[];
  /** Sorts and limits a node that gives the outputs and then `extra`, and drops `extra`. */
  apply(input: LogicalNode): LogicalNode;
}

/** In ORDER BY and QUALIFY, the name of an output wins over that of an input column. */
export function preferOutputs(outputs: readonly Output[], scope: Scope): Scope {
  return {
    ...scope,
    takeOver(node) {
      if (node.kind !== "name" || node.parts.length > 1) return scope.takeOver?.(node);
      const { name } = node.parts[0];
      const named = outputs.filter((output) => output.name === name);
      if (named.length <= 1) return named[0]?.expr ?? scope.takeOver?.(node);
      throw new SqlError(`The name ${nameText(name)} is ambiguous: the select list has it twice.`, { span: node.span });
    },
  };
}

export function bindOrdering(ordering: Ordering, outputs: readonly Output[], scope: Scope): BoundOrdering {
  const values = outputs.map((output) => output.expr);
  const keyScope = preferOutputs(outputs, scope);
  const orderBy: SortKey[] = [];
  for (const item of ordering.orderBy) {
    const key = positionOf(item.expression, outputs) ?? bindExpression(item.expression, keyScope);
    if (!isOrdered(key.type))
      throw new SqlError(`Values of ${typeText(key.type)} have no order to sort by.`, { span: item.span });
    if (!ordering.matters) continue;
    const [column] = placeIn(values, [key]);
    const nullsFirst = item.nulls ? item.nulls === "FIRST" : !item.descending;
    if (!orderBy.some((earlier) => earlier.column === column))
      orderBy.push({ column, descending: item.descending, nullsFirst });
  }
  const { offset = 0, limit: fetch } = ordering;
  const span =
    ordering.orderBy.length > 0 ? { start: ordering.orderBy[0].span.start, end: ordering.span.end } : ordering.span;
  return {
    extra: values.slice(outputs.length),
    apply(input) {
      if (!ordering.matters) return input;
      const sorted: LogicalNode = { kind: "sort", inputs: [input], fields: input.fields, orderBy, offset, fetch, span };
      return values.length === outputs.length ? sorted : project(sorted, allColumns(sorted).slice(0, outputs.length));
    },
  };
}

function positionOf(key: Ast.Expression, outputs: readonly Output[]): Expr | undefined {
  if (key.kind !== "number" || !/^\d+$/.test(key.text)) return undefined;
  const output = outputs[Number(key.text) - 1];
  if (output) return output.expr;
  throw new SqlError(
    `ORDER BY ${key.text} names no column: the select list has ${counted(outputs.length, "column")}, counted from 1.`,
    { span: key.span },
  );
}
