// A decimal is its unscaled `Integer`; the scale is a fact of the type. Nothing here wraps or overflows.
import type { LogicalType } from "./logical-type";
import { toInteger, type Integer } from "./value";

export const MAX_PRECISION = 38;

/** "half-up" rounds a half away from zero, and "down" rounds towards zero. */
export type Rounding = "half-up" | "down" | "floor" | "ceiling";

export interface Digits {
  readonly precision: number;
  readonly scale: number;
}

const MAX_SAFE = Number.MAX_SAFE_INTEGER;
const POWERS: readonly Integer[] = Array.from({ length: 3 * MAX_PRECISION }, (_, n) => toInteger(10n ** BigInt(n)));
/** The powers of ten that a double holds exactly. */
const DOUBLE_POWERS: readonly number[] = POWERS.slice(0, 23).map(Number);
const INTEGER_DIGITS: Readonly<Record<string, number>> = { TINYINT: 3, SMALLINT: 5, INT: 10, BIGINT: 19 };

/** The DECIMAL that an exact type counts as. */
export function digitsOf(type: LogicalType): Digits {
  return type.kind === "DECIMAL" ? type : { precision: INTEGER_DIGITS[type.kind], scale: 0 };
}

export function powerOfTen(exponent: number): Integer {
  return POWERS[exponent] ?? 10n ** BigInt(exponent);
}

export function addExact(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (sum <= MAX_SAFE && sum >= -MAX_SAFE) return sum;
  }
  return toInteger(BigInt(a) + BigInt(b));
}

export function negateExact(a: Integer): Integer {
  return typeof a === "number" ? 0 - a : -a;
}

export function subtractExact(a: Integer, b: Integer): Integer {
  return addExact(a, negateExact(b));
}

export function multiplyExact(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    // Adding zero turns -0 into 0.
    const product = a * b + 0;
    if (product <= MAX_SAFE && product >= -MAX_SAFE) return product;
  }
  return toInteger(BigInt(a) * BigInt(b));
}

/** The divisor must not be zero. */
export function divideRounded(a: Integer, b: Integer, mode: Rounding = "half-up"): Integer {
  const sign = a < 0 === b < 0 ? 1 : -1;
  if (typeof a === "number" && typeof b === "number") {
    const rest = a % b;
    const away = rest !== 0 && roundsAway(mode, sign, 2 * Math.abs(rest) >= Math.abs(b));
    return (a - rest) / b + (away ? sign : 0);
  }
  const [dividend, divisor] = [BigInt(a), BigInt(b)];
  const rest = dividend % divisor;
  const away = rest !== 0n && roundsAway(mode, sign, 2n * magnitude(rest) >= magnitude(divisor));
  return toInteger(dividend / divisor + (away ? BigInt(sign) : 0n));
}

function roundsAway(mode: Rounding, sign: number, atLeastHalf: boolean): boolean {
  return mode === "half-up" ? atLeastHalf : mode === "floor" ? sign < 0 : mode === "ceiling" && sign > 0;
}

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function rescale(value: Integer, from: number, to: number, mode: Rounding = "half-up"): Integer {
  if (to === from) return value;
  return to > from ? multiplyExact(value, powerOfTen(to - from)) : divideRounded(value, powerOfTen(from - to), mode);
}

/** The value if it has at most `precision` digits, and otherwise NULL, which is how a DECIMAL overflows. */
export function fitPrecision(value: Integer, precision: number): Integer | null {
  if (typeof value === "number") return precision > 15 || Math.abs(value) < DOUBLE_POWERS[precision] ? value : null;
  return magnitude(value) < POWERS[precision] ? value : null;
}

/** `a * 10^shift / b` as Flink divides: rounded to 38 significant digits, and then to a whole number. */
export function divideShifted(a: Integer, b: Integer, shift: number): Integer {
  const dividend = rescale(a, 0, Math.max(shift, 0));
  const divisor = rescale(b, 0, Math.max(-shift, 0));
  // With small operands the quotient cannot hold the long run of nines that a first rounding would carry through.
  if (typeof dividend === "number" && typeof divisor === "number") return divideRounded(dividend, divisor);
  const whole = magnitude(BigInt(dividend) / BigInt(divisor));
  const spare = Math.max(0, MAX_PRECISION - (whole === 0n ? 0 : whole.toString().length));
  return rescale(divideRounded(rescale(dividend, 0, spare), divisor), spare, 0);
}

export function decimalText(value: Integer, scale: number): string {
  if (scale === 0) return String(value);
  const digits = String(value < 0 ? negateExact(value) : value).padStart(scale + 1, "0");
  return `${value < 0 ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

const DECIMAL_TEXT = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
/** More than any type or double holds. A longer number is cut to this, which still overflows whatever it is put in. */
const MOST_DIGITS = 400;

/** Reads `-1.5` or `1e3`, rounding half up to `scale`. */
export function parseDecimal(text: string, scale: number): Integer | undefined {
  const match = DECIMAL_TEXT.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const digits = (whole + fraction).replace(/^0+/, "");
  const length = Math.min(digits.length - fraction.length + Number(exponent) + scale, MOST_DIGITS);
  if (digits === "" || length < 0) return 0;
  const kept = digits.slice(0, length).padEnd(length, "0");
  const value = addExact(length <= 15 ? Number(kept) : toInteger(BigInt(kept)), digits[length] >= "5" ? 1 : 0);
  return sign === "-" ? negateExact(value) : value;
}

export function decimalToDouble(value: Integer, scale: number): number {
  if (typeof value === "number" && scale < DOUBLE_POWERS.length) return value / DOUBLE_POWERS[scale];
  return Number(`${value}e-${scale}`);
}

/** Converts by the printed digits, so that 1.005 rounds up. `undefined` for NaN and the infinities. */
export function doubleToDecimal(value: number, scale: number): Integer | undefined {
  // A small product that is not close to a half rounds the same way as the digits do.
  const scaled = value * DOUBLE_POWERS[scale];
  if (Math.abs(scaled) < 1e12 && Math.abs(scaled - Math.round(scaled)) < 0.499) return Math.round(scaled) + 0;
  return Number.isSafeInteger(value) ? rescale(value + 0, 0, scale) : parseDecimal(String(value), scale);
}
