// Which type may become which. Nullability plays no part.
import { INTEGER_BITS } from "./integer";
import type { LogicalType } from "./logical-type";
import {
  componentTypes,
  isBinary,
  isComposite,
  isDateTime,
  isExact,
  isInteger,
  isInterval,
  isNumeric,
  isString,
  isTimestamp,
} from "./predicates";

type Test = (from: LogicalType, to: LogicalType) => boolean;

function partByPart(from: LogicalType, to: LogicalType, test: Test): boolean {
  const [sources, targets] = [componentTypes(from), componentTypes(to)];
  return from.kind === to.kind && sources.length === targets.length && sources.every((t, i) => test(t, targets[i]));
}

/** What CAST and TRY_CAST accept. */
export function canCast(from: LogicalType, to: LogicalType): boolean {
  if (from.kind === "VARIANT" || to.kind === "VARIANT") return from.kind === to.kind || from.kind === "NULL";
  if (from.kind === "NULL" || isString(to)) return true;
  if (isComposite(to)) return partByPart(from, to, canCast);
  if (from.kind === to.kind) return true;
  if (isInterval(to)) return isInteger(from);
  if (isString(from)) return true;
  if (isNumeric(to) || to.kind === "BOOLEAN") return isNumeric(from) || from.kind === "BOOLEAN";
  if (isBinary(to)) return isBinary(from);
  return isDateTime(from) && isDateTime(to) && (isTimestamp(from) || isTimestamp(to));
}

/** What happens without a CAST to a column of an INSERT, or to an argument for a parameter of a declared type. */
export function canCastImplicitly(from: LogicalType, to: LogicalType): boolean {
  if (from.kind === "NULL") return true;
  if (isComposite(to)) return partByPart(from, to, canCastImplicitly);
  if (from.kind === to.kind) return true;
  if (isInteger(to)) return isInteger(from) && INTEGER_BITS[from.kind] <= INTEGER_BITS[to.kind];
  switch (to.kind) {
    case "VARCHAR":
      return isString(from);
    case "VARBINARY":
      return isBinary(from);
    case "DECIMAL":
    case "DOUBLE":
      return isNumeric(from);
    case "FLOAT":
      return isExact(from);
    case "DATE":
    case "TIME":
      return from.kind === "TIMESTAMP";
    default:
      return isTimestamp(from) && isTimestamp(to);
  }
}
