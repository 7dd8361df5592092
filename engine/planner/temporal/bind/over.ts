import type { AggregateFunction } from "../../../functions/declaration";
import type * as Ast from "../../../sql/ast";
import { SqlError } from "../../../sql/error";
import type { Span } from "../../../sql/span";
import { isOrdered } from "../../../types/compare";
import { nullable, type LogicalType } from "../../../types/logical-type";
import { isString } from "../../../types/predicates";
import { typeText } from "../../../types/text";
import { partsOf } from "../../binder/syntax-tools";
import { bindExpression } from "../../expressions/bind";
import { column, type Expr, type ResolvedCall } from "../../expressions/expr";
import type { Scope } from "../../expressions/scope";
import { placeIn, project } from "../../logical/build";
import { allColumns } from "../../logical/columns";
import type { LogicalNode } from "../../logical/nodes";
import type { Binding, Extension, Ranking } from "../../temporal-hooks";
import type { Over } from "../nodes";
import type { Frame, OverCall, OverWindow } from "../terms";
import { aggregateCalled, bindUngroupedAggregate } from "./aggregate-call";
import { bindFrame, checkNamedWindows, resolveWindow } from "./over-window";
import { sortKeyOf, spanOf } from "./syntax";

interface BoundCall {
  readonly window: OverWindow;
  readonly trailing: boolean;
  readonly call: OverCall;
  readonly type: LogicalType;
  readonly span: Span;
}

/** Makes an expression a column of the input, and gives its place. */
type Place = (expr: Expr) => number;

const RANKS = ["ROW_NUMBER", "RANK", "DENSE_RANK", "PERCENT_RANK", "CUME_DIST"] as const;

/** Stacks an `over` node on the input for each window that the calls use. */
export function bindOver(
  calls: readonly Ast.Call[],
  select: Ast.Select,
  input: LogicalNode,
  scope: Scope,
  { batch }: Binding,
): Extension {
  checkNamedWindows(select.windows);
  const projection = allColumns(input);
  const place: Place = (expr) => placeIn(projection, [expr])[0];
  const bound = calls.map((call) => bindCall(call, select.windows, scope, place));
  if (!batch) bound.forEach(({ call }, i) => checkStreamDefault(calls[i], call, projection, scope));
  let node: LogicalNode = projection.length > input.fields.length ? project(input, projection) : input;
  const values = new Map<BoundCall, Expr>();
  for (const siblings of groupAlike(bound, ({ window }) => ({
    ...window,
    partitionBy: [...window.partitionBy].sort(),
  }))) {
    const distinct = groupAlike(siblings, ({ call }) => call);
    distinct.sort(([a], [b]) => Number(b.call.kind === "aggregate") - Number(a.call.kind === "aggregate"));
    const fields = [...node.fields];
    for (const equals of distinct) {
      const { type, span } = equals[0];
      for (const call of equals) values.set(call, column(fields.length, type, span));
      fields.push({ name: `$f${fields.length}`, type });
    }
    const [{ window, trailing, span }] = siblings;
    const own = distinct.map(([{ call }]) => call);
    node = { kind: "over", inputs: [node], fields, window, calls: own, trailing, select: select.span, span };
  }
  return { node, values: bound.map((call) => values.get(call) as Expr) };
}

