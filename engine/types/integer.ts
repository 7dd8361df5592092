// Java's integer arithmetic. Each operation stays on plain numbers while its result is a safe integer.
import type { IntegerKind } from "./logical-type";
import { toInteger, type Integer } from "./value";

const MAX_SAFE = Number.MAX_SAFE_INTEGER;

export const INTEGER_BITS: Readonly<Record<IntegerKind, number>> = { TINYINT: 8, SMALLINT: 16, INT: 32, BIGINT: 64 };
export const MIN_LONG = -(2n ** 63n);
const MAX_LONG = 2n ** 63n - 1n;

function wrapLong(value: bigint): Integer {
  return toInteger(BigInt.asIntN(64, value));
}

export function addLong(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (sum <= MAX_SAFE && sum >= -MAX_SAFE) return sum;
  }
  return wrapLong(BigInt(a) + BigInt(b));
}

export function subtractLong(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    const difference = a - b;
    if (difference <= MAX_SAFE && difference >= -MAX_SAFE) return difference;
  }
  return wrapLong(BigInt(a) - BigInt(b));
}

export function multiplyLong(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    // Adding zero turns -0 into 0.
    const product = a * b + 0;
    if (product <= MAX_SAFE && product >= -MAX_SAFE) return product;
  }
  return wrapLong(BigInt(a) * BigInt(b));
}

/** Truncates. The divisor must not be zero. */
export function divideLong(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") return Math.trunc(a / b) + 0;
  return wrapLong(BigInt(a) / BigInt(b));
}

/** Has the sign of the dividend, and is exact at any size. The divisor must not be zero. */
export function remainderLong(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") return (a % b) + 0;
  return toInteger(BigInt(a) % BigInt(b));
}

export function negateLong(a: Integer): Integer {
  return typeof a === "number" ? 0 - a : wrapLong(-a);
}

/** Keeps the low bits of an integer of any size, as a narrowing cast does in Java. */
export function integerWrapper(kind: IntegerKind): (value: Integer) => Integer {
  if (kind === "BIGINT") return (value) => (typeof value === "number" ? value : wrapLong(value));
  const shift = 32 - INTEGER_BITS[kind];
  return (value) => ((typeof value === "number" ? value : Number(BigInt.asIntN(32, value))) << shift) >> shift;
}

export function fitsInteger(value: Integer, kind: IntegerKind): boolean {
  if (kind === "BIGINT") return typeof value === "number" || (value >= MIN_LONG && value <= MAX_LONG);
  const limit = 2 ** (INTEGER_BITS[kind] - 1);
  return value >= -limit && value < limit;
}

/** Java's `(long)`: truncates, stops at the ends of the range, and gives 0 for NaN. */
export function doubleToLong(value: number): Integer {
  const whole = Math.trunc(value) + 0;
  if (Number.isSafeInteger(whole)) return whole;
  if (Number.isNaN(whole)) return 0;
  return whole >= 2 ** 63 ? MAX_LONG : whole <= -(2 ** 63) ? MIN_LONG : BigInt(whole);
}

/** Java's `(int)`. */
export function doubleToInt(value: number): number {
  return Math.max(-2147483648, Math.min(2147483647, value)) | 0;
}
