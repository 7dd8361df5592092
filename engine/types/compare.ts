import { compareBytes } from "./bytes";
import type { LogicalType } from "./logical-type";
import { componentTypes, isBinary, isFloating, isTimestamp } from "./predicates";
import { compareTimestamps } from "./timestamp";
import type { MapValue, Row, Value } from "./value";

/** Negative, zero or positive. */
export type Comparator = (a: Value, b: Value) => number;

export interface SortKey {
  readonly index: number;
  readonly type: LogicalType;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** Whether ORDER BY can sort it. */
export function isOrdered(type: LogicalType): boolean {
  return !["MAP", "MULTISET", "VARIANT"].includes(type.kind) && componentTypes(type).every(isOrdered);
}

/** Whether JavaScript's `<` and `>` order its values as `comparator` does. */
export function hasNativeOrder(type: LogicalType): boolean {
  if (isTimestamp(type)) return type.precision <= 3;
  return !isFloating(type) && !isBinary(type) && componentTypes(type).length === 0;
}

/** A total order: NULL is first, NaN is last, and strings go by UTF-16 unit. */
export function comparator(type: LogicalType): Comparator {
  const compare = nonNullComparator(type) as Comparator;
  return (a, b) => (a === null ? (b === null ? 0 : -1) : b === null ? 1 : compare(a, b));
}

function compareNatively<T>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function compareFloating(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

function nonNullComparator(type: LogicalType): (a: never, b: never) => number {
  if (isFloating(type)) return compareFloating;
  if (isTimestamp(type)) return compareTimestamps;
  if (isBinary(type)) return compareBytes;
  const parts = componentTypes(type).map(comparator);
  switch (type.kind) {
    case "ARRAY":
    case "ROW":
      return listComparator(parts);
    case "MAP":
    case "MULTISET": {
      const [keys, values] = [listComparator([parts[0]]), listComparator([parts[1] ?? compareNatively])];
      return (a: MapValue, b: MapValue) => keys(a.keys, b.keys) || values(a.values, b.values);
    }
    default:
      return compareNatively;
  }
}

/** The last of `parts` serves all remaining elements. */
function listComparator(parts: readonly Comparator[]): (a: Row, b: Row) => number {
  return (a, b) => {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = parts[Math.min(i, parts.length - 1)](a[i], b[i]);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  };
}
