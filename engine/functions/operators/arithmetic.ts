import { SqlError } from "../../sql/error";
import { commonType } from "../../types/common-type";
import { productType, quotientType, remainderType, sumType } from "../../types/decimal-types";
import { DOUBLE, type LogicalType } from "../../types/logical-type";
import { isDateTime, isExact, isFloating, isInterval, isNumeric } from "../../types/predicates";
import { scalarFunctions, type CallSite, type ScalarFunction } from "../declaration";
import { intervalArithmetic } from "../time/interval-arithmetic";
import { inlineArithmetic, negation, numericArithmetic, remainder, type Arithmetic } from "./numbers";

const DECIMAL_TYPES = { "+": sumType, "-": sumType, "*": productType, "/": quotientType };

function resultType(operator: Arithmetic, { args }: CallSite): LogicalType {
  const [a, b] = args.map((arg) => arg.type);
  if (isInterval(a) && isInterval(b) && a.kind !== b.kind) {
    throw new SqlError("An interval of years or months cannot be combined with one of days or less.", {
      hint: "Add each to the date or timestamp in turn.",
    });
  }
  if (!isNumeric(a) || !isNumeric(b)) return [a, b].find(isDateTime) ?? (isInterval(a) ? a : b);
  if (isExact(a) && isExact(b) && (a.kind === "DECIMAL" || b.kind === "DECIMAL")) return DECIMAL_TYPES[operator](a, b);
  return commonType([a, b]) ?? DOUBLE;
}

/** Exact operands are left as they are, since integers of all sizes and decimals share one form. */
function floatingOperands({ args }: CallSite): (LogicalType | undefined)[] {
  const types = args.map((arg) => arg.type);
  const shared = types.every(isNumeric) && types.some(isFloating) ? commonType(types) : undefined;
  return [shared, shared];
}

function advice([a, b]: readonly LogicalType[]): string | undefined {
  if (isDateTime(a) && isDateTime(b)) return "For the time between two points, use TIMESTAMPDIFF(SECOND, from, to).";
  if (isDateTime(a) && isNumeric(b)) return "Give the number a unit: INTERVAL '1' DAY, or TIMESTAMPADD(DAY, n, time).";
  return [a, b].some(isInterval) ? "An interval can be added, subtracted, or multiplied by an integer." : undefined;
}

function arithmetic(
  name: Arithmetic,
  withTime: readonly string[],
  summary: string,
  example: readonly [string, string],
): ScalarFunction {
  return {
    kind: "scalar",
    category: "arithmetic",
    name,
    signatures: ["a: numeric, b: numeric", ...withTime],
    syntax: ["numeric, numeric", ...withTime].map((pair) => pair.replace(/\w: /g, "").replace(",", ` ${name}`)),
    summary,
    example,
    advice,
    coerce: floatingOperands,
    returns: (call) => resultType(name, call),
    specialize: (call) => (isNumeric(call.type) ? numericArithmetic(name, call) : intervalArithmetic(name, call)),
    inline: (call, code) => inlineArithmetic(name, call.type, code),
  };
}

export const arithmeticOperators: readonly ScalarFunction[] = [
  arithmetic(
    "+",
    ["a: datetime, b: interval", "a: interval, b: datetime", "a: interval, b: interval"],
    "The sum. An integer wraps around on overflow, and a DECIMAL becomes NULL.",
    ["DATE '2024-01-31' + INTERVAL '1' MONTH", "2024-02-29"],
  ),
  arithmetic("-", ["a: datetime, b: interval", "a: interval, b: interval"], "The difference.", ["1.5 - 2", "-0.5"]),
  arithmetic("*", ["a: interval, b: integer", "a: integer, b: interval"], "The product.", ["1.5 * 1.5", "2.25"]),
  arithmetic(
    "/",
    [],
    "The quotient. Between integers it drops the fraction, and between exact numbers it fails on zero.",
    ["7 / 2", "3"],
  ),
  ...scalarFunctions("arithmetic", [
    {
      name: "%",
      aliases: ["MOD"],
      signatures: ["dividend: exact, divisor: exact"],
      syntax: ["exact % exact", "MOD(exact, exact)"],
      summary: "The remainder, with the sign of the dividend.",
      example: ["MOD(-7, 3)", "-1"],
      returns: ({ args }) => remainderType(args[0].type, args[1].type),
      specialize: remainder,
    },
    {
      name: "NEGATE",
      internal: true,
      signatures: ["value: numeric|interval"],
      syntax: ["- numeric", "- interval"],
      summary: "The value with the opposite sign.",
      example: ["-(1 + 2)", "-3"],
      returns: ({ args }) => args[0].type,
      specialize: ({ type }) => negation(type),
    },
  ]),
];
