import {
  addExact,
  decimalToDouble,
  digitsOf,
  divideRounded,
  doubleToDecimal,
  fitPrecision,
  multiplyExact,
  rescale,
  subtractExact,
} from "../../types/decimal";
import { productType } from "../../types/decimal-types";
import { integerWrapper } from "../../types/integer";
import type { IntegerKind, LogicalType } from "../../types/logical-type";
import { isInteger, type TypeOf } from "../../types/predicates";
import { toInteger, type Integer, type Value } from "../../types/value";
import { aggregateFunctions, type Accumulator, type BoundAggregate } from "../declaration";
import { meanType, roundingOf } from "./sum";

interface Moments<N> {
  sum: N;
  squares: N;
  count: number;
}

/** The arithmetic of one numeric type. */
interface Arithmetic<N> {
  add(a: N, b: N): N;
  subtract(a: N, b: N): N;
  square(value: N): N;
  /** (squares - sum * sum / count) / divisor, or its root. */
  spread(moments: Moments<N>, divisor: number, root: boolean): Value;
}

function integerArithmetic(kind: IntegerKind): Arithmetic<Integer> {
  const wrap = integerWrapper(kind);
  return {
    add: addExact,
    subtract: subtractExact,
    square: (value) => multiplyExact(value, value),
    spread({ sum, squares, count }, divisor, root) {
      // Dividing once, at the end, keeps the result exact up to the final cut.
      const deviations = subtractExact(multiplyExact(squares, count), multiplyExact(sum, sum));
      const variance = divideRounded(deviations, multiplyExact(count, divisor), "down");
      if (variance <= 0) return 0;
      return wrap(root ? toInteger(BigInt(Math.floor(Math.sqrt(Number(variance))))) : variance);
    },
  };
}

/** Rounds where Flink does: each product and quotient has the scale of a product of two results. */
function decimalArithmetic(from: LogicalType, type: TypeOf<"DECIMAL">): Arithmetic<Integer> {
  const productScale = 2 * digitsOf(from).scale;
  const { scale } = digitsOf(productType(type, type));
  const square = (value: Integer): Integer => rescale(multiplyExact(value, value), productScale, scale);
  return {
    add: addExact,
    subtract: subtractExact,
    square,
    spread({ sum, squares, count }, divisor, root) {
      const variance = divideRounded(subtractExact(squares, divideRounded(square(sum), count)), divisor);
      if (variance <= 0) return 0;
      const result = root
        ? doubleToDecimal(Math.sqrt(decimalToDouble(variance, scale)), type.scale)
        : rescale(variance, scale, type.scale);
      return result === undefined ? null : fitPrecision(result, type.precision);
    },
  };
}

function floatingArithmetic(type: LogicalType): Arithmetic<number> {
  const round = roundingOf(type);
  return {
    add: (a, b) => round(a + b),
    subtract: (a, b) => round(a - b),
    square: (value) => round(value * value),
    spread({ sum, squares, count }, divisor, root) {
      // Rounding can push the variance of equal values just below zero.
      const variance = Math.max(0, round(round(squares - round(round(sum * sum) / count)) / divisor));
      return root ? round(Math.sqrt(variance)) : variance;
    },
  };
}

interface Measure {
  readonly sample: boolean;
  readonly root: boolean;
}

function moments<N extends Integer>(arithmetic: Arithmetic<N>, { sample, root }: Measure): Accumulator<Moments<N>> {
  const { add, subtract, square, spread } = arithmetic;
  return {
    create: () => ({ sum: 0 as N, squares: 0 as N, count: 0 }),
    add(state, value) {
      state.sum = add(state.sum, value as N);
      state.squares = add(state.squares, square(value as N));
      state.count++;
      return state;
    },
    retract(state, value) {
      state.sum = subtract(state.sum, value as N);
      state.squares = subtract(state.squares, square(value as N));
      state.count--;
      return state;
    },
    merge(state, later) {
      state.sum = add(state.sum, later.sum);
      state.squares = add(state.squares, later.squares);
      state.count += later.count;
      return state;
    },
    value(state) {
      const divisor = sample ? state.count - 1 : state.count;
      return divisor > 0 ? spread(state, divisor, root) : null;
    },
  };
}

function measure({ args, type }: BoundAggregate, what: Measure): Accumulator {
  if (isInteger(type)) return moments(integerArithmetic(type.kind), what);
  if (type.kind === "DECIMAL") return moments(decimalArithmetic(args[0].type, type), what);
  return moments(floatingArithmetic(type), what);
}

const OF_NUMBERS = { signatures: ["value: numeric"], returns: meanType };

export const varianceAggregates = aggregateFunctions([
  {
    ...OF_NUMBERS,
    name: "VAR_POP",
    summary: "The population variance, in the type of AVG.",
    example: ["SELECT VAR_POP(n) FROM (VALUES (1e0), (5e0)) AS t (n)", "4.0"],
    accumulator: (call) => measure(call, { sample: false, root: false }),
  },
  {
    ...OF_NUMBERS,
    name: "VAR_SAMP",
    aliases: ["VARIANCE"],
    summary: "The sample variance, which is NULL for a single value.",
    example: ["SELECT VAR_SAMP(n) FROM (VALUES (1e0), (5e0)) AS t (n)", "8.0"],
    nullable: "always",
    accumulator: (call) => measure(call, { sample: true, root: false }),
  },
  {
    ...OF_NUMBERS,
    name: "STDDEV_POP",
    summary: "The population standard deviation, in the type of AVG.",
    example: ["SELECT STDDEV_POP(n) FROM (VALUES (1e0), (5e0)) AS t (n)", "2.0"],
    accumulator: (call) => measure(call, { sample: false, root: true }),
  },
  {
    ...OF_NUMBERS,
    name: "STDDEV_SAMP",
    aliases: ["STDDEV"],
    summary: "The sample standard deviation, which is NULL for a single value.",
    example: ["SELECT STDDEV_SAMP(n) FROM (VALUES (1e0), (4e0), (7e0)) AS t (n)", "3.0"],
    nullable: "always",
    accumulator: (call) => measure(call, { sample: true, root: true }),
  },
]);
