// Makes checked expressions: for the binder, and for planner rules that need new ones.
import type {
  AggregateFunction,
  CallSite,
  Declaration,
  ScalarFunction,
  TableFunction,
} from "../../functions/declaration";
import { comparedTypes } from "../../functions/operators/comparable";
import { builtIn } from "../../functions/registry";
import { replaceWith, SqlError, type Warn } from "../../sql/error";
import { nearest } from "../../sql/nearest";
import { nameText } from "../../sql/quote";
import type { Span } from "../../sql/span";
import { canCast } from "../../types/cast-rules";
import { nullable, withNullable, type LogicalType } from "../../types/logical-type";
import { isComposite, isNumeric, isTimestamp, sameType } from "../../types/predicates";
import { shapeText } from "../../types/text";
import { clusterWarning } from "./cluster-warnings";
import { argumentOf, FALSE, isCall, TRUE, type Call, type Expr, type ResolvedCall } from "./expr";
import { foldNode } from "./fold";
import { checkArgumentCount, checkSize } from "./limits";
import { matchSignature } from "./signatures";

/** A `Scope` will do. Without a zone, constants that depend on it are left to be worked out when the job runs. */
export interface BuildContext {
  readonly zone?: string;
  readonly warn?: Warn;
  readonly span?: Span;
  readonly legacyCast?: boolean;
}

function scalar(name: string): ScalarFunction {
  const fn = builtIn(name);
  if (fn.kind !== "scalar") throw new Error(`${name} is not a scalar function.`);
  return fn;
}

/** Also takes on the nullability of the target's parts, since a declaration may give an argument's type as its result. */
function coerceArgument(arg: Expr, to: LogicalType, zone: string | undefined): Expr {
  const coerced = coerce(arg, to, zone);
  return isComposite(to) ? { ...coerced, type: withNullable(to, coerced.type.nullable) } : coerced;
}

/** Checks the arguments, casts them as the declaration asks, and works out the declared result type. */
function resolve(
  fn: Declaration,
  written: readonly Expr[],
  context: BuildContext,
  name = fn.name,
): { args: readonly Expr[]; type: LogicalType } {
  const { span, zone, warn = () => undefined } = context;
  const writtenTypes = written.map((arg) => arg.type);
  let args = written;
  const site = (): CallSite => ({ name, args: args.map(argumentOf), writtenTypes, span, warn });
  const castTo = (types: readonly (LogicalType | undefined)[]): Expr[] =>
    args.map((arg, i) => (types[i] ? coerceArgument(arg, types[i], zone) : arg));
  try {
    checkArgumentCount(name, args.length, span);
    args = castTo(matchSignature(fn, site()));
    if (fn.coerce) args = castTo(fn.coerce(site()));
    return { type: typeof fn.returns === "function" ? fn.returns(site()) : fn.returns, args };
  } catch (error) {
    throw error instanceof SqlError ? error.at(span) : error;
  }
}

function withNullability(type: LogicalType, rule: ScalarFunction["nullable"], byDefault: boolean): LogicalType {
  return rule === "declared" ? type : withNullable(type, rule === "always" || (rule !== "never" && byDefault));
}

function anyNullable(args: readonly Expr[]): boolean {
  return args.some((arg) => arg.type.nullable);
}

function finish(node: Call, { zone, warn }: BuildContext, written = node.args): Expr {
  checkSize(node);
  const result = foldNode(node, zone);
  const warning = warn && clusterWarning(node, written, result);
  if (warning) warn(warning);
  return result;
}

/** `name` is the spelling that was used, if the function has several. */
export function callFunction(fn: ScalarFunction, written: readonly Expr[], context: BuildContext, name?: string): Expr {
  const { args, type } = resolve(fn, written, context, name);
  const result = withNullability(type, fn.nullable, anyNullable(args));
  return finish({ kind: "call", fn, args, type: result, span: context.span }, context, written);
}

/** Calls a built-in function or operator. */
export function call(name: string, args: readonly Expr[], context: BuildContext = {}): Expr {
  return callFunction(scalar(name), args, context, name);
}

/** `canBeEmpty`: whether the aggregate can be asked for its value over no rows at all. */
export function resolveAggregate(
  fn: AggregateFunction,
  written: readonly Expr[],
  context: BuildContext & { readonly canBeEmpty: boolean },
): ResolvedCall<AggregateFunction> {
  const { args, type } = resolve(fn, written, context);
  const result = withNullability(type, fn.nullable, context.canBeEmpty || anyNullable(args));
  const prepared = fn.prepareLast ? [...args.slice(0, -1), call(fn.prepareLast, args.slice(-1), context)] : args;
  return { fn, args: prepared, type: result, span: context.span };
}

