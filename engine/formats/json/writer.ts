import { quoteJson } from "../../functions/json/print";
import { SqlError } from "../../sql/error";
import type { LogicalType, RowField } from "../../types/logical-type";
import type { MapValue, Row, Value } from "../../types/value";
import { type FormatUse, setting } from "../format";
import type { Options } from "../options";
import { type PrintStyle, scalarPrinter } from "../text/printers";
import { jsonEntryTypes } from "./values";

type JsonWriter = (value: Value) => string;

const NULL_KEY_MODES = ["FAIL", "DROP", "LITERAL"];
const SURROGATE = /[\ud800-\udfff]/g;

/** Flink escapes each half of a surrogate pair. */
function quote(text: string): string {
  return quoteJson(text).replace(SURROGATE, (half) => `\\u${half.charCodeAt(0).toString(16).toUpperCase()}`);
}

export function nullKeyMode(options: Options): string {
  const mode = options.text("map-null-key.mode").toUpperCase();
  if (!NULL_KEY_MODES.includes(mode)) throw options.invalid("map-null-key.mode", "must be 'FAIL', 'DROP' or 'LITERAL'");
  return mode;
}

/** Makes the JSON object of a row. */
export function jsonRowWriter({ fields, options }: FormatUse): (row: Row) => string {
  const style: PrintStyle = {
    iso: options.choice("timestamp-format.standard") === "ISO-8601",
    plainDecimals: options.boolean("encode.decimal-as-plain-number"),
  };
  const dropsNulls = options.boolean("encode.ignore-null-fields");
  const mode = nullKeyMode(options);

  function rowWriter(members: readonly RowField[]): JsonWriter {
    const labels = members.map(({ name }) => `${quote(name)}:`);
    const writers = members.map(({ name, type }) => writer(name, type));
    return (value) => {
      let text = "";
      for (let i = 0; i < writers.length; i++) {
        const member = (value as Row)[i];
        if (member !== null || !dropsNulls) text += (text === "" ? "" : ",") + labels[i] + writers[i](member);
      }
      return `{${text}}`;
    };
  }

  function mapWriter(name: string, type: LogicalType): JsonWriter {
    const write = writer(name, jsonEntryTypes(name, type)[1]);
    return (value) => {
      const { keys, values } = value as MapValue;
      const entries = new Map<string, string>();
      for (const [i, key] of keys.entries()) {
        if (key === null && mode === "DROP") continue;
        if (key === null && mode === "FAIL") {
          const hint = `Leave such entries out with ${setting(options, "map-null-key.mode", "DROP")}, or name them with 'LITERAL'.`;
          throw new SqlError(`The map in ${name} has a NULL key, which JSON cannot hold.`, { hint });
        }
        entries.set((key as string | null) ?? options.text("map-null-key.literal"), write(values[i]));
      }
      return `{${Array.from(entries, ([key, text]) => `${quote(key)}:${text}`).join()}}`;
    };
  }

  function valueWriter(name: string, type: LogicalType): JsonWriter {
    if (type.kind === "ROW") return rowWriter(type.fields);
    if (type.kind === "ARRAY") {
      const element = writer(name, type.element);
      return (value) => `[${(value as Row).map(element).join()}]`;
    }
    const printer = scalarPrinter(type, style);
    if (!printer) return mapWriter(name, type);
    const { bare, print } = printer;
    if (type.kind === "FLOAT" || type.kind === "DOUBLE") {
      return (value) => (Number.isFinite(value) ? print(value) : `"${print(value)}"`);
    }
    return bare ? print : (value) => quote(print(value));
  }

  function writer(name: string, type: LogicalType): JsonWriter {
    const write = valueWriter(name, type);
    return (value) => (value === null ? "null" : write(value));
  }

  return rowWriter(fields);
}
