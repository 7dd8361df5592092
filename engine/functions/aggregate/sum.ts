import { addExact, divideRounded, fitPrecision, rescale, subtractExact } from "../../types/decimal";
import { integerWrapper } from "../../types/integer";
import { decimal, type LogicalType } from "../../types/logical-type";
import { isInteger } from "../../types/predicates";
import type { Integer, Value } from "../../types/value";
import { aggregateFunctions, type Accumulator, type BoundAggregate, type CallSite } from "../declaration";

/** The sum of exact numbers has no bound here: only the result is held to its type. */
interface Total<Sum> {
  sum: Sum;
  count: number;
}

function copyTotal<Sum>({ sum, count }: Total<Sum>): Total<Sum> {
  return { sum, count };
}

function exactTotal(value: (total: Total<Integer>) => Value): Accumulator<Total<Integer>> {
  return {
    create: () => ({ sum: 0, count: 0 }),
    add(total, term) {
      total.sum = addExact(total.sum, term as Integer);
      total.count++;
      return total;
    },
    retract(total, term) {
      total.sum = subtractExact(total.sum, term as Integer);
      total.count--;
      return total;
    },
    merge(total, later) {
      total.sum = addExact(total.sum, later.sum);
      total.count += later.count;
      return total;
    },
    value,
    copy: copyTotal,
  };
}

type Rounding = (value: number) => number;

/** What must follow each step of arithmetic in a FLOAT or a DOUBLE. */
export function roundingOf(type: LogicalType): Rounding {
  return type.kind === "FLOAT" ? Math.fround : Number;
}

function floatingTotal(
  zero: number,
  round: Rounding,
  value: (total: Total<number>) => Value,
): Accumulator<Total<number>> {
  return {
    create: () => ({ sum: zero, count: 0 }),
    add(total, term) {
      total.sum = round(total.sum + (term as number));
      total.count++;
      return total;
    },
    retract(total, term) {
      total.sum = round(total.sum - (term as number));
      total.count--;
      return total;
    },
    merge(total, later) {
      total.sum = round(total.sum + later.sum);
      total.count += later.count;
      return total;
    },
    value,
    copy: copyTotal,
  };
}

function sum({ type }: BoundAggregate, ifEmpty: 0 | null): Accumulator {
  if (type.kind === "DECIMAL") {
    return exactTotal((total) => (total.count === 0 ? ifEmpty : fitPrecision(total.sum, type.precision)));
  }
  if (!isInteger(type)) {
    // Adding to -0 changes nothing, not even the sign of a zero.
    const zero = ifEmpty ?? -0;
    return floatingTotal(zero, roundingOf(type), (total) => (total.count === 0 ? ifEmpty : total.sum));
  }
  const wrap = integerWrapper(type.kind);
  return exactTotal((total) => (total.count === 0 ? ifEmpty : wrap(total.sum)));
}

function average({ args, type }: BoundAggregate): Accumulator {
  if (isInteger(type)) {
    return exactTotal((total) => (total.count === 0 ? null : divideRounded(total.sum, total.count, "down")));
  }
  const from = args[0].type;
  if (type.kind === "DECIMAL" && from.kind === "DECIMAL") {
    return exactTotal((total) => {
      if (total.count === 0) return null;
      return fitPrecision(divideRounded(rescale(total.sum, from.scale, type.scale), total.count), type.precision);
    });
  }
  // The mean of FLOATs is worked out in DOUBLE.
  const round = roundingOf(type);
  return floatingTotal(0, Number, (total) => (total.count === 0 ? null : round(total.sum / total.count)));
}

function sumType({ args: [{ type }] }: CallSite): LogicalType {
  return type.kind === "DECIMAL" ? decimal(38, type.scale) : type;
}

export function meanType({ args: [{ type }] }: CallSite): LogicalType {
  return type.kind === "DECIMAL" ? decimal(38, Math.max(6, type.scale)) : type;
}

export const summingAggregates = aggregateFunctions([
  {
    name: "SUM",
    signatures: ["value: numeric"],
    summary: "The sum, in the type of the values: integers wrap around, and a DECIMAL past 38 digits is NULL.",
    example: ["SELECT SUM(n) FROM (VALUES (1), (2), (4)) AS t (n)", "7"],
    returns: sumType,
    accumulator: (call) => sum(call, null),
  },
  {
    name: "$SUM0",
    signatures: ["value: numeric"],
    syntax: ["`$SUM0`(value)"],
    summary: "Like SUM, but 0 rather than NULL when there are no values.",
    example: ["SELECT `$SUM0`(n) FROM (VALUES (CAST(NULL AS INT))) AS t (n)", "0"],
    returns: sumType,
    nullable: "never",
    accumulator: (call) => sum(call, 0),
  },
  {
    name: "AVG",
    signatures: ["value: numeric"],
    summary: "The mean; that of integers is an integer, cut toward zero.",
    example: ["SELECT AVG(n) FROM (VALUES (1.0), (2.0)) AS t (n)", "1.500000"],
    returns: meanType,
    accumulator: average,
  },
]);
