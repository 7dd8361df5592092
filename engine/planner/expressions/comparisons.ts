// The predicates that are made of comparisons: = between rows, BETWEEN and IN.
import { sharedType } from "../../functions/conditional/shared-type";
import { commonType } from "../../types/common-type";
import { STRING } from "../../types/logical-type";
import { isComposite, isExact, isFloating, isString } from "../../types/predicates";
import { call, coerce, fieldAt, unifyForComparison, type BuildContext } from "./build";
import { inListWarning } from "./cluster-warnings";
import { argumentOf, isCall, sameExpr, type Expr } from "./expr";

/** The values of a row that is written out, which is compared field by field. */
function writtenFields(expr: Expr): readonly Expr[] | undefined {
  if (isCall(expr, "ROW")) return expr.args;
  const isConstant = expr.kind === "literal" && expr.value !== null;
  return isConstant && expr.type.kind === "ROW" ? expr.type.fields.map((_, i) => fieldAt(expr, i)) : undefined;
}

function connect(name: "AND" | "OR", terms: readonly Expr[], context: BuildContext): Expr {
  return terms.length === 1 ? terms[0] : call(name, terms, context);
}

/** `=`, which between two written rows is NULL if a field is and no other field differs. */
export function equals(a: Expr, b: Expr, context: BuildContext): Expr {
  const [left, right] = [writtenFields(a), writtenFields(b)];
  if (!left || left.length !== right?.length) return call("=", [a, b], context);
  const terms = left.map((field, i) => call("=", [field, right[i]], context));
  return connect("AND", terms, context);
}

export function between(value: Expr, low: Expr, high: Expr, symmetric: boolean, context: BuildContext): Expr {
  const within = (from: Expr, to: Expr): Expr =>
    call("AND", [call(">=", [value, from], context), call("<=", [value, to], context)], context);
  return symmetric ? call("OR", [within(low, high), within(high, low)], context) : within(low, high);
}

/** Gives what an OR of `=` gives, except that strings and other types are cast to the type of the left side. */
export function inList(value: Expr, list: readonly Expr[], context: BuildContext): Expr {
  const typed = list.filter(({ type }) => type.kind !== "NULL");
  const listType = typed.length > 0 && sharedType(typed.map(argumentOf), commonType, "The values of IN");
  const mixesStrings = listType && value.type.kind !== "NULL" && isString(listType) !== isString(value.type);
  const members = mixesStrings ? list.map((member) => likeValue(member, value, context)) : list;
  const warning = inListWarning(value, list, context.span);
  if (warning) context.warn?.(warning);
  const hashed = members.length > 1 && !isComposite(value.type) && hashedList(value, members, context);
  if (hashed) return hashed;
  const tests = members.map((member) => equals(value, member, context));
  return connect("OR", tests, context);
}

function likeValue(member: Expr, value: Expr, context: BuildContext): Expr {
  // This refuses the types that cannot be compared at all.
  unifyForComparison(value, member, context);
  return coerce(member, isString(value.type) ? STRING : value.type, context.zone);
}

/** A lookup in a set, if all members are constants and can be given one form without changing any answer. */
function hashedList(value: Expr, members: readonly Expr[], context: BuildContext): Expr | undefined {
  const types = members.map(({ type }) => type);
  const shared = types.every((type) => isExact(type) || type.kind === "NULL") ? commonType(types) : undefined;
  const alike = shared && !isFloating(value.type) ? members.map((member) => coerce(member, shared)) : members;
  const pairs = alike.map((member) => unifyForComparison(value, member, context));
  const [[left]] = pairs;
  if (!pairs.every(([side, member]) => member.kind === "literal" && sameExpr(side, left))) return undefined;
  return call("IN", [left, ...pairs.map(([, member]) => member)], context);
}
