import { addExact, divideRounded, fitPrecision, rescale, subtractExact } from "../../types/decimal";
import { integerWrapper } from "../../types/integer";
import { decimal, type LogicalType } from "../../types/logical-type";
import { isInteger } from "../../types/predicates";
import type { Integer, Value } from "../../types/value";
import { aggregateFunctions, type Accumulator, type BoundAggregate, type CallSite } from "../declaration";
import { COUNT } from "./count";

type Sum<T> = Required<Omit<Accumulator<T>, "parts" | "size">>;

/** The sum of exact numbers has no bound here: only the result is held to its type. */
const EXACT_SUM: Sum<Integer> = {
  create: () => 0,
  add: (sum, term) => addExact(sum, term as Integer),
  retract: (sum, term) => subtractExact(sum, term as Integer),
  merge: addExact,
  value: (sum) => sum,
  copy: (sum) => sum,
};

type Rounding = (value: number) => number;

/** What must follow each step of arithmetic in a FLOAT or a DOUBLE. */
export function roundingOf(type: LogicalType): Rounding {
  return type.kind === "FLOAT" ? Math.fround : Number;
}

function floatingSum(zero: number, round: Rounding): Sum<number> {
  return {
    create: () => zero,
    add: (sum, term) => round(sum + (term as number)),
    retract: (sum, term) => round(sum - (term as number)),
    merge: (sum, later) => round(sum + later),
    value: (sum) => sum,
    copy: (sum) => sum,
  };
}

/** A sum with the count of its terms. */
function total<T>(sum: Sum<T>, value: (sum: T, count: number) => Value): Accumulator<readonly [T, number]> {
  return {
    create: () => [sum.create(), 0],
    add: (state, term) => [sum.add(state[0], term), state[1] + 1],
    retract: (state, term) => [sum.retract(state[0], term), state[1] - 1],
    merge: (state, later) => [sum.merge(state[0], later[0]), state[1] + later[1]],
    value: (state) => value(state[0], state[1]),
    parts: { each: [sum, COUNT], value },
  };
}

function sum({ type }: BoundAggregate, ifEmpty: 0 | null): Accumulator {
  if (type.kind === "DECIMAL")
    return total(EXACT_SUM, (sum, count) => (count === 0 ? ifEmpty : fitPrecision(sum, type.precision)));
  if (!isInteger(type)) {
    // Adding to -0 changes nothing, not even the sign of a zero.
    const zero = ifEmpty ?? -0;
    return total(floatingSum(zero, roundingOf(type)), (sum, count) => (count === 0 ? ifEmpty : sum));
  }
  const wrap = integerWrapper(type.kind);
  return total(EXACT_SUM, (sum, count) => (count === 0 ? ifEmpty : wrap(sum)));
}

function average({ args, type }: BoundAggregate): Accumulator {
  if (isInteger(type))
    return total(EXACT_SUM, (sum, count) => (count === 0 ? null : divideRounded(sum, count, "down")));
  const from = args[0].type;
  if (type.kind === "DECIMAL" && from.kind === "DECIMAL") {
    return total(EXACT_SUM, (sum, count) =>
      count === 0 ? null : fitPrecision(divideRounded(rescale(sum, from.scale, type.scale), count), type.precision),
    );
  }
  // The mean of FLOATs is worked out in DOUBLE.
  const round = roundingOf(type);
  return total(floatingSum(0, Number), (sum, count) => (count === 0 ? null : round(sum / count)));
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
