import type * as Ast from "../../sql/ast";
import { SqlError } from "../../sql/error";
import { bindCondition } from "../expressions/bind";
import { crashWarning } from "../expressions/cluster-warnings";
import { contains, rewrite, sameExpr, column, type Expr } from "../expressions/expr";
import type { Scope } from "../expressions/scope";
import { distinct, project, unitRow } from "../logical/build";
import { allColumns } from "../logical/columns";
import type { LogicalNode } from "../logical/nodes";
import { attachSubqueries, filterWithSubqueries } from "../subqueries/attach";
import { temporal } from "../temporal";
import { aggregateCalls } from "./aggregate-call";
import { bindFrom, bindingOf } from "./from";
import { bindGrouping } from "./grouping";
import { checkQueryHints } from "./hints";
import { checkEqualities } from "./join-keys";
import { bindOrdering, preferOutputs, type Ordering, type Output } from "./order";
import { relationOf, type Relation } from "./relation";
import { scopeOf, type Sight } from "./scope";
import { bindSelectList, explainAliases, seeingSelectList } from "./select-list";
import type { Surroundings } from "./surroundings";
import { findCalls } from "./syntax-tools";

/** The rows that the select list reads, and how it sees them. */
export interface Stage {
  readonly node: LogicalNode;
  readonly sight: Sight;
}

export function bindSelect(select: Ast.Select, ordering: Ordering | undefined, around: Surroundings): LogicalNode {
  const relation = bindSource(select, around);
  const input = filtered(
    { node: relation.node, sight: { relation, subqueries: true } },
    select.where,
    "WHERE",
    select,
    around,
  );
  const grouped = filtered(groupedIfNeeded(select, ordering, input, around), select.having, "HAVING", select, around);
  const hasGroups = grouped.sight !== input.sight;
  checkQueryHints(select, relation, hasGroups);
  if (hasGroups && select.qualify) {
    const hint = "Group in a subquery, select the OVER call from that, and filter it with WHERE in an outer query.";
    around.warn(crashWarning("QUALIFY in a query that groups", hint, select.qualify.span));
  }
  const stage = withOverCalls(select, ordering, grouped, around);
  const scope = scopeOf(stage.sight, around);
  const outputs = bindSelectList(select, relation, stage.sight, scope);
  const rows = select.qualify ? qualified(stage.node, select.qualify, outputs, scope, around) : stage.node;

  const order = ordering && bindOrdering(ordering, outputs, scope);
  const extra = order?.extra ?? [];
  const { node, values } = attachSubqueries(
    rows,
    [...outputs.map((output) => output.expr), ...(select.distinct ? [] : extra)],
    around,
  );
  let result: LogicalNode = project(
    node,
    values,
    outputs.map((output) => output.name),
    select.span,
  );
  if (select.distinct) {
    result = distinct(result, select.span);
    if (extra.length > 0)
      result = project(result, [...allColumns(result), ...extra.map((key) => overOutputs(key, outputs))]);
  }
  return order ? order.apply(result) : result;
}

function bindSource({ from, hints, items, groupBy = [], span }: Ast.Select, around: Surroundings): Relation {
  if (!from) return relationOf(unitRow(span));
  const relation = bindFrom(from, hints, around);
  return from.kind === "join" && from.using
    ? { ...relation, commonNamesIn: [...items, ...groupBy].map((item) => item.span) }
    : relation;
}

function filtered(
  stage: Stage,
  condition: Ast.Expression | undefined,
  clause: string,
  select: Ast.Select,
  around: Surroundings,
): Stage {
  if (!condition) return stage;
  const [over] = findCalls(condition, isOverCall);
  if (over) {
    const hint = "Filter on it with QUALIFY, or in an outer query.";
    throw new SqlError(`An OVER function cannot stand in ${clause}, which is applied before it is computed.`, {
      span: over.span,
      hint,
    });
  }
  const scope = explainAliases(scopeOf(stage.sight, around), select, clause);
  const [aggregate] = clause === "WHERE" ? aggregateCalls(condition, scope) : [];
  if (aggregate) {
    throw new SqlError("An aggregate cannot stand in WHERE, which is applied before grouping.", {
      span: aggregate.span,
      hint: "Put the condition in HAVING.",
    });
  }
  const bound = bindCondition(condition, scope, clause);
  if (clause === "WHERE") checkEqualities(condition, stage.sight.relation, scope);
  return { ...stage, node: filterWithSubqueries(stage.node, bound, condition.span, around) };
}

