import type * as Ast from "../../sql/ast";
import { replaceWith, SqlError } from "../../sql/error";
import { printExpression } from "../../sql/print";
import { bindExpression } from "../expressions/bind";
import { fieldAt } from "../expressions/build";
import { column, sameExpr, type Expr } from "../expressions/expr";
import { printExpr } from "../expressions/print";
import type { Scope } from "../expressions/scope";
import { aggregate, placeIn, project } from "../logical/build";
import { columnOf, namesOf, range } from "../logical/columns";
import type { LogicalNode } from "../logical/nodes";
import { attachSubqueries } from "../subqueries/attach";
import { temporal } from "../temporal";
import type { GroupWindow } from "../temporal-hooks";
import type { AggregateCall } from "../terms";
import { aggregateCalls, bindAggregateCall, type BoundAggregateCall } from "./aggregate-call";
import { bindingOf } from "./from";
import { aggregateSets, groupingSets, valueBySet, type GroupingSet } from "./grouping-sets";
import { stateTtl } from "./hints";
import { scopeOf } from "./scope";
import type { Stage } from "./select";
import { explainAliases } from "./select-list";
import type { Surroundings } from "./surroundings";
import { findCalls, partsOf, sameSyntax } from "./syntax-tools";

/** A bound GROUP BY clause. */
interface Groups {
  readonly input: LogicalNode;
  readonly keys: readonly Expr[];
  /** How the keys were written. */
  readonly spellings: readonly { readonly ast: Ast.Expression; readonly key: number }[];
  readonly sets: readonly GroupingSet[];
  readonly window?: GroupWindow;
}

/** Aggregates the input. What follows sees only the keys, `calls`, and the functions that describe a group. */
export function bindGrouping(
  select: Ast.Select,
  calls: readonly Ast.Call[],
  input: Stage,
  around: Surroundings,
): Stage {
  const scope = scopeOf(input.sight, around);
  const groups = bindGroups(select, input.node, explainAliases(scope, select, "GROUP BY"), around);
  const distinctCalls: BoundAggregateCall[] = [];
  const places = new Map<Ast.Expression, number>();
  for (const ast of calls) {
    const bound = bindAggregateCall(ast, scope, groups.keys.length === 0);
    const known = distinctCalls.findIndex((other) => sameCall(other, bound));
    places.set(ast, known === -1 ? distinctCalls.push(bound) - 1 : known);
  }
  const node = buildAggregate(select, groups, distinctCalls, around);
  const firstCall = node.fields.length - distinctCalls.length;

  function adapt(expr: Expr): Expr {
    const key = groups.keys.findIndex((candidate) => sameExpr(candidate, expr));
    if (key !== -1) return column(key, node.fields[key].type, expr.span);
    if (expr.kind === "field") return fieldAt(adapt(expr.args[0]), expr.index);
    throw notGrouped(expr, select, input.node);
  }

  function takeOver(ast: Ast.Expression): Expr | undefined {
    const place = places.get(ast);
    if (place !== undefined) return { ...columnOf(node, firstCall + place), span: around.origin ?? ast.span };
    const key = ast.kind === "name" ? undefined : (windowProperty(ast, groups) ?? keyWrittenAs(ast, groups, scope));
    return key === undefined
      ? groupingFunction(ast, groups, scope)
      : { ...columnOf(node, key), span: around.origin ?? ast.span };
  }

  return { node, sight: { ...input.sight, fields: node.fields, adapt, takeOver } };
}

function bindGroups(select: Ast.Select, rows: LogicalNode, scope: Scope, around: Surroundings): Groups {
  const keys: Expr[] = [];
  const spellings: { ast: Ast.Expression; key: number }[] = [];
  let window: GroupWindow | undefined;
  const [misplaced] = [
    ...aggregateCalls(select.groupBy, scope),
    ...findCalls(select.groupBy, (call) => call.over !== undefined),
  ];
  if (misplaced) {
    throw new SqlError("GROUP BY cannot hold an aggregate or an OVER call.", {
      span: misplaced.span,
      hint: "Compute it in a subquery, and group that.",
    });
  }

  function keysOf(ast: Ast.Expression): readonly number[] {
    const found = temporal.bindGroupWindow(ast, rows, scope, bindingOf(around));
    if (found && window) throw new SqlError("GROUP BY can hold only one window.", { span: ast.span });
    window ??= found;
    if (found)
      return placeIn(
        keys,
        found.keys.map((index) => columnOf(found.node, index)),
      );
    const [key] = placeIn(keys, [bindExpression(ast, scope)]);
    spellings.push({ ast, key });
    return [key];
  }

  const listed = groupingSets(select.groupBy ?? [], keysOf, groupSpan(select));
  const sets = select.groupDistinct ? [...new Map(listed.map((set) => [String(set), set])).values()] : listed;
  if (window && sets.length > 1) {
    const hint = "Use a window table function, and group by window_start, window_end and the grouping sets.";
    throw new SqlError("A window in GROUP BY cannot be combined with grouping sets.", {
      span: groupSpan(select),
      hint,
    });
  }
  return { input: window?.node ?? rows, keys, spellings, sets, window };
}

