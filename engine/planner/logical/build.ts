import type { Span } from "../../sql/span";
import { findBuiltIn } from "../../functions/registry";
import { BIGINT, notNull, nullable, type LogicalType } from "../../types/logical-type";
import { and, resolveAggregate } from "../expressions/build";
import { conjuncts, literal, sameExpr, type Expr } from "../expressions/expr";
import type { AggregateCall, JoinType } from "../terms";
import { allColumns, columnOf, joinedFields, nullableField, projectedField, range } from "./columns";
import type { Aggregate, Join, LogicalNode, Project, Union, Values } from "./nodes";

/** A column without a name keeps the input's, or gets one that no user would write. */
export function project(
  input: LogicalNode,
  expressions: readonly Expr[],
  names: readonly (string | undefined)[] = [],
  span: Span | undefined = input.span,
): Project {
  const fields = expressions.map((expr, i) => projectedField(expr, names[i], input.fields, i));
  return { kind: "project", inputs: [input], fields, expressions, span };
}

/** Where each expression is found in `base`, which gains those that it lacks. */
export function placeIn(base: Expr[], expressions: readonly Expr[]): number[] {
  return expressions.map((expr) => {
    const found = base.findIndex((candidate) => sameExpr(candidate, expr));
    return found === -1 ? base.push(expr) - 1 : found;
  });
}

/** Makes each expression a column, appending to the input's those that are not one already. */
export function withColumns(
  input: LogicalNode,
  expressions: readonly Expr[],
): { node: LogicalNode; columns: number[] } {
  const projection = allColumns(input);
  const columns = placeIn(projection, expressions);
  return { node: projection.length > input.fields.length ? project(input, projection) : input, columns };
}

export function filter(
  input: LogicalNode,
  conditions: readonly Expr[],
  span: Span | undefined = input.span,
): LogicalNode {
  const terms = conditions.flatMap(conjuncts);
  return terms.length === 0
    ? input
    : { kind: "filter", inputs: [input], fields: input.fields, condition: and(terms), span };
}

export function join(
  type: JoinType,
  left: LogicalNode,
  right: LogicalNode,
  conditions: readonly Expr[],
  span?: Span,
): Join {
  const fields = joinedFields(type, left.fields, right.fields);
  return { kind: "join", type, inputs: [left, right], fields, condition: and(conditions), span };
}

export function aggregate(
  input: LogicalNode,
  keys: readonly number[],
  calls: readonly AggregateCall[],
  span?: Span,
): Aggregate {
  const results = calls.map((call, i) => ({ name: `$f${keys.length + i}`, type: call.type }));
  const fields = [...keys.map((key) => input.fields[key]), ...results];
  return { kind: "aggregate", inputs: [input], fields, keys, calls, span };
}

/** The inputs have columns of one type each, but for nullability. */
export function union(inputs: readonly LogicalNode[], span?: Span): Union {
  const fields = inputs[0].fields.map((field, i) => {
    const canBeNull = inputs.some((input) => input.fields[i].type.nullable);
    return canBeNull ? nullableField(field) : field;
  });
  return { kind: "union", inputs, fields, span };
}

export function distinct(input: LogicalNode, span?: Span): Aggregate {
  return aggregate(input, range(input.fields.length), [], span);
}

/** One row of no columns: what a SELECT without FROM reads. */
export function unitRow(span?: Span): Values {
  return { kind: "values", inputs: [], fields: [], rows: [[]], span };
}

export function isUnitRow(node: LogicalNode): boolean {
  return node.kind === "values" && node.fields.length === 0 && node.rows.length === 1;
}

/** A call of a built-in aggregate function on columns of `input`. */
export function builtInCall(
  name: string,
  input: LogicalNode,
  args: readonly number[],
  canBeEmpty: boolean,
): AggregateCall {
  const fn = findBuiltIn(name);
  if (fn?.kind !== "aggregate") throw new Error(`${name} is not an aggregate function.`);
  const operands = args.map((index) => columnOf(input, index));
  const { type } = resolveAggregate(fn, operands, { warn: () => undefined, span: input.span, canBeEmpty });
  return { function: fn, args, distinct: false, ignoreNulls: false, type };
}

export function bigintLiteral(value: number): Expr {
  return literal(value, notNull(BIGINT));
}

export function nullOf(type: LogicalType): Expr {
  return literal(null, nullable(type));
}
