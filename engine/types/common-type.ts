// Flink has two rules for the one type that several values share. They differ at the edges, and results show it.
import { digitsOf, MAX_PRECISION } from "./decimal";
import { INTEGER_BITS } from "./integer";
import { decimal, DOUBLE, nullable, varbinary, varchar, withNullable, type LogicalType } from "./logical-type";
import {
  componentTypes,
  isBinary,
  isComposite,
  isExact,
  isFloating,
  isInteger,
  isNumeric,
  isString,
  isTimestamp,
  sameType,
  withComponents,
} from "./predicates";

/** Decides the pairs of unlike types on which the two rules differ. */
type Rule = (a: LogicalType, b: LogicalType) => LogicalType | undefined;

/** The rule of SQL's own constructs: CASE, UNION, VALUES, ARRAY[…], comparisons. `undefined` if there is no such type. */
export function commonType(types: readonly LogicalType[]): LogicalType | undefined {
  return combineAll(types, (a, b) => {
    if (isTimestamp(a) && isTimestamp(b)) {
      return a.precision === b.precision ? a : { ...b, precision: Math.max(a.precision, b.precision) };
    }
    if (!isNumeric(a) || !isNumeric(b)) return undefined;
    // Between FLOAT and DOUBLE, the first decides.
    return a.kind === "DECIMAL" || b.kind === "DECIMAL" ? DOUBLE : isFloating(a) ? a : b;
  });
}

/** The rule of Flink's newer functions: COALESCE, IFNULL, GREATEST and those on arrays and maps. */
export function mergedType(types: readonly LogicalType[]): LogicalType | undefined {
  return combineAll(types, (a, b) => {
    if (isTimestamp(a) && isTimestamp(b)) {
      return { ...(a.kind === "TIMESTAMP_LTZ" ? a : b), precision: Math.max(a.precision, b.precision) };
    }
    if (a.kind === "TIMESTAMP" && (b.kind === "DATE" || b.kind === "TIME")) return b;
    if (b.kind === "TIMESTAMP" && (a.kind === "DATE" || a.kind === "TIME")) return a;
    if (!isNumeric(a) || !isNumeric(b)) return undefined;
    return b.kind === "DECIMAL" || b.kind === "DOUBLE" ? DOUBLE : isFloating(a) ? a : b;
  });
}

function combineAll(types: readonly LogicalType[], rule: Rule): LogicalType | undefined {
  let result: LogicalType | undefined = types[0];
  for (let i = 1; i < types.length && result; i++) result = combine(result, types[i], rule);
  return result;
}

function combine(a: LogicalType, b: LogicalType, rule: Rule): LogicalType | undefined {
  if (a.kind === "NULL" || b.kind === "NULL") return nullable(a.kind === "NULL" ? b : a);
  const shape = combineShapes(a, b, rule);
  return shape && withNullable(shape, a.nullable || b.nullable);
}

function combineShapes(a: LogicalType, b: LogicalType, rule: Rule): LogicalType | undefined {
  if (isComposite(a)) {
    const [left, right] = [componentTypes(a), componentTypes(b)];
    if (a.kind !== b.kind || left.length !== right.length) return undefined;
    const parts = left.map((part, i) => combine(part, right[i], rule));
    return parts.every((part) => part !== undefined) ? withComponents(a, parts) : undefined;
  }
  if (sameType(a, b)) return a;
  if (isString(a) && isString(b)) return varchar(Math.max(a.length, b.length));
  if (isBinary(a) && isBinary(b)) return varbinary(Math.max(a.length, b.length));
  if (isInteger(a) && isInteger(b)) return INTEGER_BITS[a.kind] > INTEGER_BITS[b.kind] ? a : b;
  if (a.kind === "TIME" && b.kind === "TIME") return a.precision > b.precision ? a : b;
  return isExact(a) && isExact(b) ? widerDecimal(a, b) : rule(a, b);
}

/** Keeps every digit before the point, and as many after it as still fit. */
function widerDecimal(left: LogicalType, right: LogicalType): LogicalType {
  const [a, b] = [digitsOf(left), digitsOf(right)];
  const whole = Math.max(a.precision - a.scale, b.precision - b.scale);
  const scale = Math.min(Math.max(a.scale, b.scale), MAX_PRECISION - whole);
  return decimal(whole + scale, scale);
}
