import { SqlError } from "../../sql/error";
import { fitPrecision, multiplyExact, negateExact, powerOfTen } from "../../types/decimal";
import { cos, exp, log, log10, pow, sin, tan } from "../../types/elementary";
import { integerWrapper } from "../../types/integer";
import { DOUBLE } from "../../types/logical-type";
import { isFloating, isInteger } from "../../types/predicates";
import type { Integer } from "../../types/value";
import { scalarFunctions } from "../declaration";
import { randomFunctions } from "./random";
import { roundingFunctions } from "./rounding";

/** The functions from one DOUBLE to another: name, summary, body, and an example's argument and result. */
const REAL_FUNCTIONS: readonly (readonly [string, string, (x: number) => number, string, string])[] = [
  ["SQRT", "The square root.", (x) => Math.sqrt(x) + 0, "2.25", "1.5"],
  ["EXP", "e to a power.", exp, "0", "1.0"],
  ["LN", "The natural logarithm.", log, "E()", "1.0"],
  ["LOG10", "The logarithm to base 10.", log10, "1000", "3.0"],
  ["LOG2", "The logarithm to base 2.", (x) => log(x) / Math.LN2, "8", "3.0"],
  ["SIN", "The sine of an angle in radians.", sin, "PI() / 2", "1.0"],
  ["COS", "The cosine of an angle in radians.", cos, "PI()", "-1.0"],
  ["TAN", "The tangent of an angle in radians.", tan, "0", "0.0"],
  ["COT", "The cotangent of an angle in radians.", (x) => 1 / tan(x), "0", "Infinity"],
  ["ASIN", "The angle with this sine, in radians.", Math.asin, "1", "1.5707963267948966"],
  ["ACOS", "The angle with this cosine, in radians.", Math.acos, "-1", "3.141592653589793"],
  ["ATAN", "The angle with this tangent, in radians.", Math.atan, "1", "0.7853981633974483"],
  ["SINH", "The hyperbolic sine.", Math.sinh, "0", "0.0"],
  ["COSH", "The hyperbolic cosine.", Math.cosh, "0", "1.0"],
  ["TANH", "The hyperbolic tangent.", Math.tanh, "100", "1.0"],
  ["DEGREES", "Radians in degrees.", (x) => x * (180 / Math.PI), "PI()", "180.0"],
  ["RADIANS", "Degrees in radians.", (x) => x * (Math.PI / 180), "180", "3.141592653589793"],
];

const basicFunctions = scalarFunctions("arithmetic", [
  {
    name: "ABS",
    signatures: ["number: numeric"],
    returns: ({ args }) => args[0].type,
    summary: "A number without its sign. The least integer of a type has no counterpart, and stays as it is.",
    example: ["ABS(-2.50)", "2.50"],
    specialize({ type }) {
      if (isFloating(type)) return Math.abs;
      if (!isInteger(type)) return (value: Integer) => (value < 0 ? negateExact(value) : value);
      const wrap = integerWrapper(type.kind);
      return (value: Integer) => (value < 0 ? wrap(negateExact(value)) : value);
    },
  },
  {
    name: "SIGN",
    signatures: ["number: numeric"],
    returns: ({ args }) => args[0].type,
    summary: "-1, 0 or 1, in the type of the argument.",
    example: ["SIGN(-7)", "-1"],
    specialize({ type }) {
      if (type.kind !== "DECIMAL") return (value: Integer) => Math.sign(Number(value));
      const one = powerOfTen(type.scale);
      return (value: Integer) => fitPrecision(multiplyExact(one, Math.sign(Number(value))), type.precision);
    },
  },
  {
    name: "POWER",
    signatures: ["base: double, exponent: double"],
    returns: DOUBLE,
    summary: "A number to a power.",
    example: ["POWER(2, 10)", "1024.0"],
    evaluate: pow,
  },
  {
    name: "LOG",
    signatures: ["number: double", "base: double, number: double"],
    returns: DOUBLE,
    summary: "The natural logarithm, or the logarithm to a base.",
    example: ["LOG(10, 100)", "2.0"],
    evaluate: (first: number, second?: number) => (second === undefined ? log(first) : log(second) / log(first)),
  },
  {
    name: "ATAN2",
    signatures: ["y: numeric, x: numeric"],
    coerce({ args: [y, x] }) {
      if ((y.type.kind === "DECIMAL") === (x.type.kind === "DECIMAL")) return [DOUBLE, DOUBLE];
      throw new SqlError("ATAN2 takes a DECIMAL only together with another.", { hint: "CAST it to DOUBLE." });
    },
    returns: DOUBLE,
    summary: "The angle of the point (x, y), in radians.",
    example: ["ATAN2(0, -1)", "3.141592653589793"],
    evaluate: Math.atan2,
  },
  {
    name: "PI",
    signatures: [""],
    withoutParentheses: true,
    returns: DOUBLE,
    summary: "The number π.",
    example: ["PI()", "3.141592653589793"],
    evaluate: () => Math.PI,
  },
  {
    name: "E",
    signatures: [""],
    returns: DOUBLE,
    summary: "The base of natural logarithms.",
    example: ["E()", "2.718281828459045"],
    evaluate: () => Math.E,
  },
  ...REAL_FUNCTIONS.map(([name, summary, evaluate, argument, result]) => ({
    name,
    signatures: ["number: double"],
    returns: DOUBLE,
    summary,
    example: [`${name}(${argument})`, result] as const,
    evaluate,
  })),
]);

export const mathFunctions = [...basicFunctions, ...roundingFunctions, ...randomFunctions];
