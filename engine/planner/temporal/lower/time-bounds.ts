// Finds how far apart a join's condition lets the times of its two sides be.
import { UNIT_MILLIS, UNIT_MONTHS } from "../../../functions/time/units";
import { MILLIS_PER_DAY } from "../../../types/calendar";
import { isTimestamp } from "../../../types/predicates";
import { isCall, type Call, type Expr } from "../../expressions/expr";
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

type Shift = readonly [least: number, most: number];

function shiftOf(expr: Call, time: Expr): Shift | undefined {
  if (isCall(expr, "CAST") && isTimestamp(expr.type)) return [1 - 10 ** Math.max(0, 3 - expr.type.precision), 0];
  const operands = expr.args.filter((arg) => arg !== time);
  const constants = operands.flatMap((arg) => (arg.kind === "literal" && arg.value !== null ? [arg.value] : []));
  if (constants.length < operands.length) return undefined;
  if (isCall(expr, "TIMESTAMPADD")) {
    const [unit, count] = [String(constants[0]), Number(constants[1])];
    const months = UNIT_MONTHS[unit];
    return months ? byMonths(count * months) : byMillis(count * (UNIT_MILLIS[unit] ?? 1));
  }
  if (expr.fn.name !== "+" && expr.fn.name !== "-") return undefined;
  const amount = Number(constants[0]) * (expr.fn.name === "-" ? -1 : 1);
  return operands[0].type.kind === "INTERVAL_YEAR_MONTH" ? byMonths(amount) : byMillis(amount);
}

function byMillis(millis: number): Shift {
  return [millis, millis];
}

function byMonths(months: number): Shift {
  const [short, long] = [28, 31].map((days) => months * days * MILLIS_PER_DAY);
  return [Math.min(short, long), Math.max(short, long)];
}
