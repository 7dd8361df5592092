import { isCall, sameExpr, type Expr } from "../expressions/expr";
import type { JoinType } from "../terms";

/** The operators that Flink's optimiser knows to give NULL for a NULL argument. */
const STRICT = new Set([
  "=",
  "<>",
  "<",
  "<=",
  ">",
  ">=",
  "+",
  "-",
  "*",
  "/",
  "%",
  "MOD",
  "NEGATE",
  "NOT",
  "CAST",
  "LIKE",
  "SIMILAR",
  "FLOOR",
  "CEIL",
  "EXTRACT",
  "TRIM",
]);

/** A filter that no padded row can pass makes the padding pointless, and with it the retractions that it causes. */
export function narrowedJoinType(type: JoinType, filter: readonly Expr[], leftWidth: number): JoinType {
  const dropsPadding = (isPadded: (column: number) => boolean): boolean =>
    withoutRangeTests(filter).some((term) => cannotHold(term, isPadded));
  if (type !== "left" && type !== "right" && type !== "full") return type;
  const padsLeft = type !== "left" && !dropsPadding((column) => column < leftWidth);
  const padsRight = type !== "right" && !dropsPadding((column) => column >= leftWidth);
  if (padsLeft) return padsRight ? "full" : "right";
  return padsRight ? "left" : "inner";
}

/** What a term compares with constants, if that is all it does. */
function testedValue(term: Expr): Expr | undefined {
  if (term.kind !== "call") return undefined;
  if (term.fn.name === "AND" || term.fn.name === "OR") {
    const [first, ...others] = term.args.map(testedValue);
    return first && others.every((other) => other && sameExpr(first, other)) ? first : undefined;
  }
  const variable = term.args.filter((arg) => arg.kind !== "literal");
  return /^[<=>]+$/.test(term.fn.name) && variable.length === 1 ? variable[0] : undefined;
}

/** Flink merges several comparisons of one value with constants into a range test, and cannot see through that. */
function withoutRangeTests(terms: readonly Expr[]): Expr[] {
  const tested = terms.map(testedValue);
  return terms.filter((term, i) => {
    const value = tested[i];
    return !value || (!isCall(term, "OR") && !tested.some((other, j) => j !== i && other && sameExpr(value, other)));
  });
}

function cannotHold(condition: Expr, isPadded: (column: number) => boolean): boolean {
  if (condition.kind !== "call") return isNull(condition, isPadded);
  switch (condition.fn.name) {
    case "AND":
    case "IS TRUE":
      return condition.args.some((arg) => cannotHold(arg, isPadded));
    case "OR":
      return condition.args.every((arg) => cannotHold(arg, isPadded));
    case "IS NOT NULL":
    case "IS FALSE":
      return isNull(condition.args[0], isPadded);
    default:
      return isNull(condition, isPadded);
  }
}

function isNull(expr: Expr, isPadded: (column: number) => boolean): boolean {
  if (expr.kind === "column") return isPadded(expr.index);
  if (expr.kind !== "call" || expr.fn.category === "user") return false;
  const { name } = expr.fn;
  if (name === "AND" || name === "OR") return expr.args.every((arg) => isNull(arg, isPadded));
  return STRICT.has(name) && expr.args.some((arg) => isNull(arg, isPadded));
}
