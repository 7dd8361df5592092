// Casts from and to strings and bytes.
import { SqlError } from "../../sql/error";
import { encodeUtf8 } from "../../types/bytes";
import { fitPrecision, parseDecimal } from "../../types/decimal";
import { parseDouble, trimControls } from "../../types/float-text";
import { fitsInteger } from "../../types/integer";
import { MAX_LENGTH, type IntegerKind, type LogicalType } from "../../types/logical-type";
import { isBinary, isInteger, isString, type TypeOf } from "../../types/predicates";
import { shapeText, valuePrinter } from "../../types/text";
import { parseDate, parseTime, parseTimestamp } from "../../types/time-text";
import { truncateTimestamp } from "../../types/timestamp";
import type { Value } from "../../types/value";
import { instantTimestamp, UTC, zoneOf } from "../../types/zone";
import { unchanged, type Conversion } from "./conversion";

/** Gives `undefined` for text that it cannot read. */
export type Reader = (text: string) => Value | undefined;

const BOOLEANS = new Map([
  ...["true", "t", "yes", "y", "1"].map((word) => [word, true] as const),
  ...["false", "f", "no", "n", "0"].map((word) => [word, false] as const),
]);

const FORMS: Readonly<Record<string, string>> = {
  DATE: "Write it as 2024-01-31, or give TO_DATE a pattern. ",
  TIME: "Write it as 13:45:30. ",
  TIMESTAMP: "Write it as 2024-01-31 13:45:30, or give TO_TIMESTAMP a pattern. ",
  TIMESTAMP_LTZ: "Write it as 2024-01-31 13:45:30, or give TO_TIMESTAMP_LTZ a pattern. ",
};

/** A user's text for a message: quoted, and cut if it is long. */
export function quoted(text: string): string {
  return `'${text.length > 60 ? `${text.slice(0, 60)}…` : text}'`;
}

const PLAIN_INTEGER = /^-?\d{1,15}$/;

function readInteger(text: string, kind: IntegerKind): Value | undefined {
  if (PLAIN_INTEGER.test(text)) return fitsInteger(Number(text), kind) ? Number(text) + 0 : undefined;
  const [, sign, whole] = /^ *([+-]?)(?=[\d.])(\d*)(?:\.\d*)? *$/.exec(text) ?? [];
  const value = whole === undefined ? undefined : parseDecimal(`${sign}0${whole}`, 0);
  return value !== undefined && fitsInteger(value, kind) ? value : undefined;
}

export function textReader(to: LogicalType, zoneId: string): Reader {
  if (isInteger(to)) return (text) => readInteger(text, to.kind);
  switch (to.kind) {
    case "BOOLEAN":
      return (text) => BOOLEANS.get(text.toLowerCase());
    case "DOUBLE":
      return parseDouble;
    case "FLOAT":
      return then(parseDouble, Math.fround);
    case "DECIMAL":
      return then(
        (text) => parseDecimal(trimControls(text), to.scale),
        (value) => fitPrecision(value, to.precision) ?? undefined,
      );
    case "DATE":
      return parseDate;
    case "TIME":
      return then(parseTime, (millis) => truncateTimestamp(millis, to.precision));
    case "TIMESTAMP":
    case "TIMESTAMP_LTZ": {
      const zone = to.kind === "TIMESTAMP" ? UTC : zoneOf(zoneId);
      return then(parseTimestamp, (local) => instantTimestamp(truncateTimestamp(local, to.precision), zone));
    }
    default:
      return () => undefined;
  }
}

function then<T>(read: (text: string) => T | undefined, finish: (value: T) => Value | undefined): Reader {
  return (text) => {
    const value = read(text);
    return value === undefined ? undefined : finish(value);
  };
}

export function fromString(to: LogicalType, zone: string): Conversion {
  const read = textReader(to, zone);
  return (text: string) => {
    const value = read(text);
    if (value !== undefined) return value;
    throw new SqlError(`${quoted(text)} cannot be read as ${shapeText(to)}.`, {
      hint: `${FORMS[to.kind] ?? ""}TRY_CAST gives NULL for text that it cannot read.`,
    });
  };
}

const SURROGATE = /[\ud800-\udfff]/;

/** Between strings the length counts code points. */
function fitCodePoints(text: string, length: number, pad: boolean): string {
  if (!pad && text.length <= length) return text;
  if (!SURROGATE.test(text)) return fitUnits(text, length, pad);
  const points = Array.from(text).slice(0, length);
  return points.join("") + (pad ? " ".repeat(length - points.length) : "");
}

/** From other types it counts UTF-16 units, but a character is never cut in two. */
function fitUnits(text: string, length: number, pad: boolean): string {
  const cut = text.slice(0, (text.codePointAt(length - 1) ?? 0) > 0xffff ? length - 1 : length);
  return pad ? cut.padEnd(length) : cut;
}

export function toString(from: LogicalType, to: TypeOf<"CHAR" | "VARCHAR">, zone: string): Conversion {
  const pad = to.kind === "CHAR";
  if (isString(from)) {
    return !pad && from.length <= to.length ? unchanged : (text: string) => fitCodePoints(text, to.length, pad);
  }
  const print = valuePrinter(from, zone, "cast");
  return !pad && to.length === MAX_LENGTH ? print : (value: Value) => fitUnits(print(value), to.length, pad);
}

export function toBytes(from: LogicalType, to: TypeOf<"BINARY" | "VARBINARY">): Conversion {
  function fit(bytes: Uint8Array): Uint8Array {
    if (bytes.length > to.length) return bytes.slice(0, to.length);
    if (to.kind === "VARBINARY" || bytes.length === to.length) return bytes;
    const padded = new Uint8Array(to.length);
    padded.set(bytes);
    return padded;
  }
  return isBinary(from) ? fit : (text: string) => fit(encodeUtf8(text));
}