export function resolveTableCall(
  fn: TableFunction,
  written: readonly Expr[],
  context: BuildContext,
): ResolvedCall<TableFunction> {
  return { fn, ...resolve(fn, written, context), span: context.span };
}

function connect(name: "AND" | "OR", neutral: Expr, exprs: readonly Expr[]): Expr {
  const terms = exprs
    .flatMap((expr) => (isCall(expr, name) ? expr.args : [expr]))
    .filter((term) => !(term.kind === "literal" && term.value === (name === "AND")));
  return terms.length < 2 ? (terms[0] ?? neutral) : call(name, terms);
}

export function and(exprs: readonly Expr[]): Expr {
  return connect("AND", TRUE, exprs);
}

export function or(exprs: readonly Expr[]): Expr {
  return connect("OR", FALSE, exprs);
}

export function not(expr: Expr): Expr {
  return call("NOT", [expr]);
}

/** An implicit cast, which the caller knows to be allowed. It keeps the expression's nullability. */
export function coerce(expr: Expr, to: LogicalType, zone?: string): Expr {
  if (sameType(expr.type, to)) return expr;
  const type = withNullable(to, expr.type.nullable);
  const converted = finish({ kind: "call", fn: scalar("CAST"), args: [expr], type, span: expr.span }, { zone });
  return converted.kind === "literal" && expr.kind === "literal"
    ? { ...converted, computed: expr.computed }
    : converted;
}

function castAdvice(from: LogicalType, to: LogicalType): string | undefined {
  if (isTimestamp(from) && isNumeric(to)) return "For seconds since 1970, use UNIX_TIMESTAMP(CAST(time AS STRING)).";
  if (isNumeric(from) && isTimestamp(to))
    return "Use TO_TIMESTAMP_LTZ(n, 0) for seconds since 1970, and 3 for milliseconds.";
  return undefined;
}

/** An explicit CAST or TRY_CAST. */
export function cast(
  expr: Expr,
  to: LogicalType,
  context: BuildContext = {},
  name: "CAST" | "TRY_CAST" = "CAST",
): Expr {
  const { span = expr.span } = context;
  if (!canCast(expr.type, to)) {
    const message = `${shapeText(expr.type)} cannot be cast to ${shapeText(to)}.`;
    throw new SqlError(message, { span, hint: castAdvice(expr.type, to) });
  }
  const type = withNullable(to, expr.type.nullable || name === "TRY_CAST");
  return finish(
    { kind: "call", fn: scalar(context.legacyCast ? "LEGACY_CAST" : name), args: [expr], type, span },
    context,
  );
}

/** Casts two expressions so that their values have one form, as the keys of a join must. */
export function unifyForComparison(a: Expr, b: Expr, context: BuildContext = {}): [Expr, Expr] {
  try {
    const [left = a.type, right = b.type] = comparedTypes(argumentOf(a), argumentOf(b));
    return [coerce(a, left, context.zone), coerce(b, right, context.zone)];
  } catch (error) {
    throw error instanceof SqlError ? error.at(context.span ?? b.span) : error;
  }
}

export function fieldAt(row: Expr, index: number, span = row.span): Expr {
  if (row.type.kind !== "ROW") throw new Error("Only a ROW has fields.");
  const { type } = row.type.fields[index];
  return foldNode(
    { kind: "field", index, args: [row], type: row.type.nullable ? nullable(type) : type, span },
    undefined,
  );
}

/** `span` is that of the field's name. */
export function accessField(row: Expr, name: string, span?: Span): Expr {
  if (row.type.kind !== "ROW") {
    const hint = row.type.kind === "MAP" ? `Read a map's value with ['${name}'].` : undefined;
    throw new SqlError(`A value of type ${shapeText(row.type)} has no fields, so none named ${name}.`, { span, hint });
  }
  const names = row.type.fields.map((field) => field.name);
  const whole = span && row.span ? { start: Math.min(row.span.start, span.start), end: span.end } : span;
  if (names.includes(name)) return fieldAt(row, names.indexOf(name), whole);
  const near = nearest(name, names);
  const isNameAlone = span && span.end - span.start <= name.length + 2;
  throw new SqlError(`This row has no field ${name}.`, {
    span,
    hint: near ? `Did you mean ${near}?` : `Its fields are ${names.join(", ")}.`,
    fix: near && isNameAlone ? replaceWith(span, nameText(near)) : undefined,
  });
}