function groupSpan({ groupBy = [], span }: Ast.Select): Ast.Select["span"] {
  return groupBy.length === 0 ? span : { start: groupBy[0].span.start, end: groupBy[groupBy.length - 1].span.end };
}

function sameCall(a: BoundAggregateCall, b: BoundAggregateCall): boolean {
  const sameFilter = a.filter && b.filter ? sameExpr(a.filter, b.filter) : a.filter === b.filter;
  const sameArgs = a.args.length === b.args.length && a.args.every((arg, i) => sameExpr(arg, b.args[i]));
  return (
    a.function === b.function && a.distinct === b.distinct && a.ignoreNulls === b.ignoreNulls && sameFilter && sameArgs
  );
}

function buildAggregate(
  select: Ast.Select,
  groups: Groups,
  bound: readonly BoundAggregateCall[],
  around: Surroundings,
): LogicalNode {
  const { keys, sets, window } = groups;
  const span = groupSpan(select);
  // With several sets a key is NULL in some of them, so an argument needs a column of its own.
  const several = sets.length > 1;
  const operands = several ? [] : [...keys];
  const place = (exprs: readonly Expr[]): number[] =>
    placeIn(operands, exprs).map((index) => (several ? keys.length + 1 + index : index));
  const calls = bound.map((call): AggregateCall => ({
    ...call,
    args: place(call.args),
    filter: call.filter && place([call.filter])[0],
  }));
  const { node, values } = attachSubqueries(groups.input, several ? [...keys, ...operands] : operands, around);
  const prepared = project(node, values);
  if (several) return aggregateSets(prepared, keys.length, sets, calls, around.batch, span);
  return {
    ...aggregate(prepared, range(keys.length), calls, span),
    windowKeys: window?.keys.map((index) => keyAt(index, groups)),
    ttl: select.from && stateTtl(select.hints, select.from),
  };
}

function keyAt(inputColumn: number, { keys }: Groups): number {
  return keys.findIndex((key) => key.kind === "column" && key.index === inputColumn);
}

function windowProperty(ast: Ast.Expression, groups: Groups): number | undefined {
  const inputColumn = groups.window?.property(ast);
  return inputColumn === undefined ? undefined : keyAt(inputColumn, groups);
}

/** A constant is left as it is, so that it stays one for the functions that need it to be. */
function keyWrittenAs(ast: Ast.Expression, groups: Groups, scope: Scope): number | undefined {
  const sameColumn = (a: Ast.Name, b: Ast.Name): boolean => {
    try {
      return sameExpr(bindExpression(a, scope), bindExpression(b, scope));
    } catch (error) {
      if (error instanceof SqlError) return false;
      throw error;
    }
  };
  const usable = groups.spellings.filter(({ key }) => groups.sets.length > 1 || groups.keys[key].kind !== "literal");
  return usable.find((spelling) => sameSyntax(spelling.ast, ast, sameColumn))?.key;
}

/** GROUPING has a bit for each argument that the set leaves out. GROUP_ID tells apart sets that are listed twice. */
function groupingFunction(ast: Ast.Expression, groups: Groups, scope: Scope): Expr | undefined {
  if (ast.kind !== "call") return undefined;
  const { sets, keys } = groups;
  const name = partsOf(ast.name).join(".").toUpperCase();
  if (name === "GROUP_ID" && ast.args.length === 0) {
    const texts = sets.map(String);
    return valueBySet(
      texts.map((text, id) => id - texts.indexOf(text)),
      keys.length,
    );
  }
  if ((name !== "GROUPING" && name !== "GROUPING_ID") || ast.args.length === 0) return undefined;
  const asked = ast.args.map((arg) => {
    const key = keyWrittenAs(arg, groups, scope);
    if (key === undefined) throw new SqlError(`The arguments of ${name} must be keys of GROUP BY.`, { span: arg.span });
    return key;
  });
  return valueBySet(
    sets.map((set) => asked.reduce((bits, key) => bits * 2 + Number(!set.includes(key)), 0)),
    keys.length,
  );
}

function notGrouped(expr: Expr, select: Ast.Select, input: LogicalNode): SqlError {
  const name = printExpr(expr, namesOf(input));
  const message = `${name} is neither in GROUP BY nor inside an aggregate.`;
  const positions = (select.groupBy ?? []).flatMap((item) => {
    const meant = item.kind === "number" ? select.items[Number(item.text) - 1]?.expression : undefined;
    return meant && meant.kind !== "star" ? [{ span: item.span, text: printExpression(meant) }] : [];
  });
  if (positions.length > 0) {
    const keys = positions.map((edit) => edit.text).join(", ");
    return new SqlError(`${message} In Flink, a number in GROUP BY is a constant, not a position.`, {
      span: positions[0].span,
      hint: `Write GROUP BY ${keys}.`,
      fix: { title: `Group by ${keys}`, edits: positions },
    });
  }
  const end = select.groupBy?.at(-1)?.span.end;
  return new SqlError(message, {
    span: expr.span,
    hint: `Add it to GROUP BY, or pick one value for each group, as in MAX(${name}).`,
    fix: end === undefined ? undefined : replaceWith({ start: end, end }, `, ${name}`, `Add ${name} to GROUP BY`),
  });
}
