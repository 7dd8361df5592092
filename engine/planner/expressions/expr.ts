import type { AggregateFunction, Argument, ScalarFunction, TableFunction } from "../../functions/declaration";
import type { Span } from "../../sql/span";
import { sameValue } from "../../types/identity";
import type { LogicalType } from "../../types/logical-type";
import { sameType } from "../../types/predicates";
import type { Value } from "../../types/value";

interface Typed {
  readonly type: LogicalType;
  /** Where it was written in the statement being run. It plays no part in equality. */
  readonly span?: Span;
}

export interface Literal extends Typed {
  readonly kind: "literal";
  readonly value: Value;
  /** Set if it was worked out from other constants. */
  readonly computed?: boolean;
}

/** A column of the input row. Over a join, the right side's columns follow the left's. */
export interface ColumnRef extends Typed {
  readonly kind: "column";
  readonly index: number;
}

/** A column of an enclosing query; `depth` is 1 for the nearest. The planner removes these before code is generated. */
export interface OuterRef extends Typed {
  readonly kind: "outer";
  readonly depth: number;
  readonly index: number;
}

/**
 * Operators are calls too, named `AND`, `OR` (any number of arguments), `NOT`, `=`, `<>`, `<`, `<=`, `>`, `>=`, `+`,
 * `-`, `*`, `/`, `%`, `NEGATE`, `IS NULL`, `IS NOT NULL`, `IS [NOT] TRUE`, `IS [NOT] FALSE`, `IS [NOT] DISTINCT FROM`,
 * `IN` (a value, then constants), `CASE` (when, then, ..., else), `CAST`, `TRY_CAST` (to the call's type), `ROW`,
 * `ARRAY`, `MAP` and `ITEM`. BETWEEN is an AND of comparisons. Implicit casts are spelled out, so both sides of a
 * comparison have values of one form.
 */
export interface Call extends Typed {
  readonly kind: "call";
  readonly fn: ScalarFunction;
  readonly args: readonly Expr[];
}

/** A field of the ROW in `args[0]`. */
export interface FieldAccess extends Typed {
  readonly kind: "field";
  readonly index: number;
  readonly args: readonly Expr[];
}

/** The planner turns these into joins. `args` is the left side of IN, SOME or ALL, one for each column. */
export interface Subquery<Plan = unknown> extends Typed {
  readonly kind: "subquery";
  readonly form: "scalar" | "exists" | "in" | "some" | "all";
  /** The comparison of SOME or ALL. */
  readonly comparison?: string;
  readonly plan: Plan;
  readonly args: readonly Expr[];
}

/** Stands for something that a scope took over, such as an OVER call, until that scope replaces it. */
export interface Placeholder<Payload = unknown> extends Typed {
  readonly kind: "placeholder";
  readonly label: string;
  /** Compared by identity. */
  readonly payload: Payload;
  readonly args: readonly Expr[];
}

/** A typed expression with its names resolved. Immutable, and shallow enough to walk by recursion. */
export type Expr = Literal | ColumnRef | OuterRef | Call | FieldAccess | Subquery | Placeholder;

/** A checked call of an aggregate or table function, with implicit casts applied to its arguments. */
export interface ResolvedCall<F extends AggregateFunction | TableFunction> extends Typed {
  readonly fn: F;
  readonly args: readonly Expr[];
}

export function literal(value: Value, type: LogicalType, span?: Span): Literal {
  return { kind: "literal", value, type, span };
}

export function column(index: number, type: LogicalType, span?: Span): ColumnRef {
  return { kind: "column", index, type, span };
}

export const TRUE: Literal = literal(true, { kind: "BOOLEAN", nullable: false });
export const FALSE: Literal = literal(false, { kind: "BOOLEAN", nullable: false });

/** Whether it calls the built-in function or operator `name`. */
export function isCall<Name extends string>(expr: Expr, name: Name): expr is Call & { fn: { name: Name } } {
  return expr.kind === "call" && expr.fn.name === name && expr.fn.category !== "user";
}

/** What a function's declaration gets to see of an expression. */
export function argumentOf(expr: Expr): Argument {
  const { type, span } = expr;
  if (expr.kind === "literal") return { type, span, value: expr.value, computed: expr.computed };
  return { type, span, callee: expr.kind === "call" ? expr.fn.name : undefined };
}

export function childrenOf(expr: Expr): readonly Expr[] {
  return "args" in expr ? expr.args : [];
}

/** Visits parents before children. */
export function visit(expr: Expr, visitor: (node: Expr) => void): void {
  visitor(expr);
  for (const child of childrenOf(expr)) visit(child, visitor);
}

export function contains(expr: Expr, test: (node: Expr) => boolean): boolean {
  if (test(expr)) return true;
  for (const child of childrenOf(expr)) if (contains(child, test)) return true;
  return false;
}

/** Replaces, from the top down, each node for which `replace` gives one. A replacement is not looked into. */
export function rewrite(expr: Expr, replace: (node: Expr) => Expr | undefined): Expr {
  const replacement = replace(expr);
  if (replacement) return replacement;
  if (!("args" in expr)) return expr;
  const args: Expr[] = [];
  for (const arg of expr.args) args.push(rewrite(arg, replace));
  return args.every((arg, i) => arg === expr.args[i]) ? expr : { ...expr, args };
}

export function mapColumns(expr: Expr, replace: (ref: ColumnRef) => Expr): Expr {
  return rewrite(expr, (node) => (node.kind === "column" ? replace(node) : undefined));
}

export function shiftColumns(expr: Expr, by: number): Expr {
  return mapColumns(expr, (ref) => ({ ...ref, index: ref.index + by }));
}

/** The input columns that it reads, added to `into`. */
export function columnsOf(expr: Expr, into = new Set<number>()): Set<number> {
  visit(expr, (node) => node.kind === "column" && into.add(node.index));
  return into;
}

export function isDeterministic(expr: Expr): boolean {
  return !contains(expr, (node) => node.kind === "call" && node.fn.deterministic === false);
}

/** The terms of an AND: none for TRUE, and the expression itself for anything else. */
export function conjuncts(expr: Expr): Expr[] {
  if (expr.kind === "literal" && expr.value === true) return [];
  return isCall(expr, "AND") ? expr.args.flatMap(conjuncts) : [expr];
}

export function sameExpr(a: Expr, b: Expr): boolean {
  if (a === b) return true;
  if (!sameNode(a, b)) return false;
  const [left, right] = [childrenOf(a), childrenOf(b)];
  if (left.length !== right.length) return false;
  for (let i = 0; i < left.length; i++) if (!sameExpr(left[i], right[i])) return false;
  return true;
}

function sameNode(a: Expr, b: Expr): boolean {
  switch (a.kind) {
    case "literal":
      return b.kind === a.kind && sameType(a.type, b.type) && sameValue(a.value, b.value);
    case "column":
    case "field":
      return b.kind === a.kind && a.index === b.index;
    case "outer":
      return b.kind === a.kind && a.index === b.index && a.depth === b.depth;
    case "call":
      return b.kind === a.kind && a.fn === b.fn && sameType(a.type, b.type);
    case "subquery":
      return b.kind === a.kind && a.plan === b.plan && a.form === b.form && a.comparison === b.comparison;
    case "placeholder":
      return b.kind === a.kind && a.payload === b.payload && a.label === b.label;
  }
}
