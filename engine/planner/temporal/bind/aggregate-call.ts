import type { AggregateFunction } from "../../../functions/declaration";
import type * as Ast from "../../../sql/ast";
import { SqlError } from "../../../sql/error";
import { partsOf } from "../../binder/syntax-tools";
import { bindOrNull, findFunction } from "../../expressions/bind";
import { resolveAggregate } from "../../expressions/build";
import type { ResolvedCall } from "../../expressions/expr";
import type { Scope } from "../../expressions/scope";
import { spanOf } from "./syntax";

export function aggregateCalled(call: Ast.Call, scope: Scope): AggregateFunction | undefined {
  const found = findFunction(partsOf(call.name), call.name.span, scope);
  return found?.kind === "aggregate" ? found : undefined;
}

/** `place` is "with OVER", say: neither there nor in a pattern does a call take FILTER. */
export function bindUngroupedAggregate(
  fn: AggregateFunction,
  call: Ast.Call,
  scope: Scope,
  { place, canBeEmpty }: { readonly place: string; readonly canBeEmpty: boolean },
): ResolvedCall<AggregateFunction> {
  const span = spanOf(call, scope);
  if (call.filter) {
    throw new SqlError(`FILTER cannot be used ${place}.`, {
      span: spanOf(call.filter, scope),
      hint: `Put the condition inside: ${fn.name}(CASE WHEN condition THEN value END).`,
    });
  }
  if (call.withinGroup) throw new SqlError(`WITHIN GROUP cannot be used ${place}.`, { span });
  if (fn.name === "COUNT" && call.args.length === 0) throw new SqlError("COUNT needs an argument, or a *.", { span });
  const [first] = call.args;
  const countsRows = fn.name === "COUNT" && call.args.length === 1 && first.kind === "star" && !first.qualifier.length;
  const args = countsRows ? [] : call.args.map((arg) => bindOrNull(arg, scope));
  return resolveAggregate(fn, args, { warn: scope.warn, span, canBeEmpty });
}
