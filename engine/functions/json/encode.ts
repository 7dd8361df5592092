import { SqlError } from "../../sql/error";
import { decimalText } from "../../types/decimal";
import { doubleText } from "../../types/float-text";
import type { LogicalType } from "../../types/logical-type";
import { isString } from "../../types/predicates";
import { shapeText } from "../../types/text";
import { timestampText } from "../../types/time-text";
import type { Integer, MapValue, Row, Timestamp, Value } from "../../types/value";
import type { Argument } from "../declaration";
import { base64Text } from "../string/encoding";
import { numberText, objectText, quoteJson } from "./print";

/** Writes a value, which may be NULL, as JSON text. */
export type JsonEncoder = (value: Value) => string;

/** The functions whose result is put into other JSON as it is, rather than as a string. */
const BUILDERS = ["JSON_OBJECT", "JSON_ARRAY", "JSON"];

function mapEncoder(key: LogicalType, encode: JsonEncoder): JsonEncoder {
  if (!isString(key)) throw new SqlError(`A JSON object needs strings for keys, but this map has ${shapeText(key)}.`);
  return (value) => {
    const { keys, values } = value as MapValue;
    if (keys.includes(null)) throw new SqlError("A map with a NULL key cannot be written as JSON.");
    return objectText(new Map(keys.map((name, i) => [name as string, encode(values[i])])));
  };
}

function presentEncoder(type: LogicalType): JsonEncoder {
  switch (type.kind) {
    case "CHAR":
    case "VARCHAR":
      return (value) => quoteJson(value as string);
    case "NULL":
    case "BOOLEAN":
    case "TINYINT":
    case "SMALLINT":
    case "INT":
    case "BIGINT":
      return String;
    case "FLOAT":
    case "DOUBLE":
      return (value) => (Number.isFinite(value) ? numberText(doubleText(value as number)) : `"${String(value)}"`);
    case "DECIMAL":
      return (value) => numberText(decimalText(value as Integer, type.scale));
    case "BINARY":
    case "VARBINARY":
      return (value) => `"${base64Text(value as Uint8Array)}"`;
    case "TIMESTAMP":
    case "TIMESTAMP_LTZ": {
      const zone = type.kind === "TIMESTAMP" ? "" : "Z";
      return (value) =>
        `"${timestampText(value as Timestamp, 9)
          .replace(" ", "T")
          .replace(/\.?0*$/, "")}${zone}"`;
    }
    case "ARRAY": {
      const encode = jsonEncoder(type.element);
      return (value) => `[${(value as Row).map(encode).join()}]`;
    }
    case "MAP":
      return mapEncoder(type.key, jsonEncoder(type.value));
    case "MULTISET":
      return mapEncoder(type.element, String);
    case "ROW": {
      const encoders = type.fields.map((field) => jsonEncoder(field.type));
      return (value) => objectText(new Map(type.fields.map(({ name }, i) => [name, encoders[i]((value as Row)[i])])));
    }
    default:
      throw new SqlError(`A value of type ${shapeText(type)} cannot be written as JSON.`, {
        hint: "CAST it to STRING.",
      });
  }
}

/** Throws a `SqlError` for a type that Flink does not write as JSON. */
function jsonEncoder(type: LogicalType): JsonEncoder {
  const encode = presentEncoder(type);
  return (value) => (value === null ? "null" : encode(value));
}

/** The encoder for an argument of a function that builds JSON. */
export function argumentEncoder({ type, callee, span }: Argument): JsonEncoder {
  try {
    return BUILDERS.includes(callee ?? "") ? String : jsonEncoder(type);
  } catch (error) {
    throw error instanceof SqlError ? error.at(span) : error;
  }
}
