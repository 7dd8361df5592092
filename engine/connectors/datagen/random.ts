import { doubleToDecimal, negateExact, powerOfTen, subtractExact } from "../../types/decimal";
import { INTEGER_BITS } from "../../types/integer";
import { type IntegerKind, type LogicalType, MAX_LENGTH } from "../../types/logical-type";
import { shapeText } from "../../types/text";
import { type Integer, toInteger } from "../../types/value";
import {
  type Generator,
  HEX_DIGITS,
  integerBetween,
  randomText,
  repeated,
  rowGenerator,
  withNulls,
} from "../generator/draw";
import type { FieldOptions } from "../generator/field-options";
import { clockValue, mapGenerator } from "../generator/values";

const DEFAULT_TEXT_LENGTH = 100;
const DEFAULT_COLLECTION_LENGTH = 3;
const MOST_MONTHS = 120_000;
const MAX_FLOAT = 3.4028234663852886e38;

function integerRange(kind: IntegerKind): readonly [Integer, Integer] {
  const half = 2n ** BigInt(INTEGER_BITS[kind] - 1);
  return [toInteger(-half), toInteger(half - 1n)];
}

/** An option that is an integer in the range of `kind`, read without loss. */
export function integerOption(field: FieldOptions, name: string, kind: IntegerKind): Integer {
  const key = field.key(name);
  const [least, greatest] = integerRange(kind);
  field.options.integer(key);
  const value = toInteger(BigInt(field.options.text(key)));
  if (value < least || value > greatest) throw field.options.invalid(key, `must be from ${least} to ${greatest}`);
  return value;
}

function bounds<T extends Integer>(field: FieldOptions, defaults: readonly [T, T], read: (name: string) => T): [T, T] {
  const [min, max] = ["min", "max"].map((name, i) => (field.has(name) ? read(name) : defaults[i]));
  if (min <= max) return [min, max];
  const [name, rule] = field.has("min")
    ? ["min", "must not be above the maximum"]
    : ["max", "must not be below the minimum"];
  throw field.options.invalid(field.key(name), rule);
}

function integers(field: FieldOptions, kind: IntegerKind, defaults = integerRange(kind)): Generator {
  return integerBetween(...bounds(field, defaults, (name) => integerOption(field, name, kind)));
}

function floats(field: FieldOptions, greatest: number): Generator<number> {
  const [min, max] = bounds(field, [0, greatest], (name) => field.options.number(field.key(name)));
  return (draw) => {
    const share = draw.precise();
    return Math.min(Math.max(min * (1 - share) + max * share, min), max);
  };
}

/** Bounds beyond the type's range are drawn in to it. */
function decimals(field: FieldOptions, precision: number, scale: number): Generator {
  const greatest = subtractExact(powerOfTen(precision), 1);
  function read(name: string): Integer {
    const bound = doubleToDecimal(field.options.number(field.key(name)), scale) ?? greatest;
    return bound > greatest ? greatest : bound < negateExact(greatest) ? negateExact(greatest) : bound;
  }
  return integerBetween(...bounds(field, [0, greatest], read));
}

function lengths(field: FieldOptions, type: LogicalType & { length: number }): Generator<number> {
  if (type.kind === "CHAR" || type.kind === "BINARY") {
    const fixed = field.withinLimit(type.length);
    return () => fixed;
  }
  const length = field.length(type.length === MAX_LENGTH ? DEFAULT_TEXT_LENGTH : type.length);
  if (length > type.length) throw field.options.invalid(field.key("length"), `must fit the type ${shapeText(type)}`);
  const varies = field.has("var-len") && field.options.boolean(field.key("var-len"));
  return varies && length > 0 ? (draw) => 1 + draw.below(length - 1) : () => length;
}

function presentValues(field: FieldOptions, type: LogicalType): Generator {
  switch (type.kind) {
    case "BOOLEAN":
      return (draw) => draw.random() < 0.5;
    case "TINYINT":
    case "SMALLINT":
    case "INT":
    case "BIGINT":
      return integers(field, type.kind);
    case "INTERVAL_YEAR_MONTH":
      return integers(field, "INT", [0, MOST_MONTHS]);
    case "INTERVAL_DAY_TIME":
      return integers(field, "BIGINT");
    case "FLOAT": {
      const generate = floats(field, MAX_FLOAT);
      return (draw) => Math.fround(generate(draw));
    }
    case "DOUBLE":
      return floats(field, Number.MAX_VALUE);
    case "DECIMAL":
      return decimals(field, type.precision, type.scale);
    case "CHAR":
    case "VARCHAR": {
      const length = lengths(field, type);
      return (draw) => randomText(draw, length(draw), HEX_DIGITS);
    }
    case "BINARY":
    case "VARBINARY": {
      const length = lengths(field, type);
      return (draw) => new Uint8Array(length(draw)).map(() => draw.bits());
    }
    case "DATE":
    case "TIME":
    case "TIMESTAMP":
    case "TIMESTAMP_LTZ": {
      const valueAt = clockValue(type);
      const past =
        type.kind.startsWith("TIMESTAMP") && field.has("max-past") ? field.options.duration(field.key("max-past")) : 0;
      return past === 0 ? (draw) => valueAt(draw.time) : (draw) => valueAt(draw.time - draw.below(past + 1));
    }
    case "ARRAY": {
      const length = field.length(DEFAULT_COLLECTION_LENGTH);
      const element = randomValues(field.part("element", length), type.element);
      return (draw) => repeated(draw, length, element);
    }
    case "MULTISET": {
      const length = field.length(DEFAULT_COLLECTION_LENGTH);
      return mapGenerator(length, randomValues(field.part("element", length), type.element), integerBetween(1, 10));
    }
    case "MAP": {
      const length = field.length(DEFAULT_COLLECTION_LENGTH);
      const key = randomValues(field.part("key", length), type.key);
      return mapGenerator(length, key, randomValues(field.part("value", length), type.value));
    }
    case "ROW":
      return rowGenerator(type.fields.map((part) => randomValues(field.part(part.name), part.type)));
    default:
      return () => null;
  }
}

/** The types for which Flink has no `null-rate`. */
const NEVER_NULL = ["BINARY", "VARBINARY", "DATE", "TIME"];

export function randomValues(field: FieldOptions, type: LogicalType): Generator {
  const generate = presentValues(field, type);
  return NEVER_NULL.includes(type.kind) ? generate : withNulls(field.nullRate(), generate);
}
