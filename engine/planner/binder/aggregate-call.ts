import type * as Ast from "../../sql/ast";
import { SqlError } from "../../sql/error";
import { typeText } from "../../types/text";
import { bindCondition, bindExpression, findFunction, positionalArguments } from "../expressions/bind";
import { call as callOf, resolveAggregate } from "../expressions/build";
import type { Expr } from "../expressions/expr";
import type { Scope } from "../expressions/scope";
import type { AggregateCall } from "../terms";
import { findCalls, partsOf } from "./syntax-tools";

/** An aggregate call whose arguments are not yet columns. */
export interface BoundAggregateCall extends Omit<AggregateCall, "args" | "filter"> {
  readonly args: readonly Expr[];
  readonly filter?: Expr;
}

/** The outermost calls of aggregate functions. An OVER call is not one, though its arguments may hold some. */
export function aggregateCalls(root: unknown, scope: Scope): Ast.Call[] {
  return findCalls(
    root,
    (call) => !call.over && findFunction(partsOf(call.name), call.span, scope)?.kind === "aggregate",
  );
}

export function bindAggregateCall(call: Ast.Call, scope: Scope, global: boolean): BoundAggregateCall {
  const { span } = call;
  const fn = findFunction(partsOf(call.name), span, scope);
  if (fn?.kind !== "aggregate") throw new Error("Not an aggregate call.");
  if (fn.onlyOver)
    throw new SqlError(`${fn.name} needs an OVER clause.`, {
      span,
      hint: `Write ${fn.name}(…) OVER (PARTITION BY … ORDER BY …).`,
    });
  if (call.withinGroup && fn.name === "ARRAY_AGG") {
    scope.warn({
      message: "ARRAY_AGG ignores its ORDER BY, here and in Flink: elements stand in their order of arrival.",
      span,
      hint: "Sort the result with ARRAY_SORT.",
    });
  } else if (call.withinGroup)
    throw new SqlError(`${fn.name} takes no WITHIN GROUP in Flink: it sees rows in their order of arrival.`, { span });
  if (call.nullTreatment && fn.name !== "ARRAY_AGG")
    throw new SqlError(`${fn.name} takes no ${call.nullTreatment} NULLS in Flink.`, { span });
  const [nested] = [
    ...aggregateCalls([call.args, call.filter], scope),
    ...findCalls([call.args, call.filter], (inner) => inner.over !== undefined),
  ];
  if (nested) {
    throw new SqlError("An aggregate cannot hold another aggregate or an OVER call.", {
      span: nested.span,
      hint: "Compute the inner one in a subquery.",
    });
  }

  const filter = call.filter && callOf("IS TRUE", [bindCondition(call.filter, scope, "FILTER")]);
  const written = positionalArguments(fn, argumentsOf(call, fn.name)).map((arg) => bindExpression(arg, scope));
  const { args, type } = resolveAggregate(fn, written, {
    warn: scope.warn,
    span,
    canBeEmpty: global || filter !== undefined,
  });
  const distinct = call.distinct === true && fn.name !== "MIN" && fn.name !== "MAX";
  const uncomparable = distinct ? args.find((arg) => ["ROW", "MAP", "MULTISET"].includes(arg.type.kind)) : undefined;
  if (uncomparable)
    throw new SqlError(`An aggregate cannot take DISTINCT values of ${typeText(uncomparable.type)} in Flink.`, {
      span,
    });
  const countsRows =
    fn.name === "COUNT" &&
    !distinct &&
    args.every((arg) => !arg.type.nullable && (arg.kind === "column" || arg.kind === "literal"));
  return {
    function: fn,
    args: countsRows ? [] : args,
    distinct,
    ignoreNulls: call.nullTreatment === "IGNORE",
    filter,
    type,
  };
}

function argumentsOf({ args, span }: Ast.Call, name: string): readonly Ast.Expression[] {
  if (name !== "COUNT") return args;
  if (args.length !== 1) {
    const hint =
      args.length === 0
        ? "Write COUNT(*)."
        : "To count combinations, join them in one string, or count the rows of a SELECT DISTINCT.";
    throw new SqlError("COUNT takes one argument in Flink.", { span, hint });
  }
  return args[0].kind === "star" && args[0].qualifier.length === 0 ? [] : args;
}
