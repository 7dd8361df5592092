import { encodeUtf8 } from "../../types/bytes";
import { dayOf, floorMod, MILLIS_PER_DAY } from "../../types/calendar";
import type { LogicalType } from "../../types/logical-type";
import { hashOrderedMap } from "../../types/maps";
import {
  componentTypes,
  isBinary,
  isComposite,
  isDateTime,
  isInteger,
  isInterval,
  isString,
  isTimestamp,
  sameType,
} from "../../types/predicates";
import { valuePrinter } from "../../types/text";
import { millisOf, truncateTimestamp } from "../../types/timestamp";
import type { MapValue, Row, Timestamp, Value } from "../../types/value";
import { instantTimestamp, localTimestamp, UTC, zoneOf } from "../../types/zone";
import { unchanged, type Conversion } from "./conversion";
import { numberConversion } from "./numbers";
import { fromString, toBytes, toString } from "./strings";

/** CAST itself, between types that `canCast` allows. Text that cannot be read is a `SqlError`. */
export function converter(from: LogicalType, to: LogicalType, zone: string, legacy = false): (value: Value) => Value {
  const convert = conversion(from, to, zone, legacy) as (value: Value) => Value;
  return convert === unchanged ? unchanged : (value) => (value === null ? null : convert(value));
}

/** Like `converter`, for values that are not NULL. The `legacy` CAST of Flink 1.14 ignores lengths. */
export function conversion(from: LogicalType, to: LogicalType, zone: string, legacy = false): Conversion {
  if (from.kind === "NULL" || sameType(from, to)) return unchanged;
  if (isString(to)) return legacy ? valuePrinter(from, zone, "legacy cast") : toString(from, to, zone);
  if (isBinary(to)) return legacy ? (isString(from) ? encodeUtf8 : unchanged) : toBytes(from, to);
  if (isString(from)) return fromString(to, zone);
  if (isComposite(to)) return compositeConversion(from, to, zone, legacy);
  if (isDateTime(to)) return timeConversion(from, to, zone);
  return isInterval(to) ? Number : numberConversion(from, to);
}

/** Goes by way of the wall clock, unless both types are timestamps of one kind. */
function timeConversion(from: LogicalType, to: LogicalType, zoneId: string): Conversion {
  const precision = "precision" in to ? to.precision : 0;
  if (from.kind === to.kind) {
    if (isTimestamp(from) && from.precision <= precision) return unchanged;
    return (value: Timestamp) => truncateTimestamp(value, precision);
  }
  const [source, target] = [from, to].map(({ kind }) => (kind === "TIMESTAMP_LTZ" ? zoneOf(zoneId) : UTC));
  const local = (value: Timestamp): Timestamp =>
    from.kind === "DATE" ? (value as number) * MILLIS_PER_DAY : localTimestamp(value, source);
  if (to.kind === "DATE") return (value: Timestamp) => dayOf(millisOf(local(value)));
  if (to.kind === "TIME") {
    return (value: Timestamp) => floorMod(millisOf(truncateTimestamp(local(value), precision)), MILLIS_PER_DAY);
  }
  return (value: Timestamp) => instantTimestamp(truncateTimestamp(local(value), precision), target);
}

function compositeConversion(from: LogicalType, to: LogicalType, zone: string, legacy: boolean): Conversion {
  const targets = componentTypes(to);
  const parts = componentTypes(from).map((part, i) => converter(part, targets[i], zone, legacy));
  // Flink builds a map anew, and so in hash order, even to widen its integers.
  const isRehashed =
    to.kind === "MAP" && componentTypes(from).some((t, i) => isInteger(t) && t.kind !== targets[i].kind);
  if (!isRehashed && parts.every((part) => part === unchanged)) return unchanged;
  if (to.kind === "ROW") return (row: Row) => parts.map((convert, i) => convert(row[i]));
  const [first, second = unchanged] = parts;
  if (to.kind === "ARRAY") return (elements: Row) => elements.map((element) => first(element));
  return ({ keys, values }: MapValue) =>
    hashOrderedMap(
      targets[0],
      keys.map((key) => first(key)),
      values.map((value) => second(value)),
    );
}
