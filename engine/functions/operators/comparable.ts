// How two values are brought to one form, and then compared.
import { SqlError } from "../../sql/error";
import { canCast } from "../../types/cast-rules";
import { commonType } from "../../types/common-type";
import { comparator, hasNativeOrder } from "../../types/compare";
import { digitsOf } from "../../types/decimal";
import { hashKey, sameValue } from "../../types/identity";
import { BIGINT, decimal, STRING, timestamp, type LogicalType } from "../../types/logical-type";
import { mapLookup } from "../../types/maps";
import {
  isBinary,
  isComposite,
  isDateTime,
  isExact,
  isFloating,
  isNumeric,
  isString,
  isTimestamp,
} from "../../types/predicates";
import { shapeText } from "../../types/text";
import type { MapValue, Value } from "../../types/value";
import { castFix } from "../cast/fix";
import type { Argument } from "../declaration";

export type Comparison = "=" | "<>" | "<" | "<=" | ">" | ">=";
export type Test = (a: Value, b: Value) => boolean;

/** The types to cast two operands to; `undefined` for one whose values already have the right form. */
export function comparedTypes(left: Argument, right: Argument): (LogicalType | undefined)[] {
  const [a, b] = [left.type, right.type];
  if (a.kind === "NULL" || b.kind === "NULL") return a.kind === "NULL" ? [b, undefined] : [undefined, a];
  if (isExact(a) && isExact(b)) return sameScale(a, b);
  if (isTimestamp(a) && isTimestamp(b) && a.kind !== b.kind) return [timestamp(a.precision), timestamp(b.precision)];
  if ([isString, isBinary, isTimestamp].some((is) => is(a) && is(b))) return [undefined, undefined];
  const [text, other] = isString(a) ? [left, b] : [right, a];
  const shared = isString(text.type) ? typeToReadAs(text, other) : commonType([a, b]);
  if (shared) return [shared, shared];
  const mixesDates = (a.kind === "DATE" && isTimestamp(b)) || (b.kind === "DATE" && isTimestamp(a));
  const [from, to] = mixesDates && a.kind === "DATE" ? [left, b] : [right, a];
  throw new SqlError(`${shapeText(a)} cannot be compared with ${shapeText(b)}.`, {
    hint: "Cast one side to the type of the other.",
    fix: canCast(from.type, to) ? castFix(from.span, to) : undefined,
  });
}

/** The type in which a string is compared with a value of another type. */
function typeToReadAs(text: Argument, other: LogicalType): LogicalType | undefined {
  if (isNumeric(other)) return commonType([other, BIGINT]);
  if (other.kind === "BOOLEAN") return typeof text.value === "string" ? other : STRING;
  return isDateTime(other) ? other : undefined;
}

/** The wider side may get more than 38 digits, so that no comparison overflows. */
function sameScale(a: LogicalType, b: LogicalType): (LogicalType | undefined)[] {
  const sides = [digitsOf(a), digitsOf(b)];
  const shared = Math.max(sides[0].scale, sides[1].scale);
  return sides.map(({ precision, scale }) =>
    scale < shared ? decimal(precision - scale + shared, shared) : undefined,
  );
}

/** Like `comparedTypes`. Flink reads a string as a number for `<` and IN, but not for `=`. */
export function equatedTypes(left: Argument, right: Argument): (LogicalType | undefined)[] {
  const [text, number] = isString(left.type) ? [left, right] : [right, left];
  if (!isString(text.type) || !isNumeric(number.type)) return comparedTypes(left, right);
  throw new SqlError(`${shapeText(left.type)} cannot be tested for equality with ${shapeText(right.type)}.`, {
    hint: "A string is not turned into a number here. Cast one side to the type of the other.",
    fix: castFix(text.span, number.type),
  });
}

/** Whether `===` is SQL's equality. */
export function hasNativeEquality(type: LogicalType): boolean {
  return !isBinary(type) && !isComposite(type);
}

/** For two values that are not NULL. NaN equals nothing; NULL elements are equal, but NULL values of two maps are not. */
export function equality(type: LogicalType): Test {
  if (hasNativeEquality(type)) return (a, b) => a === b;
  if (type.kind !== "MAP") return sameValue;
  return (a, b) => {
    const [left, right] = [a as MapValue, b as MapValue];
    const matches = (value: Value, i: number): boolean =>
      value !== null && hashKey(value) === hashKey(mapLookup(right, left.keys[i]));
    if (left === right) return true;
    return left.keys.length === right.keys.length && left.values.every(matches);
  };
}

/** Whether JavaScript's own operators decide the order. With them, as in SQL, NaN is neither above nor below. */
export function comparesNatively(args: readonly Argument[]): boolean {
  return args.every(({ type }) => hasNativeOrder(type) || isFloating(type));
}

const ORDER_TESTS = {
  "<": (a: number, b: number) => a < b,
  "<=": (a: number, b: number) => a <= b,
  ">": (a: number, b: number) => a > b,
  ">=": (a: number, b: number) => a >= b,
};

export function comparison(operator: Comparison, args: readonly Argument[]): Test {
  if (operator === "=" || operator === "<>") {
    const equal = equality(args[0].type);
    return operator === "=" ? equal : (a, b) => !equal(a, b);
  }
  const test = ORDER_TESTS[operator];
  if (comparesNatively(args)) return test as Test;
  const compare = comparator(args[0].type);
  return (a, b) => test(compare(a, b), 0);
}
