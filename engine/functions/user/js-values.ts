// SQL values as JavaScript programs see them. docs/user-functions.md has the table.
import { SqlError } from "../../sql/error";
import { MILLIS_PER_DAY, MILLIS_PER_MINUTE } from "../../types/calendar";
import { decimalText, fitPrecision, parseDecimal, rescale } from "../../types/decimal";
import { fitsInteger } from "../../types/integer";
import { INT, type IntegerKind, type LogicalType, notNull, type RowField } from "../../types/logical-type";
import { mapFromEntries } from "../../types/maps";
import { shapeText } from "../../types/text";
import { dateText, parseDate, parseTime, parseTimestamp, timestampText, timeText } from "../../types/time-text";
import { shiftTimestamp, truncateTimestamp } from "../../types/timestamp";
import { type Integer, type MapValue, type Row, type Timestamp, toInteger, type Value } from "../../types/value";

type Writer = (value: Value) => unknown;

/** Gives `undefined` for what does not fit the type. */
type Reader = (input: unknown) => Value | undefined;

const COUNT = notNull(INT);
const MAX_DATE_MILLIS = 8.64e15;
/** More places than any number that is worth checking has. */
const CHECKED_SCALE = 400;
const ISO_TIMESTAMP =
  /^(\d{4}-\d\d-\d\d)(?:[T ]((?:[01]\d|2[0-3]):\d\d)(:\d\d(?:\.\d{1,9})?)?(Z|([+-]\d\d):(\d\d))?)?$/;

function mapWriter(writeKey: Writer, writeValue: Writer): Writer {
  return (map) =>
    new Map((map as MapValue).keys.map((key, i) => [writeKey(key), writeValue((map as MapValue).values[i])]));
}

function writerOf(type: LogicalType): Writer | undefined {
  switch (type.kind) {
    case "DECIMAL":
      return (value) => decimalText(value as Integer, type.scale);
    case "BINARY":
    case "VARBINARY":
      return (value) => new Uint8Array(value as Uint8Array);
    case "DATE":
      return (value) => dateText(value as number);
    case "TIME":
      return (value) => timeText(value as number, (value as number) % 1000 === 0 ? type.precision : 3);
    case "TIMESTAMP":
    case "TIMESTAMP_LTZ": {
      const zone = type.kind === "TIMESTAMP" ? "" : "Z";
      return (value) => timestampText(value as Timestamp, type.precision).replace(" ", "T") + zone;
    }
    case "ARRAY": {
      const write = toJs(type.element);
      return (value) => (value as Row).map(write);
    }
    case "MAP":
      return mapWriter(toJs(type.key), toJs(type.value));
    case "MULTISET":
      return mapWriter(toJs(type.element), toJs(COUNT));
    case "ROW": {
      const writers = type.fields.map((field) => toJs(field.type));
      return (value) => Object.fromEntries(type.fields.map(({ name }, i) => [name, writers[i]((value as Row)[i])]));
    }
    default:
      return undefined;
  }
}

/** Converts values of a type to JavaScript, with no loss. What it gives is the caller's to change. */
export function toJs(type: LogicalType): Writer {
  const write = writerOf(type);
  return write ? (value) => (value === null ? null : write(value)) : (value) => value;
}

function isNumber(input: unknown): input is number | bigint {
  return typeof input === "number" || typeof input === "bigint";
}

function readInteger(input: unknown, kind: IntegerKind): Integer | undefined {
  const spelt = typeof input === "string" && /^-?\d{1,19}$/.test(input);
  const exact =
    spelt || typeof input === "bigint"
      ? toInteger(BigInt(input))
      : Number.isSafeInteger(input)
        ? (input as number) + 0
        : undefined;
  return exact !== undefined && fitsInteger(exact, kind) ? exact : undefined;
}

function readDecimal(input: unknown, precision: number, scale: number): Integer | undefined {
  if (typeof input !== "string" && !isNumber(input)) return undefined;
  const text = String(input);
  const value = parseDecimal(text, scale);
  if (value === undefined) return undefined;
  const places = /e/i.test(text) ? CHECKED_SCALE : (text.split(".")[1]?.length ?? 0);
  if (places > scale && parseDecimal(text, places) !== rescale(value, scale, places)) return undefined;
  return fitPrecision(value, precision) ?? undefined;
}

/** A `Date` or a number counts from 1970 in UTC. Text needs an offset if `zoned` is set. */
function readTimestamp(input: unknown, zoned: boolean): Timestamp | undefined {
  if (input instanceof Date || typeof input === "number") {
    return Number.isInteger(+input) && Math.abs(+input) <= MAX_DATE_MILLIS ? +input + 0 : undefined;
  }
  const parts = typeof input === "string" ? ISO_TIMESTAMP.exec(input) : null;
  if (!parts) return undefined;
  const [, date, minutes = "00:00", seconds = ":00", zone, zoneHours = "0", zoneMinutes = "0"] = parts;
  const days = parseDate(date);
  const local = parseTimestamp(`${date} ${minutes}${seconds}`);
  if (days === undefined || dateText(days) !== date || local === undefined || (zoned && !zone)) return undefined;
  const offset = (Math.abs(Number(zoneHours)) * 60 + Number(zoneMinutes)) * MILLIS_PER_MINUTE;
  return shiftTimestamp(local, zoneHours.startsWith("-") ? offset : -offset);
}

