import type { Call, Expression, Name, Query } from "../ast";
import type { Span } from "../span";
import { QueryParen } from "../tokens";
import {
  act,
  after,
  closed,
  comesNext,
  first,
  here,
  list,
  oneOf,
  optional,
  optionalBranch,
  optionalPick,
  parenthesized,
  peek,
  read,
  rule,
  since,
  when,
} from "./dsl";
import { expression } from "./expressions";
import { columnName, dottedName, identifier } from "./names";
import { explicitTable, select, subquery } from "./queries";
import { orderItem, orderItems, windowReference } from "./windows";

/** A call that special syntax stands for. */
export function callOf(name: string, nameSpan: Span, args: readonly Expression[], span: Span): Call {
  const parts = [{ kind: "identifier", name, quoted: false, span: nameSpan }] as const;
  return { kind: "call", name: { kind: "name", parts, span: nameSpan }, args, span };
}

export function symbol(name: string, span: Span): Expression {
  return { kind: "symbol", name, span };
}

/** One item, or several in parentheses: a bare comma would start the next argument. */
function oneOrSeveral<T>(what: string, item: () => T): T[] {
  return oneOf(what, [first(() => parenthesized(() => list(item))), () => [item()]]);
}

const tableSemantics = rule("tableSemantics", (query: Query, start: number): Expression => {
  const partitionBy =
    after("PARTITION BY", () => oneOrSeveral("a column name", () => dottedName("a column name"))) ?? [];
  const orderBy = after("ORDER BY", () => oneOrSeveral("a sort key", orderItem)) ?? [];
  return { kind: "table-argument", query, partitionBy, orderBy, span: since(start) };
});

const descriptor = rule("descriptor", (): Expression => {
  const start = here();
  read("DESCRIPTOR");
  const columns = parenthesized(() => optional("a column name", () => list(columnName))) ?? [];
  return { kind: "descriptor", columns, span: since(start) };
});

/** Whether PARTITION BY follows the parentheses that come next. */
function isPartitioned(): boolean {
  let ahead = 1;
  for (let depth = 1; depth > 0 && peek(ahead) !== "EOF";) {
    const next = peek(++ahead);
    if (next === "(" || next === ")") depth += next === "(" ? 1 : -1;
  }
  return peek(ahead + 1) === "PARTITION";
}

function argumentValue(): Expression {
  const start = here();
  return oneOf<Expression>("an expression", [
    when(() => peek(2) === "(", descriptor),
    when(
      () => comesNext(QueryParen) && isPartitioned(),
      () => tableSemantics(subquery(), start),
    ),
    expression,
    () => tableSemantics(explicitTable(), start),
    () => ({ kind: "subquery", query: select(), span: since(start) }),
    () => read("DEFAULT") && symbol("DEFAULT", since(start)),
    () => read("*") && { kind: "star", qualifier: [], span: since(start) },
  ]);
}

const argument = rule("argument", (): Expression => {
  const start = here();
  const name = optional(
    "a parameter name",
    () => closed(identifier(), "=>"),
    () => peek(2) === "=>",
  );
  const value = argumentValue();
  return name ? { kind: "named-argument", name, value, span: since(start) } : value;
});

function nullTreatment(gate: () => boolean): Call["nullTreatment"] {
  return optionalBranch<Call["nullTreatment"]>(
    { "IGNORE NULLS": () => "IGNORE", "RESPECT NULLS": () => "RESPECT" },
    gate,
  );
}

export const argumentList = rule("argumentList", (name: Name): Call => {
  read("(");
  const distinct = optionalPick("DISTINCT", "ALL") === "DISTINCT" || undefined;
  const args = optional("an expression", () => list(argument)) ?? [];
  const isArrayAgg = (): boolean => name.parts[0].name.toUpperCase() === "ARRAY_AGG";
  const inner = { nullTreatment: nullTreatment(isArrayAgg), withinGroup: after("ORDER BY", orderItems, isArrayAgg) };
  read(")");
  return act(() => ({ kind: "call", name, args, distinct, ...inner, span: since(name.span.start) }));
});

/** What may follow the arguments of an aggregate. */
export const callClauses = rule("callClauses", (base: Call): Call => {
  const treatment = nullTreatment(() => peek(2) === "NULLS");
  const withinGroup = after("WITHIN GROUP", () => parenthesized(() => read("ORDER BY") && orderItems()));
  const filter = after("FILTER", () => parenthesized(() => read("WHERE") && expression()));
  const over = after("OVER", windowReference);
  if (!treatment && !withinGroup && !filter && !over) return base;
  return act(() => ({
    ...base,
    nullTreatment: treatment ?? base.nullTreatment,
    withinGroup: withinGroup ?? base.withinGroup,
    filter,
    over,
    span: since(base.span.start),
  }));
});

export function call(name: Name): Call {
  return callClauses(argumentList(name));
}
