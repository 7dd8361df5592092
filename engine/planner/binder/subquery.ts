import type * as Ast from "../../sql/ast";
import { SqlError } from "../../sql/error";
import { counted } from "../../sql/wording";
import { BOOLEAN, notNull, nullable, withNullable } from "../../types/logical-type";
import { bindExpression } from "../expressions/bind";
import { call, not } from "../expressions/build";
import type { Expr, Subquery } from "../expressions/expr";
import type { Scope } from "../expressions/scope";
import { columnOf } from "../logical/columns";
import type { LogicalNode } from "../logical/nodes";
import { checkKeyTypes } from "./join-keys";
import { bindQuery } from "./query";
import type { Surroundings } from "./surroundings";

const OPPOSITES: Readonly<Record<Ast.ComparisonOperator, Ast.ComparisonOperator>> = {
  "=": "<>",
  "<>": "=",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

/** Undefined unless the node is a subquery. `x op ALL` becomes `NOT (x opposite SOME)`, and `= SOME` becomes IN. */
export function bindSubquery(node: Ast.Expression, scope: Scope, inside: Surroundings): Expr | undefined {
  const span = inside.origin ?? node.span;
  switch (node.kind) {
    case "exists":
      return {
        kind: "subquery",
        form: "exists",
        plan: bindQuery(node.query, inside),
        args: [],
        type: notNull(BOOLEAN),
        span,
      };
    case "subquery": {
      const plan = bindQuery(node.query, inside);
      if (plan.fields.length !== 1)
        throw new SqlError(`A subquery that stands for a value must give 1 column, not ${plan.fields.length}.`, {
          span,
        });
      return { kind: "subquery", form: "scalar", plan, args: [], type: nullable(plan.fields[0].type), span };
    }
    case "in-query": {
      const test = bindComparison(node, "=", scope, inside);
      return node.negated ? not(test) : test;
    }
    case "quantified":
      return node.quantifier === "SOME"
        ? bindComparison(node, node.operator, scope, inside)
        : not(bindComparison(node, OPPOSITES[node.operator], scope, inside));
    default:
      return undefined;
  }
}

function bindComparison(
  { operand, query, span }: Ast.InQuery | Ast.Quantified,
  comparison: string,
  scope: Scope,
  inside: Surroundings,
): Subquery<LogicalNode> {
  const plan = bindQuery(query, inside);
  const args = (operand.kind === "row" && plan.fields[0].type.kind !== "ROW" ? operand.items : [operand]).map((item) =>
    bindExpression(item, scope),
  );
  if (args.length !== plan.fields.length) {
    throw new SqlError(
      `The subquery gives ${counted(plan.fields.length, "column")}, but is compared with ${args.length}.`,
      {
        span,
      },
    );
  }
  if (args.length > 1 && comparison !== "=")
    throw new SqlError("Several columns can be compared with a subquery only for equality.", { span });
  const tests = args.map((arg, i) => call(comparison, [arg, columnOf(plan, i)], { ...scope, span }));
  if (comparison === "=") args.forEach((arg, i) => checkKeyTypes(arg, columnOf(plan, i), span));
  const type = withNullable(
    BOOLEAN,
    tests.some((test) => test.type.nullable),
  );
  return {
    kind: "subquery",
    form: comparison === "=" ? "in" : "some",
    comparison,
    plan,
    args,
    type,
    span: inside.origin ?? span,
  };
}
