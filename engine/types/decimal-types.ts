// The result types of exact arithmetic in which at least one side is a DECIMAL.
import { digitsOf, MAX_PRECISION } from "./decimal";
import { decimal, type LogicalType } from "./logical-type";

const MIN_ADJUSTED_SCALE = 6;

/** Past 38 digits the scale gives way, but not below 6. */
function adjusted(precision: number, scale: number): LogicalType {
  if (precision <= MAX_PRECISION) return decimal(precision, scale);
  return decimal(MAX_PRECISION, Math.max(MAX_PRECISION - (precision - scale), Math.min(scale, MIN_ADJUSTED_SCALE)));
}

/** Of a sum or a difference. */
export function sumType(left: LogicalType, right: LogicalType): LogicalType {
  const [a, b] = [digitsOf(left), digitsOf(right)];
  const scale = Math.max(a.scale, b.scale);
  return adjusted(Math.max(a.precision - a.scale, b.precision - b.scale) + scale + 1, scale);
}

export function productType(left: LogicalType, right: LogicalType): LogicalType {
  const [a, b] = [digitsOf(left), digitsOf(right)];
  return adjusted(a.precision + b.precision + 1, a.scale + b.scale);
}

export function quotientType(left: LogicalType, right: LogicalType): LogicalType {
  const [a, b] = [digitsOf(left), digitsOf(right)];
  const scale = Math.max(MIN_ADJUSTED_SCALE, a.scale + b.precision + 1);
  return adjusted(a.precision - a.scale + b.scale + scale, scale);
}

/** Without any scale, a remainder has the type of its divisor. */
export function remainderType(left: LogicalType, right: LogicalType): LogicalType {
  const [a, b] = [digitsOf(left), digitsOf(right)];
  if (a.scale === 0 && b.scale === 0) return right;
  const scale = Math.max(a.scale, b.scale);
  return adjusted(Math.min(a.precision - a.scale, b.precision - b.scale) + scale, scale);
}
