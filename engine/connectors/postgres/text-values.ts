import { BadRecord, quoted } from "../../formats/format";
import { shortTimestampText } from "../../formats/text/printers";
import { scalarParser, type TextParser, timestampFrom } from "../../formats/text/scalars";
import { parseSpelledTime } from "../../formats/text/spelled-time";
import { SqlError } from "../../sql/error";
import { hexText } from "../../types/bytes";
import type { LogicalType, RowField } from "../../types/logical-type";
import { typeText, valuePrinter } from "../../types/text";
import { timeText } from "../../types/time-text";
import { shiftTimestamp, truncateTimestamp } from "../../types/timestamp";
import type { Row, Timestamp, Value } from "../../types/value";
import type { TextRow } from "../host";

type TextTree = string | null | TextTree[];

const ARRAY_TOKEN = /"((?:[^"\\]|\\.)*)"|[{}]|[^{},"]+/gs;
const RECORD_FIELD = /(?:"((?:[^"\\]|\\.|"")*)"|([^,"]*)),/gsy;

function parseArray(text: string): TextTree | undefined {
  const open: TextTree[][] = [[]];
  for (const [token, inQuotes] of text.slice(Math.max(0, text.indexOf("{"))).matchAll(ARRAY_TOKEN)) {
    if (token === "{") open.push([]);
    else {
      const item =
        token === "}"
          ? (open.pop() ?? null)
          : (inQuotes?.replace(/\\(.)/gs, "$1") ?? (token === "NULL" ? null : token));
      open.at(-1)?.push(item);
    }
  }
  return open[0]?.[0];
}

/** The fields of a row that was cast to text, as in `(1,"a b",)`. */
export function parseRecord(text: string): TextRow {
  return Array.from(`${text.slice(1, -1)},`.matchAll(RECORD_FIELD), ([, inQuotes, bare]) =>
    inQuotes === undefined ? bare || null : inQuotes.replace(/["\\](.)/gs, "$1"),
  );
}

function unsupported({ name, type }: RowField): SqlError {
  return new SqlError(`Postgres has no type for the column ${name}, which is ${typeText(type)}.`);
}

function leafParser(type: LogicalType): TextParser | undefined {
  switch (type.kind) {
    case "BOOLEAN":
      return (text) => (text === "t" ? true : text === "f" ? false : undefined);
    case "BINARY":
    case "VARBINARY":
      return (text) =>
        text.startsWith("\\x")
          ? Uint8Array.from(text.slice(2).match(/../g) ?? [], (hex) => parseInt(hex, 16))
          : undefined;
    case "TIMESTAMP":
    case "TIMESTAMP_LTZ":
      return (text) => {
        const { days, nanos = 0, offset = 0 } = parseSpelledTime(text, "YMD") ?? {};
        return days === undefined
          ? undefined
          : truncateTimestamp(shiftTimestamp(timestampFrom(days, nanos), -offset), type.precision);
      };
    default:
      return scalarParser(type, "SQL");
  }
}

/** Reads a column from Postgres's text form. A time without a zone counts as UTC. */
export function columnParser(field: RowField): (text: string | null) => Value {
  function treeParser(type: LogicalType): (tree: TextTree | undefined) => Value | undefined {
    if (type.kind === "ARRAY") {
      const element = treeParser(type.element);
      return (tree) => {
        const items = Array.isArray(tree) ? tree.map((item) => (item === null ? null : element(item))) : [undefined];
        return items.includes(undefined) ? undefined : (items as Row);
      };
    }
    const leaf = leafParser(type);
    if (!leaf) throw unsupported(field);
    return (tree) => (typeof tree === "string" ? leaf(tree) : undefined);
  }
  const parse = treeParser(field.type);
  return (text) => {
    const value = text === null ? null : parse(field.type.kind === "ARRAY" ? parseArray(text) : text);
    if (value !== undefined) return value;
    throw new BadRecord(
      `The column ${field.name} is ${quoted(text ?? "")}, which cannot be read as ${typeText(field.type)}.`,
    );
  };
}

/** Writes a column in Postgres's text form. */
export function columnPrinter(field: RowField): (value: Value) => string | null {
  function printer(type: LogicalType): (value: Value) => string {
    if (type.kind === "ARRAY") {
      const element = printer(type.element);
      const item =
        type.element.kind === "ARRAY" ? element : (value: Value) => `"${element(value).replace(/["\\]/g, "\\$&")}"`;
      return (value) => `{${(value as Row).map((one) => (one === null ? "NULL" : item(one))).join()}}`;
    }
    if (!leafParser(type)) throw unsupported(field);
    if (type.kind.endsWith("BINARY")) return (value) => `\\x${hexText(value as Uint8Array)}`;
    if (type.kind === "TIME") return (value) => timeText(value as number, 3);
    if (type.kind === "TIMESTAMP_LTZ") return (value) => `${shortTimestampText(value as Timestamp)}+00`;
    return valuePrinter(type, "UTC");
  }
  const print = printer(field.type);
  return (value) => (value === null ? null : print(value));
}
