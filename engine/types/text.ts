// Flink's text form of types and of values.
import { quoteName, quoteString } from "../sql/quote";
import { decodeUtf8, hexText } from "./bytes";
import { decimalText } from "./decimal";
import { doubleText, floatText } from "./float-text";
import { MAX_LENGTH, type LogicalType, type RowField } from "./logical-type";
import { dateText, dayTimeText, timestampText, timeText, yearMonthText } from "./time-text";
import type { Integer, MapValue, Row, Timestamp, Value } from "./value";
import { localTimestamp, zoneOf } from "./zone";

/** `DECIMAL(10, 2) NOT NULL`. The `serializable` form is that of DDL, which spells out STRING and field comments. */
export function typeText(type: LogicalType, form: "summary" | "serializable" = "summary"): string {
  return type.nullable ? shapeText(type, form) : `${shapeText(type, form)} NOT NULL`;
}

/** A type without its own nullability, for a message. */
export function shapeText(type: LogicalType, form: "summary" | "serializable" = "summary"): string {
  const brief = form === "summary";
  switch (type.kind) {
    case "DECIMAL":
      return `DECIMAL(${type.precision}, ${type.scale})`;
    case "VARCHAR":
    case "VARBINARY":
      if (brief && type.length === MAX_LENGTH) return type.kind === "VARCHAR" ? "STRING" : "BYTES";
      return `${type.kind}(${type.length})`;
    case "CHAR":
    case "BINARY":
      return `${type.kind}(${type.length})`;
    case "TIME":
    case "TIMESTAMP":
      return `${type.kind}(${type.precision})`;
    case "TIMESTAMP_LTZ":
      return brief ? `TIMESTAMP_LTZ(${type.precision})` : `TIMESTAMP(${type.precision}) WITH LOCAL TIME ZONE`;
    case "INTERVAL_YEAR_MONTH":
      return `INTERVAL ${type.resolution.replace("YEAR", `YEAR(${type.precision})`)}`;
    case "INTERVAL_DAY_TIME":
      return `INTERVAL ${type.resolution}`
        .replace("DAY", `DAY(${type.precision})`)
        .replace("SECOND", `SECOND(${type.fractionalPrecision})`);
    case "ARRAY":
    case "MULTISET":
      return `${type.kind}<${typeText(type.element, form)}>`;
    case "MAP":
      return `MAP<${typeText(type.key, form)}, ${typeText(type.value, form)}>`;
    case "ROW": {
      const fields = type.fields.map((field) => fieldText(field, form));
      if (type.className === undefined) return `ROW<${fields.join(", ")}>`;
      return `STRUCTURED<${[quoteString(type.className), ...fields].join(", ")}>`;
    }
    default:
      return type.kind;
  }
}

function fieldText({ name, type, description }: RowField, form: "summary" | "serializable"): string {
  const text = `${quoteName(name)} ${typeText(type, form)}`;
  if (description === undefined) return text;
  return `${text} ${quoteString(form === "summary" ? "..." : description)}`;
}

export type Printer = (value: Value) => string;

/** The client writes bytes as `x'00ff'` and CAST reads them as UTF-8. The legacy CAST also has its words in lower case. */
export type TextStyle = "client" | "cast" | "legacy cast";

export function valuePrinter(type: LogicalType, zone: string, style: TextStyle = "client"): Printer {
  const print = nonNullPrinter(type, zone, style) as Printer;
  const nothing = style === "legacy cast" ? "null" : "NULL";
  return (value) => (value === null ? nothing : print(value));
}

function nonNullPrinter(type: LogicalType, zoneId: string, style: TextStyle): (value: never) => string {
  const printerOf = (part: LogicalType): Printer => valuePrinter(part, zoneId, style);
  switch (type.kind) {
    case "BOOLEAN":
      return style === "legacy cast" ? String : (value: boolean) => (value ? "TRUE" : "FALSE");
    case "FLOAT":
      return floatText;
    case "DOUBLE":
      return doubleText;
    case "DECIMAL":
      return (value: Integer) => decimalText(value, type.scale);
    case "BINARY":
    case "VARBINARY":
      return style === "client" ? (value: Uint8Array) => `x'${hexText(value)}'` : decodeUtf8;
    case "DATE":
      return dateText;
    case "TIME":
      return (value: number) => timeText(value, type.precision);
    case "TIMESTAMP":
      return (value: Timestamp) => timestampText(value, type.precision);
    case "TIMESTAMP_LTZ": {
      const zone = zoneOf(zoneId);
      return (value: Timestamp) => timestampText(localTimestamp(value, zone), type.precision);
    }
    case "INTERVAL_YEAR_MONTH":
      return yearMonthText;
    case "INTERVAL_DAY_TIME":
      return dayTimeText;
    case "ARRAY": {
      const element = printerOf(type.element);
      return (values: Row) => `[${values.map((value) => element(value)).join(", ")}]`;
    }
    case "MULTISET":
      return mapPrinter(printerOf(type.element), String);
    case "MAP":
      return mapPrinter(printerOf(type.key), printerOf(type.value));
    case "ROW": {
      const fields = type.fields.map((field) => printerOf(field.type));
      const comma = style === "legacy cast" ? "," : ", ";
      const labels = type.fields.map(({ name }) => (type.className === undefined ? "" : `${name}=`));
      return (row: Row) => `(${fields.map((print, i) => labels[i] + print(row[i])).join(comma)})`;
    }
    default:
      return String;
  }
}

function mapPrinter(printKey: Printer, printValue: Printer): (map: MapValue) => string {
  return ({ keys, values }) => `{${keys.map((key, i) => `${printKey(key)}=${printValue(values[i])}`).join(", ")}}`;
}