function groupedIfNeeded(
  select: Ast.Select,
  ordering: Ordering | undefined,
  input: Stage,
  around: Surroundings,
): Stage {
  const scope = scopeOf(input.sight, around);
  const calls = aggregateCalls([select.items, select.having, select.windows, select.qualify], scope);
  const inOrder = aggregateCalls(ordering?.orderBy, scope);
  warnOfShadowedArguments(inOrder, select, scope);
  if (select.groupBy || select.having || calls.length > 0)
    return bindGrouping(select, [...calls, ...inOrder], input, around);
  if (inOrder.length === 0) return input;
  throw new SqlError("ORDER BY cannot use an aggregate, since the query has no groups.", {
    span: inOrder[0].span,
    hint: "Add GROUP BY.",
  });
}

/** In `SUM(n) AS n … ORDER BY SUM(n)`, Flink takes the last n for the alias, and so nests the two aggregates. */
function warnOfShadowedArguments(calls: readonly Ast.Call[], { items }: Ast.Select, scope: Scope): void {
  for (const arg of calls.flatMap((call) => call.args)) {
    if (arg.kind !== "name" || arg.parts.length > 1) continue;
    const item = items.find(({ alias }) => alias?.name === arg.parts[0].name);
    if (!item || aggregateCalls(item.expression, scope).length === 0) continue;
    const what = "sorting by an aggregate of a name that is also the alias of an aggregate";
    scope.warn(crashWarning(what, "Sort by an alias alone, or choose another alias.", arg.span));
  }
}

function isOverCall(call: Ast.Call): boolean {
  return call.over !== undefined;
}

function withOverCalls(select: Ast.Select, ordering: Ordering | undefined, stage: Stage, around: Surroundings): Stage {
  const calls = findCalls([select.items, select.qualify, ordering?.orderBy], isOverCall);
  if (calls.length === 0) return stage;
  const clauses = [select.qualify ?? [], ordering?.orderBy ?? []].flat().map(({ span }) => span);
  const scope = seeingSelectList(select, clauses, scopeOf({ ...stage.sight, subqueries: false }, around));
  const { node, values } = temporal.bindOver(calls, select, stage.node, scope, bindingOf(around));
  const results = new Map<Ast.Expression, Expr>(calls.map((call, i) => [call, values[i]]));
  return { node, sight: { ...stage.sight, takeOver: (ast) => results.get(ast) ?? stage.sight.takeOver?.(ast) } };
}

function qualified(
  input: LogicalNode,
  qualify: Ast.Expression,
  outputs: readonly Output[],
  scope: Scope,
  around: Surroundings,
): LogicalNode {
  const condition = bindCondition(qualify, preferOutputs(outputs, scope), "QUALIFY");
  const windowed = outputs.filter((output) => output.windowed);
  const usesOver =
    findCalls(qualify, isOverCall).length > 0 ||
    contains(condition, (part) => windowed.some((output) => sameExpr(output.expr, part)));
  if (!usesOver) {
    throw new SqlError("QUALIFY needs an OVER function in its condition.", {
      span: qualify.span,
      hint: "Any other condition goes in WHERE or HAVING.",
    });
  }
  return filterWithSubqueries(input, condition, qualify.span, around);
}

/** After DISTINCT only the outputs are left to sort by. */
function overOutputs(key: Expr, outputs: readonly Output[]): Expr {
  return rewrite(key, (part) => {
    const index = outputs.findIndex((output) => sameExpr(output.expr, part));
    if (index !== -1) return column(index, part.type);
    if (part.kind !== "column" && part.kind !== "subquery") return undefined;
    throw new SqlError("With SELECT DISTINCT, ORDER BY can use only what is in the select list.", {
      span: part.span ?? key.span,
      hint: "Select it too, or use GROUP BY and order by an aggregate.",
    });
  });
}
