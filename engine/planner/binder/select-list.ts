import type * as Ast from "../../sql/ast";
import { replaceWith, SqlError } from "../../sql/error";
import { printExpression } from "../../sql/print";
import { nameText } from "../../sql/quote";
import { encloses, type Span } from "../../sql/span";
import { typeText } from "../../types/text";
import { bindExpression } from "../expressions/bind";
import { accessField } from "../expressions/build";
import type { Scope } from "../expressions/scope";
import { columnOf, takeName } from "../logical/columns";
import { preferOutputs, type Output } from "./order";
import { fieldNames, findTable, unknownName, type NamedColumn, type Relation } from "./relation";
import type { Sight } from "./scope";
import { findCalls } from "./syntax-tools";

/** Only the columns of a star get a suffix here. Other names may repeat, and are then ambiguous to an outer query. */
export function bindSelectList(select: Ast.Select, relation: Relation, sight: Sight, scope: Scope): Output[] {
  const outputs: Output[] = [];
  const taken = new Set<string>();
  const itemScope = explainAliases(scope, select, "the select list");
  for (const { expression, alias } of select.items) {
    if (expression.kind === "star") {
      if (alias) throw new SqlError("* stands for several columns, so it takes no alias.", { span: alias.span });
      if (!select.from) throw new SqlError("SELECT * needs a FROM clause.", { span: expression.span });
      for (const output of expandStar(expression, relation, sight, scope, taken)) outputs.push(output);
      continue;
    }
    const name = givenName(expression, alias) ?? `EXPR$${outputs.length}`;
    taken.add(name);
    const windowed = findCalls(expression, (call) => call.over !== undefined).length > 0;
    outputs.push({ name, expr: bindExpression(expression, itemScope), windowed });
  }
  return outputs;
}

function givenName(expression: Ast.Expression, alias: Ast.Identifier | undefined): string | undefined {
  return alias?.name ?? (expression.kind === "name" ? expression.parts[expression.parts.length - 1].name : undefined);
}

/**
 * Lets what stands inside `clauses` see the names of the select list. It serves the OVER calls of QUALIFY and ORDER BY,
 * which are bound before that list is, so an item is bound only when its name is used.
 */
export function seeingSelectList(select: Ast.Select, clauses: readonly Span[], scope: Scope): Scope {
  return {
    ...scope,
    takeOver(node) {
      if (node.kind !== "name" || node.parts.length > 1 || !clauses.some((clause) => encloses(clause, node.span)))
        return scope.takeOver?.(node);
      const [{ name }] = node.parts;
      const outputs = select.items
        .filter(({ expression, alias }) => givenName(expression, alias) === name)
        .map(({ expression }) => ({ name, expr: bindExpression(expression, scope) }));
      return preferOutputs(outputs, scope).takeOver?.(node);
    },
  };
}

function expandStar(
  { qualifier, span }: Ast.Star,
  relation: Relation,
  sight: Sight,
  scope: Scope,
  taken: Set<string>,
): Output[] {
  const parts = qualifier.map((part) => part.name);
  const tables = parts.length === 0 ? relation.tables : [findTable(relation, parts) ?? []].flat();
  if (tables.length === 0) {
    if (parts.length === 1 && !relation.columns.some((column) => column.name === parts[0]))
      throw unknownName(relation, [...parts, "*"], span);
    const row = scope.resolveName(parts, span);
    if (row.type.kind !== "ROW")
      throw new SqlError(`Only a table or a ROW has columns for * to stand for, and this is ${typeText(row.type)}.`, {
        span,
      });
    return fieldNames(row.type).map((name) => ({ name: takeName(name, taken), expr: accessField(row, name, span) }));
  }
  // Names are handed out before USING hides and moves columns, so a hidden column uses up a suffix.
  const names = new Map<number, string>();
  for (const table of tables) {
    checkUnambiguous(table.columns, span);
    for (const { name, index, hidden } of table.columns) if (!hidden) names.set(index, takeName(name, taken));
  }
  const columns = (parts.length === 0 ? relation.columns : tables[0].columns).filter((column) => !column.hidden);
  return columns.map(({ name, index }) => {
    const expr = { ...columnOf(relation.node, index), span };
    return { name: names.get(index) ?? name, expr: sight.adapt ? sight.adapt(expr) : expr };
  });
}

function checkUnambiguous(columns: readonly NamedColumn[], span: Ast.Star["span"]): void {
  const seen = new Set<string>();
  for (const { name } of columns) {
    if (seen.has(name)) {
      const hint = "Give them different names with AS.";
      throw new SqlError(`* is ambiguous: the subquery has two columns named ${nameText(name)}.`, { span, hint });
    }
    seen.add(name);
  }
}

/** Other dialects let more clauses see the aliases of the select list. */
export function explainAliases(scope: Scope, select: Ast.Select, clause: string): Scope {
  return {
    ...scope,
    resolveName(parts, span) {
      try {
        return scope.resolveName(parts, span);
      } catch (error) {
        const item = parts.length === 1 ? select.items.find(({ alias }) => alias?.name === parts[0]) : undefined;
        const isOwnAlias = item !== undefined && encloses(item.span, span);
        if (!item || isOwnAlias || !(error instanceof SqlError) || !error.message.startsWith("There is no column"))
          throw error;
        const text = printExpression(item.expression);
        const standsAlone = clause === "GROUP BY" || ["name", "call", "cast", "case"].includes(item.expression.kind);
        throw new SqlError(
          `There is no column ${nameText(parts[0])}: in Flink, ${clause} cannot see the aliases of the select list.`,
          {
            span,
            hint: `Repeat the expression ${text}, or select it in a subquery.`,
            fix: replaceWith(span, standsAlone ? text : `(${text})`),
          },
        );
      }
    },
  };
}
