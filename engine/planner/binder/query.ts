import type * as Ast from "../../sql/ast";
import { SqlError } from "../../sql/error";
import { commonType } from "../../types/common-type";
import { typeText } from "../../types/text";
import { bindExpression } from "../expressions/bind";
import { coerce } from "../expressions/build";
import { contains } from "../expressions/expr";
import { checkExtent, MAX_PLAN_STEPS, MAX_QUERY_NESTING, tooDeep, tooLarge } from "../limits";
import { project, union, unitRow } from "../logical/build";
import { columnOf, allColumns } from "../logical/columns";
import type { LogicalNode } from "../logical/nodes";
import { attachSubqueries } from "../subqueries/attach";
import { bindOrdering } from "./order";
import { relationOf, renameColumns } from "./relation";
import { scopeOf } from "./scope";
import { bindSelect } from "./select";
import { bindSetOperation } from "./set-operation";
import type { Surroundings } from "./surroundings";
import { bindNamedTable } from "./table";

/** An ORDER BY without a limit means something only at the `top` of a statement or view; elsewhere it is dropped. */
export function bindQuery(query: Ast.Query, outside: Surroundings, top = false): LogicalNode {
  if (outside.nesting >= MAX_QUERY_NESTING) throw tooDeep(query.span);
  if (++outside.tally.queries > MAX_PLAN_STEPS) throw tooLarge(query.span);
  const node = bindByKind(query, { ...outside, nesting: outside.nesting + 1 }, top);
  checkExtent(node, query.span);
  return node;
}

function bindByKind(query: Ast.Query, around: Surroundings, top: boolean): LogicalNode {
  switch (query.kind) {
    case "select":
      return bindSelect(query, undefined, around);
    case "values":
      return bindValues(query, around);
    case "set-operation":
      return bindSetOperation(query, around);
    case "ordered":
      return bindOrdered(query, around, top);
    case "with":
      return bindQuery(query.body, withCommonTables(query.tables, around), top);
    case "explicit-table":
      return bindNamedTable(query.name, [], around).node;
  }
}

function withCommonTables(tables: readonly Ast.CommonTable[], around: Surroundings): Surroundings {
  const commonTables = new Map(around.commonTables);
  const inside = { ...around, commonTables };
  for (const { name, columns, query } of tables) {
    commonTables.set(name.name, renameColumns(bindQuery(query, inside), columns, name));
  }
  return inside;
}

function bindOrdered(ordered: Ast.Ordered, around: Surroundings, top: boolean): LogicalNode {
  const ordering = { ...ordered, matters: top || ordered.limit !== undefined || ordered.offset !== undefined };
  if (ordered.query.kind === "select") return bindSelect(ordered.query, ordering, around);
  const input = bindQuery(ordered.query, around);
  const outputs = input.fields.map(({ name }, i) => ({ name, expr: columnOf(input, i) }));
  const order = bindOrdering(ordering, outputs, scopeOf({ relation: relationOf(input) }, around));
  return order.apply(project(input, [...allColumns(input), ...order.extra]));
}

function bindValues({ rows, span }: Ast.Values, around: Surroundings): LogicalNode {
  const scope = scopeOf({ relation: relationOf(unitRow()), subqueries: true }, around);
  const width = rows[0].items.length;
  const uneven = rows.find((row) => row.items.length !== width);
  if (uneven) {
    throw new SqlError(`The first row of VALUES has ${width} values, but this one has ${uneven.items.length}.`, {
      span: uneven.span,
    });
  }
  const bound = rows.map((row) => row.items.map((item) => bindExpression(item, scope)));
  const fields = bound[0].map((first, i) => {
    const type = commonType(bound.map((row) => row[i].type));
    if (type) return { name: `EXPR$${i}`, type };
    const odd = Math.max(
      0,
      bound.findIndex((row) => !commonType([first.type, row[i].type])),
    );
    throw new SqlError(`Column ${i + 1} of VALUES mixes ${typeText(first.type)} and ${typeText(bound[odd][i].type)}.`, {
      span: rows[odd].items[i].span,
      hint: "CAST the values to one type.",
    });
  });
  const coerced = bound.map((row) => row.map((expr, i) => coerce(expr, fields[i].type)));
  const readsRows = coerced.some((row) =>
    row.some((expr) => contains(expr, ({ kind }) => kind === "subquery" || kind === "outer")),
  );
  if (!readsRows) return { kind: "values", inputs: [], fields, rows: coerced, span };
  const selects = coerced.map((row) => {
    const { node, values } = attachSubqueries(unitRow(span), row, around);
    return project(
      node,
      values,
      fields.map((field) => field.name),
    );
  });
  return selects.length === 1 ? selects[0] : union(selects, span);
}
