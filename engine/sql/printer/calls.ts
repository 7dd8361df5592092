import type { Call, FrameBound, JsonBehavior, JsonPathCall, OrderItem, TableArgument, WindowSpec } from "../ast";
import { CONTEXT_VARIABLES } from "../keywords";
import { dataTypeText } from "./data-types";
import { expressionText, listText } from "./expressions";
import { queryText } from "./queries";
import { namesText, spaced, type Style } from "./style";

/** Arguments with a keyword in front of each but the first. */
function separated(...keywords: string[]): (args: readonly string[]) => string {
  return (args) => args.map((arg, i) => (i === 0 ? arg : spaced(keywords[i - 1], arg))).join(" ");
}

function jsonObject([onNull, ...entries]: readonly string[]): string {
  const pairs = entries.flatMap((key, i) => (i % 2 === 0 ? [`KEY ${key} VALUE ${entries[i + 1]}`] : []));
  return spaced(pairs.join(", "), onNull);
}

function jsonArray([onNull, ...items]: readonly string[]): string {
  return items.length === 0 ? "" : `${items.join(", ")} ${onNull}`;
}

/** Undoes what the parser made of special syntax. */
const SPECIAL_SYNTAX: ReadonlyMap<string, (args: readonly string[]) => string> = new Map([
  ["EXTRACT", separated("FROM")],
  ["FLOOR", separated("TO")],
  ["CEIL", separated("TO")],
  ["CEILING", separated("TO")],
  ["TRIM", separated("", "FROM")],
  ["POSITION", separated("IN", "FROM")],
  ["OVERLAY", separated("PLACING", "FROM", "FOR")],
  ["JSON_OBJECT", jsonObject],
  ["JSON_OBJECTAGG", jsonObject],
  ["JSON_ARRAY", jsonArray],
  ["JSON_ARRAYAGG", jsonArray],
]);

function invocationText({ name: { parts, span }, args, distinct, span: whole }: Call, style: Style): string {
  const texts = args.map((arg) => expressionText(arg, style));
  const keyword = parts.length === 1 && !parts[0].quoted ? parts[0].name.toUpperCase() : "";
  if (keyword === "OVERLAPS") return `(${texts[0]}, ${texts[1]}) OVERLAPS (${texts[2]}, ${texts[3]})`;
  const name = parts.length === 1 ? style.functionName(parts[0]) : namesText(parts, style, ".");
  if (CONTEXT_VARIABLES.has(keyword) && span.end === whole.end) return name;
  return `${name}(${spaced(distinct && "DISTINCT", SPECIAL_SYNTAX.get(keyword)?.(texts) ?? texts.join(", "))})`;
}

export function callText(call: Call, style: Style): string {
  const { semantics, nullTreatment, withinGroup, filter, over } = call;
  const onlyNamed = over?.base && over.base.span.end === over.span.end;
  return spaced(
    semantics,
    invocationText(call, style),
    nullTreatment && `${nullTreatment} NULLS`,
    withinGroup && `WITHIN GROUP (ORDER BY ${orderText(withinGroup, style)})`,
    filter && `FILTER (WHERE ${expressionText(filter, style)})`,
    over && `OVER ${onlyNamed ? style.name(over.base.name) : windowText(over, style)}`,
  );
}

export function orderText(items: readonly OrderItem[], style: Style): string {
  return items
    .map(({ expression, descending, nulls }) =>
      spaced(expressionText(expression, style), descending && "DESC", nulls && `NULLS ${nulls}`),
    )
    .join(", ");
}

/** `PARTITION BY … ORDER BY …`, each only if it has keys. */
export function partitionAndOrder(
  { partitionBy, orderBy }: Pick<WindowSpec, "partitionBy" | "orderBy">,
  style: Style,
): string {
  return spaced(
    partitionBy.length > 0 && `PARTITION BY ${listText(partitionBy, style)}`,
    orderBy.length > 0 && `ORDER BY ${orderText(orderBy, style)}`,
  );
}

export function windowText(window: WindowSpec, style: Style): string {
  const { base, frame } = window;
  const bound = ({ side, offset }: FrameBound): string =>
    side === "CURRENT ROW" ? side : `${offset ? expressionText(offset, style) : "UNBOUNDED"} ${side}`;
  const frameText = frame && `${frame.unit} BETWEEN ${bound(frame.start)} AND ${bound(frame.end)}`;
  return `(${spaced(base && style.name(base.name), partitionAndOrder(window, style), frameText)})`;
}

export function jsonPathText(call: JsonPathCall, style: Style): string {
  const behavior = (clause: JsonBehavior | undefined, event: string): string | undefined =>
    clause && spaced(clause.action, clause.value && expressionText(clause.value, style), "ON", event);
  const inside = spaced(
    listText([call.input, call.path], style),
    call.returning && `RETURNING ${dataTypeText(call.returning, style)}`,
    call.wrapper && spaced(call.wrapper !== "WITHOUT" && "WITH", call.wrapper, "ARRAY WRAPPER"),
    behavior(call.onEmpty, "EMPTY"),
    behavior(call.onError, "ERROR"),
  );
  return `${call.name}(${inside})`;
}

export function tableArgumentText({ query, partitionBy, orderBy }: TableArgument, style: Style): string {
  return spaced(
    query.kind === "explicit-table" ? queryText(query, style) : `(${queryText(query, style)})`,
    partitionBy.length > 0 && `PARTITION BY (${listText(partitionBy, style)})`,
    orderBy.length > 0 && `ORDER BY (${orderText(orderBy, style)})`,
  );
}
