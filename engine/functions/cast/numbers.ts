// Casts whose source and target are both numbers or booleans.
import { SqlError } from "../../sql/error";
import { decimalToDouble, digitsOf, doubleToDecimal, fitPrecision, powerOfTen, rescale } from "../../types/decimal";
import { doubleToInt, doubleToLong, INTEGER_BITS, integerWrapper } from "../../types/integer";
import { TINYINT, type IntegerKind, type LogicalType } from "../../types/logical-type";
import { isFloating, isInteger } from "../../types/predicates";
import type { Integer, Value } from "../../types/value";
import { unchanged, type Conversion } from "./conversion";

/** Flink holds a DECIMAL of up to this many digits in a long, and divides that to get a double. */
const COMPACT_PRECISION = 18;

export function numberConversion(from: LogicalType, to: LogicalType): Conversion {
  if (to.kind === "BOOLEAN") return (value: Integer) => value !== 0;
  if (from.kind === "BOOLEAN") {
    const convert = numberConversion(TINYINT, to) as (value: number) => Value;
    return (value: boolean) => convert(value ? 1 : 0);
  }
  if (isInteger(to)) return toInteger(from, to.kind);
  if (to.kind === "DECIMAL") return toDecimal(from, to.precision, to.scale);
  const widen = toDouble(from);
  return to.kind === "FLOAT" ? (value: Integer) => Math.fround(widen(value)) : widen;
}

function toInteger(from: LogicalType, kind: IntegerKind): Conversion {
  const wrap = integerWrapper(kind);
  if (isInteger(from)) return INTEGER_BITS[from.kind] <= INTEGER_BITS[kind] ? unchanged : wrap;
  if (from.kind === "DECIMAL") return (value: Integer) => wrap(rescale(value, from.scale, 0, "down"));
  return kind === "BIGINT" ? doubleToLong : (value: number) => wrap(doubleToInt(value));
}

function toDecimal(from: LogicalType, precision: number, scale: number): Conversion {
  if (!isFloating(from)) {
    const source = digitsOf(from).scale;
    return (value: Integer) => fitPrecision(rescale(value, source, scale), precision);
  }
  return (value: number) => {
    const unscaled = doubleToDecimal(value, scale);
    if (unscaled !== undefined) return fitPrecision(unscaled, precision);
    throw new SqlError(`${value} cannot be a DECIMAL.`, { hint: "TRY_CAST gives NULL for such values." });
  };
}

function toDouble(from: LogicalType): (value: Integer) => number {
  if (from.kind !== "DECIMAL") return Number;
  if (from.precision > COMPACT_PRECISION) return (value) => decimalToDouble(value, from.scale);
  const unit = Number(powerOfTen(from.scale));
  return (value) => Number(value) / unit;
}
