import type * as Ast from "../../sql/ast";
import { SqlError } from "../../sql/error";
import type { Span } from "../../sql/span";
import { isNumeric, isString } from "../../types/predicates";
import { shapeText } from "../../types/text";
import { bindOrNull } from "../expressions/bind";
import { crashWarning } from "../expressions/cluster-warnings";
import { columnsOf, type Expr } from "../expressions/expr";
import type { Scope } from "../expressions/scope";
import type { Relation } from "./relation";

/** Elsewhere a string is read as the date or time that it is compared with, but not as the key of a join. */
export function checkKeyTypes(a: Expr, b: Expr, span: Span): void {
  if (isString(a.type) === isString(b.type)) return;
  throw new SqlError(`Flink cannot join ${shapeText(a.type)} with ${shapeText(b.type)}.`, {
    span,
    hint: "CAST the string to the other side's type.",
  });
}

/** Checks the equalities between two tables in a condition that has been bound before. */
export function checkEqualities(condition: Ast.Expression, relation: Relation, scope: Scope): void {
  if (relation.tables.length < 2) return;
  if (condition.kind === "logical" && condition.operator === "AND") {
    for (const term of condition.operands) checkEqualities(term, relation, scope);
  }
  if (condition.kind !== "binary" || !["=", "IS NOT DISTINCT FROM"].includes(condition.operator)) return;
  const operands = [condition.left, condition.right];
  if (operands.some(({ kind }) => kind === "subquery")) return;
  const [a, b] = operands.map((operand) => bindOrNull(operand, { ...scope, warn: () => undefined }));
  const [left, right] = [a, b].map((expr) => {
    const read = columnsOf(expr);
    return relation.tables.filter((table) => table.columns.some(({ index }) => read.has(index)));
  });
  if (left.length === 0 || right.length === 0 || left.some((table) => right.includes(table))) return;
  if (condition.operator === "=") checkKeyTypes(a, b, condition.span);
  else if (isNumeric(a.type) && isNumeric(b.type) && a.type.kind !== b.type.kind) {
    const what = `a join on ${a.type.kind} IS NOT DISTINCT FROM ${b.type.kind}`;
    scope.warn(crashWarning(what, "CAST one side to the other's type.", condition.span));
  }
}
