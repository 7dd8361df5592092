// Finds how far apart a join's condition lets the times of its two sides be.
import { MILLIS_PER_DAY } from "../../../types/calendar";
import { isTimestamp } from "../../../types/predicates";
import { isCall, type Expr } from "../../expressions/expr";
import type { Field } from "../../field";

/** A comparison of a time attribute from each side: `lower <= left - right <= upper`, of which one may be infinite. */
export interface TimeBound {
  readonly term: Expr;
  readonly left: number;
  readonly right: number;
  readonly lower: number;
  readonly upper: number;
  /** If not, the bounds are only wide enough, and the term must still be tested. */
  readonly exact: boolean;
}

/** A time attribute moved by some amount from `least` to `most`. The two differ for months, say. */
interface Shifted {
  readonly column: number;
  readonly least: number;
  readonly most: number;
}

const MIRRORED: Readonly<Record<string, string>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "=" };

export function timeBoundOf(term: Expr, fields: readonly Field[], leftWidth: number): TimeBound | undefined {
  if (term.kind !== "call" || !Object.hasOwn(MIRRORED, term.fn.name)) return undefined;
  const [first, second] = term.args.map((arg) => shiftedTime(arg, fields));
  if (!first || !second || first.column < leftWidth === second.column < leftWidth) return undefined;
  if (fields[first.column].time !== fields[second.column].time) return undefined;
  const mirrored = second.column < leftWidth;
  const [left, right] = mirrored ? [second, first] : [first, second];
  const operator = mirrored ? MIRRORED[term.fn.name] : term.fn.name;
  const [least, most] = [right.least - left.most, right.most - left.least];
  return {
    term,
    left: left.column,
    right: right.column - leftWidth,
    lower: operator.startsWith("<") ? -Infinity : operator === ">" ? least + 1 : least,
    upper: operator.startsWith(">") ? Infinity : operator === "<" ? most - 1 : most,
    exact: least === most,
  };
}

function shiftedTime(expr: Expr, fields: readonly Field[]): Shifted | undefined {
  if (expr.kind === "column") return fields[expr.index].time && { column: expr.index, least: 0, most: 0 };
  if (expr.kind !== "call" || !isTimestamp(expr.type)) return undefined;
  const time = expr.args.find((arg) => isTimestamp(arg.type));
  const inner = time && shiftedTime(time, fields);
  if (inner === undefined) return undefined;
  const [least, most] = shiftOf(expr, time as Expr) ?? [];
  if (least === undefined || most === undefined) return undefined;
  return { column: inner.column, least: inner.least + least, most: inner.most + most };
}

function shiftOf(expr: Expr, time: Expr): readonly [least: number, most: number] | undefined {
  if (isCall(expr, "CAST") && isTimestamp(expr.type)) return [1 - 10 ** Math.max(0, 3 - expr.type.precision), 0];
  if (!isCall(expr, "+") && !isCall(expr, "-")) return undefined;
  const amount = expr.args.find((arg) => arg !== time);
  if (amount?.kind !== "literal" || amount.value === null) return undefined;
  const signed = Number(amount.value) * (isCall(expr, "-") ? -1 : 1);
  if (amount.type.kind === "INTERVAL_DAY_TIME") return [signed, signed];
  const [short, long] = [28, 31].map((days) => signed * days * MILLIS_PER_DAY);
  return [Math.min(short, long), Math.max(short, long)];
}