function readDate(input: unknown): number | undefined {
  const midnight = readTimestamp(input, false);
  return typeof midnight === "number" && midnight % MILLIS_PER_DAY === 0 ? midnight / MILLIS_PER_DAY : undefined;
}

function isRecord(input: unknown): input is Readonly<Record<string, unknown>> {
  return Object.prototype.toString.call(input) === "[object Object]";
}

function mapReader(readKey: (input: unknown) => Value, readValue: (input: unknown) => Value): Reader {
  return (input) => {
    const entries: unknown[][] | undefined =
      input instanceof Map ? [...input] : isRecord(input) ? Object.entries(input) : undefined;
    if (!entries) return undefined;
    return mapFromEntries(
      entries.map(([key]) => readKey(key)),
      entries.map(([, value]) => readValue(value)),
    );
  };
}

function rowReader(fields: readonly RowField[]): Reader {
  const readers = fields.map(({ name, type }) => fromJs(type, `the field ${name}`));
  return (input) => {
    if (Array.isArray(input))
      return input.length === fields.length ? readers.map((read, i) => read(input[i])) : undefined;
    if (!isRecord(input)) return undefined;
    // Every object inherits a `constructor` and a `valueOf`, which are no values of such fields.
    return fields.map(({ name }, i) => readers[i](name in {} && !Object.hasOwn(input, name) ? null : input[name]));
  };
}

function readerOf(type: LogicalType): Reader {
  switch (type.kind) {
    case "BOOLEAN":
      return (input) => (typeof input === "boolean" ? input : undefined);
    case "TINYINT":
    case "SMALLINT":
    case "INT":
    case "BIGINT":
      return (input) => readInteger(input, type.kind as IntegerKind);
    case "INTERVAL_YEAR_MONTH":
      return (input) => readInteger(input, "INT");
    case "INTERVAL_DAY_TIME":
      return (input) => readInteger(input, "BIGINT");
    case "FLOAT":
      return (input) => (isNumber(input) ? Math.fround(Number(input)) : undefined);
    case "DOUBLE":
      return (input) => (isNumber(input) ? Number(input) : undefined);
    case "DECIMAL":
      return (input) => readDecimal(input, type.precision, type.scale);
    case "CHAR":
    case "VARCHAR":
      return (input) => (typeof input === "string" ? input : isNumber(input) ? String(input) : undefined);
    case "BINARY":
    case "VARBINARY":
      return (input) => (input instanceof Uint8Array ? new Uint8Array(input) : undefined);
    case "DATE":
      return readDate;
    case "TIME":
      return (input) =>
        typeof input === "string" && /^\d\d:\d\d(:\d\d(\.\d{1,3})?)?$/.test(input) ? parseTime(input) : undefined;
    case "TIMESTAMP":
    case "TIMESTAMP_LTZ":
      return (input) => {
        const value = readTimestamp(input, type.kind === "TIMESTAMP_LTZ");
        return value !== undefined && truncateTimestamp(value, type.precision) === value ? value : undefined;
      };
    case "ARRAY": {
      const read = fromJs(type.element, "an element");
      return (input) => (Array.isArray(input) || input instanceof Set ? Array.from(input, read) : undefined);
    }
    case "MAP":
      return mapReader(fromJs(type.key, "a key"), fromJs(type.value, "a map's value"));
    case "MULTISET":
      return mapReader(fromJs(type.element, "an element"), fromJs(COUNT, "a count"));
    case "ROW":
      return rowReader(type.fields);
    default:
      return () => undefined;
  }
}

const ADVICE: Readonly<Partial<Record<LogicalType["kind"], string>>> = {
  INT: "Give a whole number of 32 bits.",
  BIGINT: "Give a whole number, as a bigint if it is beyond 2^53.",
  DECIMAL: "Give a string or a number with no more digits than the type has; toFixed rounds one.",
  DATE: 'Give a string such as "2024-01-31".',
  TIME: 'Give a string such as "08:30:00".',
  TIMESTAMP: 'Give a Date or a string such as "2024-01-31T08:30:00", no finer than the type.',
  TIMESTAMP_LTZ: 'Give a Date or a string with an offset, such as "2024-01-31T08:30:00Z", no finer than the type.',
  ROW: "Give an object, or an array with a value for each field.",
};

/** A JavaScript value for a message. */
export function describeJs(input: unknown): string {
  if (typeof input === "string") return JSON.stringify(input.slice(0, 80));
  if (input instanceof Date) return `the Date ${input.toJSON() ?? "that is invalid"}`;
  if (Array.isArray(input)) return `an array of ${input.length}`;
  if (input instanceof Promise) return "a Promise";
  if (typeof input === "function") return "a function";
  return typeof input === "object" && input !== null ? "an object" : String(input);
}

/** Converts JavaScript to values of a type. Throws a `SqlError`, which speaks of `what`, if anything would be lost. */
export function fromJs(type: LogicalType, what = "a value"): (input: unknown) => Value {
  const read = readerOf(type);
  return (input) => {
    const absent = input === null || input === undefined;
    const value = absent ? (type.nullable ? null : undefined) : read(input);
    if (value !== undefined) return value;
    const wanted = shapeText(type) + (absent ? " NOT NULL" : "");
    throw new SqlError(`Expected ${what} of type ${wanted}, but got ${describeJs(input)}.`, {
      hint: absent ? undefined : ADVICE[type.kind],
    });
  };
}