function groupAlike<T>(items: readonly T[], likeness: (item: T) => object): T[][] {
  const groups = new Map<string, T[]>();
  const text = (key: string, value: unknown): unknown =>
    typeof value === "number"
      ? String(value)
      : key === "function"
        ? ((value as AggregateFunction).name ?? value)
        : value;
  for (const item of items) {
    const key = JSON.stringify(likeness(item), text);
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return [...groups.values()];
}

function bindCall(ast: Ast.Call, named: readonly Ast.NamedWindow[], scope: Scope, place: Place): BoundCall {
  const span = spanOf(ast, scope);
  const fn = aggregateCalled(ast, scope);
  if (fn === undefined) {
    throw new SqlError(`${partsOf(ast.name).join(".")} is no aggregate or window function, so it cannot take OVER.`, {
      span,
    });
  }
  const spec = resolveWindow(ast.over as Ast.WindowSpec, named);
  const sortValues = spec.orderBy.map((item) => bindSortValue(item.expression, scope));
  const frame = frameOf(fn, spec, sortValues, scope);
  // A constant neither splits rows nor orders them.
  const varies = (expr: Expr): boolean => expr.kind !== "literal";
  const keys = spec.partitionBy.map((key) => bindExpression(key, scope));
  const orderBy = spec.orderBy.flatMap((item, i) =>
    varies(sortValues[i]) ? sortKeyOf(item, place(sortValues[i])) : [],
  );
  const window = {
    partitionBy: [...new Set(keys.filter(varies).map(place))],
    orderBy: orderBy.filter((key, i) => orderBy.findIndex(({ column }) => column === key.column) === i),
    frame,
  };
  const bounded = [spec.frame?.start, spec.frame?.end].some((bound) => bound?.offset !== undefined);
  const resolved = bindUngroupedAggregate(fn, ast, scope, { place: "with OVER", canBeEmpty: bounded });
  const call = overCall(ast, resolved, place);
  if (call.kind === "rank" && window.orderBy.length === 0) {
    throw new SqlError(`${fn.name} needs an ORDER BY in its window, and one that is not constant.`, { span });
  }
  const trailing = !spec.frame || (spec.frame.start.side === "PRECEDING" && spec.frame.end.side === "CURRENT ROW");
  return { window, trailing, call, type: resolved.type, span };
}

function bindSortValue(node: Ast.Expression, scope: Scope): Expr {
  const value = bindExpression(node, scope);
  if (isOrdered(value.type)) return value;
  throw new SqlError(`Values of ${typeText(value.type)} have no order.`, { span: spanOf(node, scope) });
}

function frameOf(fn: AggregateFunction, spec: Ast.WindowSpec, orderBy: readonly Expr[], scope: Scope): Frame {
  if (spec.frame && fn.onlyOver) {
    throw new SqlError(`${fn.name} goes by a row's place in its partition, so its window takes no ROWS or RANGE.`, {
      span: spanOf(spec.frame, scope),
    });
  }
  if (spec.frame) return bindFrame(spec.frame, orderBy, scope);
  return {
    unit: fn.name === "ROW_NUMBER" ? "rows" : "range",
    start: -Infinity,
    end: orderBy.length > 0 ? 0 : Infinity,
  };
}

function overCall(ast: Ast.Call, { fn, args, type, span }: ResolvedCall<AggregateFunction>, place: Place): OverCall {
  const ignoreNulls = ast.nullTreatment === "IGNORE";
  if (ast.nullTreatment && !["LAG", "LEAD", "ARRAY_AGG"].includes(fn.name)) {
    throw new SqlError(`${fn.name} takes neither IGNORE NULLS nor RESPECT NULLS.`, { span });
  }
  if (/^JSON_(ARRAY|OBJECT)AGG$/.test(fn.name)) throw new SqlError(`${fn.name} cannot take OVER.`, { span });
  if (!fn.onlyOver) {
    const call = { function: fn, args: args.map(place), distinct: ast.distinct ?? false, ignoreNulls, type };
    return { kind: "aggregate", call };
  }
  if (ast.distinct) throw new SqlError(`${fn.name} takes no DISTINCT.`, { span });
  const rank = RANKS.find((name) => name === fn.name);
  if (rank) return { kind: "rank", function: rank };
  const [value, offset, fallback] = [args[0], args.at(1), args.at(2)];
  if (fn.name === "NTILE" && value.kind === "literal") return { kind: "ntile", buckets: Number(value.value) };
  const fixed = offset === undefined ? 1 : offset.kind === "literal" ? offset.value : null;
  return {
    kind: "offset",
    function: fn.name === "LAG" ? "LAG" : "LEAD",
    value: place(value),
    distance: typeof fixed === "number" ? fixed : { column: place(offset as Expr) },
    fallback: fallback && place(fallback),
    ignoreNulls,
  };
}

/** On a stream, Flink does not cast the default of LAG. */
function checkStreamDefault({ args }: Ast.Call, call: OverCall, columns: readonly Expr[], scope: Scope): void {
  if (call.kind !== "offset" || call.fallback === undefined) return;
  const [wanted, given] = [columns[call.value].type, bindExpression(args[2], scope).type];
  if (given.kind === wanted.kind || (isString(given) && isString(wanted))) return;
  const [wantedText, givenText] = [wanted, given].map((type) => typeText(nullable(type)));
  throw new SqlError(`The default of ${call.function} is ${givenText}, but on a stream it must be ${wantedText}.`, {
    span: spanOf(args[2], scope),
    hint: `CAST it to ${wantedText}.`,
  });
}

/** Whether another window of the same SELECT is worked out below this one. */
export function followsSibling(node: Over): boolean {
  let below = node.inputs[0];
  while (below.kind === "project") below = below.inputs[0];
  return below.kind === "over" && below.select === node.select;
}

export function rankingOf(node: LogicalNode): Ranking | undefined {
  if (node.kind !== "over" || node.calls.length > 1 || followsSibling(node)) return undefined;
  const [call] = node.calls;
  if (call.kind !== "rank" || call.function === "PERCENT_RANK" || call.function === "CUME_DIST") return undefined;
  return { function: call.function, partitionBy: node.window.partitionBy, orderBy: node.window.orderBy };
}
