import type { FunctionDeclaration } from "../../functions/declaration";
import { findBuiltIn } from "../../functions/registry";
import { signaturesOf } from "../../functions/signature";
import type { Call, Expression, JsonBehavior, JsonPathCall, Name } from "../../sql/ast";
import { SqlError } from "../../sql/error";
import type { Span } from "../../sql/span";
import { notNull, STRING, SYMBOL } from "../../types/logical-type";
import { resolveType } from "../../types/resolve";
import { call, callFunction, type BuildContext } from "./build";
import { literal, type Expr } from "./expr";
import type { Scope } from "./scope";
import { unknownFunction } from "./unknown-function";

export type Bind = (node: Expression) => Expr;

/** Declarations that only their own syntax can reach, which gives their arguments the shape that they rely on. */
const OPERATOR = /[^\w$]|^(CASE|IN|AND|OR|NOT|ITEM|CAST|TRY_CAST|LIKE|SIMILAR)$/i;

export function symbol(name: string): Expr {
  return literal(name, SYMBOL);
}

/** The function of the catalog or the built-in that a name means. */
export function findFunction(parts: readonly string[], span: Span, scope: Scope): FunctionDeclaration | undefined {
  const isCallable = parts.length === 1 && !OPERATOR.test(parts[0]);
  return scope.findFunction?.(parts, span) ?? (isCallable ? findBuiltIn(parts[0]) : undefined);
}

/** Like `findFunction`, but an unknown name is an error that suggests the nearest. */
export function requireFunction(name: Name, scope: Scope): FunctionDeclaration {
  const parts = name.parts.map((part) => part.name);
  const fn = findFunction(parts, name.span, scope);
  if (!fn) throw unknownFunction(parts, name.span, scope.functionNames?.() ?? []);
  return fn;
}

/** Puts arguments written as `name => value` in the order of the parameters. */
export function positionalArguments(fn: FunctionDeclaration, args: readonly Expression[]): readonly Expression[] {
  const named = args.filter((arg) => arg.kind === "named-argument");
  if (named.length === 0) return args;
  const { span } = named[0];
  if (fn.category !== "user") throw new SqlError(`${fn.name} takes its arguments by position, not by name.`, { span });
  if (named.length < args.length) throw new SqlError("Name all the arguments of a call, or none.", { span });
  const order = signaturesOf(fn)[0].map((parameter) => parameter.name);
  const values = order.flatMap((name) => named.find((arg) => arg.name.name === name)?.value ?? []);
  if (values.length === named.length && values.length === order.length) return values;
  throw new SqlError(`${fn.name} needs each of its parameters named once: ${order.join(", ")}.`, { span });
}

function misplaced(fn: FunctionDeclaration, node: Call): SqlError | undefined {
  const { span } = node;
  if (fn.kind === "table") {
    const hint = `Join it to the rows: FROM t, LATERAL TABLE(${fn.name}(…)).`;
    return new SqlError(`${fn.name} gives rows, so it cannot stand for a value.`, { span, hint });
  }
  if (fn.kind === "aggregate") {
    if (fn.onlyOver && !node.over) return new SqlError(`${fn.name} needs an OVER clause.`, { span });
    return new SqlError(`${fn.name}${node.over ? " with OVER" : ""} combines rows, which is not possible here.`, {
      span,
      hint: node.over
        ? "Work it out in a subquery first."
        : "Filter on it with HAVING, or work it out in a subquery first.",
    });
  }
  const clauses = { OVER: node.over, DISTINCT: node.distinct, FILTER: node.filter, "WITHIN GROUP": node.withinGroup };
  const [clause] = Object.entries({ ...clauses, NULLS: node.nullTreatment }).find(([, given]) => given) ?? [];
  return clause
    ? new SqlError(`${fn.name} is not an aggregate function, so it takes no ${clause}.`, { span })
    : undefined;
}

export function bindCall(node: Call, scope: Scope, context: BuildContext, bind: Bind): Expr {
  const fn = requireFunction(node.name, scope);
  const error = misplaced(fn, node);
  if (error || fn.kind !== "scalar") throw error;
  const args = positionalArguments(fn, node.args).map(bind);
  if (fn.category === "user") return callFunction(fn, args, context);

  const name = node.name.parts[0].name.toUpperCase();
  if ((name === "FLOOR" || name === "CEIL" || name === "CEILING") && args[1]?.type.kind === "SYMBOL") {
    return call(`${name === "FLOOR" ? name : "CEIL"} TO`, args, context);
  }
  if (name === "UNIX_TIMESTAMP" && args.length === 0) return call("UNIX_TIMESTAMP NOW", args, context);
  if (name === "CURRENT_WATERMARK" && args.length === 1 && !scope.isRowtime?.(args[0])) {
    throw new SqlError("CURRENT_WATERMARK needs an event-time attribute.", {
      span: node.args[0].span,
      hint: "Pass the column that the table's WATERMARK clause is for.",
    });
  }
  if (name === "CURRENT_DATABASE" && args.length === 0 && scope.database !== undefined) {
    return { ...literal(scope.database, notNull(STRING), context.span), computed: true };
  }
  return callFunction(fn, args, context, name);
}

function isNamed(node: Expression | undefined, pattern: RegExp): boolean {
  return node?.kind === "call" && node.name.parts.length === 1 && pattern.test(node.name.parts[0].name);
}

export function checkJsonPlacement(node: Call, parent: Expression | undefined): void {
  if (!isNamed(node, /^JSON$/i) || isNamed(parent, /^JSON_(OBJECT|ARRAY)$/i)) return;
  throw new SqlError("JSON(…) can stand only as a value of JSON_OBJECT or JSON_ARRAY.", { span: node.span });
}

/** Lays the clauses of JSON_EXISTS, JSON_VALUE and JSON_QUERY out as arguments, with their defaults filled in. */
export function bindJsonPath(node: JsonPathCall, context: BuildContext, bind: Bind): Expr {
  const action = (behavior: JsonBehavior | undefined, otherwise = "NULL"): Expr =>
    symbol(behavior?.action ?? otherwise);
  const withDefault = (behavior: JsonBehavior | undefined): Expr[] => [
    action(behavior),
    behavior?.value ? bind(behavior.value) : literal(null, STRING),
  ];
  const returning = literal(null, node.returning ? resolveType(node.returning) : STRING, node.returning?.span);
  const clauses = {
    JSON_EXISTS: () => [action(node.onError, "FALSE")],
    JSON_VALUE: () => [returning, ...withDefault(node.onEmpty), ...withDefault(node.onError)],
    JSON_QUERY: () => [returning, symbol(node.wrapper ?? "WITHOUT"), action(node.onEmpty), action(node.onError)],
  };
  return call(node.name, [bind(node.input), bind(node.path), ...clauses[node.name]()], context);
}
