import { daysFromCivil, daysInMonth, MILLIS_PER_DAY } from "../../types/calendar";
import { fitPrecision, parseDecimal } from "../../types/decimal";
import { parseDouble } from "../../types/float-text";
import type { IntegerKind, LogicalType } from "../../types/logical-type";
import { timestampOf, truncateTimestamp } from "../../types/timestamp";
import { type Integer, type Timestamp, toInteger, type Value } from "../../types/value";
import { latin1Bytes } from "../bytes";

/** Gives undefined for a text that is no value of its type. */
export type TextParser = (text: string) => Value | undefined;

/** The three ways in which Flink's text formats spell dates and times. */
export type TimeDialect = "csv" | "SQL" | "ISO-8601";

const BITS: Readonly<Record<IntegerKind, number>> = { TINYINT: 8, SMALLINT: 16, INT: 32, BIGINT: 64 };

export function fitInteger(value: Integer, kind: IntegerKind): Integer | undefined {
  if (typeof value === "bigint") return BigInt.asIntN(BITS[kind], value) === value ? toInteger(value) : undefined;
  const bound = 2 ** (BITS[kind] - 1);
  return value >= -bound && value < bound ? value + 0 : undefined;
}

export function parseInteger(text: string, kind: IntegerKind): Integer | undefined {
  if (!/^[+-]?\d+$/.test(text) || text.length > 400) return undefined;
  return fitInteger(text.length <= 15 ? Number(text) : BigInt(text), kind);
}

/** A decimal that is too large for its type is NULL, not an error. */
export function parseExact(text: string, precision: number, scale: number): Integer | null | undefined {
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,9})?$/i.test(text) ? parseDecimal(text, scale) : undefined;
  return value === undefined ? undefined : fitPrecision(value, precision);
}

export function parseBase64(text: string): Uint8Array | undefined {
  const groups = text.trim().split(/\s+/);
  const valid = groups.every((group) => group.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(group));
  return valid ? latin1Bytes(groups.map((group) => atob(group)).join("")) : undefined;
}

/** What becomes of a day from 29 to 31 that its month does not have. */
type Overflow = "refuse" | "clamp" | "roll";

export function dayNumber(year: number, month: number, day: number, overflow: Overflow): number | undefined {
  if (month < 1 || month > 12 || day < 1 || day > 31) return undefined;
  // Every month has 28 days, so most dates need no calendar.
  const last = day > 28 ? daysInMonth(year, month) : 28;
  if (day > last && overflow === "refuse") return undefined;
  return daysFromCivil(year, month, 1) + (overflow === "clamp" ? Math.min(day, last) : day) - 1;
}

/** Nanoseconds since midnight, from the digits of hour, minute, second and fraction. */
export function nanoOfDay(parts: readonly (string | undefined)[], allowMidnight: boolean): number | undefined {
  const [hour, minute, second] = [Number(parts[0]), Number(parts[1]), Number(parts[2] ?? 0)];
  const nanos = ((hour * 60 + minute) * 60 + second) * 1e9 + Number((parts[3] ?? "").padEnd(9, "0"));
  const lastNano = MILLIS_PER_DAY * 1e6 - (allowMidnight ? 0 : 1);
  return minute > 59 || second > 59 || nanos > lastNano ? undefined : nanos;
}

export function timestampFrom(days: number, nanos: number): Timestamp {
  return timestampOf(days * MILLIS_PER_DAY + Math.floor(nanos / 1e6), nanos % 1e6);
}

const DATE = String.raw`(\d{4})-(\d\d)-(\d\d)`;
const CLOCK = String.raw`(\d\d):(\d\d):(\d\d)(?:\.(\d{0,9}))?`;
const ISO_CLOCK = String.raw`(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{0,9}))?)?`;

function dateParser(dialect: TimeDialect): TextParser {
  const pattern = dialect === "csv" ? /^(\d{4})-(\d\d?)-(\d\d?)$/ : new RegExp(`^${DATE}$`);
  return (text) => {
    const parts = pattern.exec(text);
    return parts ? dayNumber(+parts[1], +parts[2], +parts[3], dialect === "csv" ? "roll" : "refuse") : undefined;
  };
}

function timeParser(dialect: TimeDialect, precision: number): TextParser {
  const pattern = new RegExp(`^${dialect === "csv" ? ISO_CLOCK : CLOCK}$`);
  const step = 10 ** Math.max(0, 3 - precision);
  return (text) => {
    const parts = pattern.exec(text);
    const nanos = parts ? nanoOfDay(parts.slice(1), dialect !== "csv") : undefined;
    return nanos === undefined ? undefined : (Math.floor(nanos / 1e6 / step) * step) % MILLIS_PER_DAY;
  };
}

function timestampParser(dialect: TimeDialect, zoned: boolean, precision: number): TextParser {
  const iso = dialect === "ISO-8601";
  const strict = iso && !zoned;
  const pattern = new RegExp(`^${DATE}${iso ? `T${ISO_CLOCK}` : ` ${CLOCK}`}${zoned ? "Z" : ""}$`, strict ? "i" : "");
  return (text) => {
    const parts = pattern.exec(dialect === "csv" ? text.trim() : text);
    if (!parts) return undefined;
    const days = dayNumber(+parts[1], +parts[2], +parts[3], strict ? "refuse" : "clamp");
    const nanos = nanoOfDay(parts.slice(4), !iso);
    if (days === undefined || nanos === undefined) return undefined;
    return truncateTimestamp(timestampFrom(days, nanos), precision);
  };
}

/** Reads a value of a simple type as Flink's CSV and JSON formats do; undefined for any other type. */
export function scalarParser(type: LogicalType, dialect: TimeDialect): TextParser | undefined {
  switch (type.kind) {
    case "CHAR":
    case "VARCHAR":
      return (text) => text;
    case "BOOLEAN":
      return (text) => text.trim().toLowerCase() === "true";
    case "TINYINT":
    case "SMALLINT":
    case "INT":
    case "BIGINT": {
      const { kind } = type;
      return (text) => parseInteger(text.trim(), kind);
    }
    case "INTERVAL_YEAR_MONTH":
    case "INTERVAL_DAY_TIME":
      return (text) => parseInteger(text.trim(), "BIGINT");
    case "DOUBLE":
      return (text) => parseDouble(text.trim());
    case "FLOAT":
      return (text) => {
        const value = parseDouble(text.trim());
        return value === undefined ? undefined : Math.fround(value);
      };
    case "DECIMAL":
      return (text) => parseExact(text, type.precision, type.scale);
    case "BINARY":
    case "VARBINARY":
      return parseBase64;
    case "DATE":
      return dateParser(dialect);
    case "TIME":
      return timeParser(dialect, type.precision);
    case "TIMESTAMP":
    case "TIMESTAMP_LTZ":
      return timestampParser(dialect, type.kind === "TIMESTAMP_LTZ", type.precision);
    case "NULL":
      return () => null;
    default:
      return undefined;
  }
}
