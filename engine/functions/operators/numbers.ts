// The bodies of the arithmetic operators on numbers.
import { SqlError } from "../../sql/error";
import {
  addExact,
  digitsOf,
  divideShifted,
  fitPrecision,
  multiplyExact,
  negateExact,
  rescale,
  subtractExact,
} from "../../types/decimal";
import {
  addLong,
  divideLong,
  INTEGER_BITS,
  integerWrapper,
  multiplyLong,
  negateLong,
  remainderLong,
  subtractLong,
} from "../../types/integer";
import type { LogicalType } from "../../types/logical-type";
import { isFloating, isInteger } from "../../types/predicates";
import type { Integer } from "../../types/value";
import type { Body, BoundCall, InlineCode } from "../declaration";

export type Arithmetic = "+" | "-" | "*" | "/";

function nonZero<T extends Integer>(divisor: T): T {
  if (divisor !== 0) return divisor;
  throw new SqlError("Division by zero.", { hint: "To get NULL instead, divide by NULLIF(divisor, 0)." });
}

const LONG: Readonly<Record<Arithmetic, (a: Integer, b: Integer) => Integer>> = {
  "+": addLong,
  "-": subtractLong,
  "*": multiplyLong,
  "/": (a, b) => divideLong(a, nonZero(b)),
};

export const DOUBLE_ARITHMETIC: Readonly<Record<Arithmetic, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
};

export function numericArithmetic(operator: Arithmetic, call: BoundCall): Body {
  const [long, double] = [LONG[operator], DOUBLE_ARITHMETIC[operator]];
  if (call.type.kind === "DOUBLE") return double;
  if (call.type.kind === "FLOAT") return (a: number, b: number) => Math.fround(double(a, b));
  if (call.type.kind === "BIGINT") return long;
  if (!isInteger(call.type)) return decimalArithmetic(operator, call);
  const wrap = integerWrapper(call.type.kind);
  return (a: number, b: number) => wrap(long(a, b));
}

function decimalArithmetic(operator: Arithmetic, { args, type }: BoundCall): Body {
  const { precision, scale } = digitsOf(type);
  const [left, right] = args.map((arg) => digitsOf(arg.type).scale);
  if (operator === "*") {
    return (a: Integer, b: Integer) => fitPrecision(rescale(multiplyExact(a, b), left + right, scale), precision);
  }
  if (operator === "/") {
    return (a: Integer, b: Integer) => fitPrecision(divideShifted(a, nonZero(b), scale + right - left), precision);
  }
  return aligned(operator === "+" ? addExact : subtractExact, left, right, type);
}

/** Applies an operation that needs both sides at one scale. */
function aligned(operation: (a: Integer, b: Integer) => Integer, left: number, right: number, type: LogicalType): Body {
  const { precision, scale } = digitsOf(type);
  const shared = Math.max(left, right);
  return (a: Integer, b: Integer) => {
    const exact = operation(rescale(a, left, shared), rescale(b, right, shared));
    return fitPrecision(rescale(exact, shared, scale), precision);
  };
}

function checkedRemainder(a: Integer, b: Integer): Integer {
  return remainderLong(a, nonZero(b));
}

export function remainder({ args, type }: BoundCall): Body {
  const [left, right] = args.map((arg) => digitsOf(arg.type).scale);
  return left + right === 0 ? checkedRemainder : aligned(checkedRemainder, left, right, type);
}

export function negation(type: LogicalType): Body {
  if (isFloating(type)) return (value: number) => -value;
  if (!isInteger(type)) return negateExact;
  const wrap = integerWrapper(type.kind);
  return (value: Integer) => wrap(negateLong(value));
}

export function inlineArithmetic(operator: Arithmetic, type: LogicalType, code: InlineCode): string | undefined {
  const [a, b] = code.args;
  const plain = `${a} ${operator} ${b}`;
  if (isFloating(type)) return type.kind === "FLOAT" ? `Math.fround(${plain})` : plain;
  if (!isInteger(type) || type.kind === "BIGINT") return undefined;
  const shift = 32 - INTEGER_BITS[type.kind];
  const wrapped = `(${operator === "*" ? `Math.imul(${a}, ${b})` : plain}) << ${shift} >> ${shift}`;
  return operator === "/" ? `${b} === 0 ? ${code.fallback} : ${wrapped}` : wrapped;
}
