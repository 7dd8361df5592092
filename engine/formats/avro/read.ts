import { decodeUtf8 } from "../../types/bytes";
import { fitPrecision, rescale } from "../../types/decimal";
import { INT, type LogicalType, type RowField } from "../../types/logical-type";
import { hashOrderedMap } from "../../types/maps";
import { typeText } from "../../types/text";
import { toInteger, type Value } from "../../types/value";
import { signedFromBytes } from "../bytes";
import { BadRecord } from "../format";
import { timeFromUnits, timestampFromUnits } from "../time-units";
import { type AvroInput, Truncated } from "./binary";
import { type AvroSchema, unitNanos } from "./schema";

export type AvroReader<T = Value> = (input: AvroInput) => T;

const DEEPEST_NESTING = 500;

function skip(schema: AvroSchema, input: AvroInput, depth = 0): void {
  if (depth > DEEPEST_NESTING) throw new Truncated();
  switch (schema.type) {
    case "union":
      return skip(input.choice(schema.branches), input, depth + 1);
    case "record":
      return schema.fields.forEach((field) => skip(field.schema, input, depth + 1));
    case "array":
    case "map":
      return input.items(() => {
        if (schema.type === "map") input.bytes();
        skip(schema.items, input, depth + 1);
      });
    case "int":
    case "long":
    case "enum":
      return void input.long();
    case "bytes":
    case "string":
      return void input.bytes();
    case "fixed":
      return void input.fixed(schema.size);
    default:
      input.fixed({ null: 0, boolean: 1, float: 4, double: 8 }[schema.type]);
  }
}

function numberReader(schema: AvroSchema, type: LogicalType): AvroReader | undefined {
  const isInt = schema.type === "int";
  const isWhole = isInt || schema.type === "long";
  const unit = unitNanos(schema);
  switch (type.kind) {
    case "TINYINT":
    case "SMALLINT": {
      const shift = type.kind === "TINYINT" ? 24 : 16;
      return isInt ? (input) => (Number(input.long()) << shift) >> shift : undefined;
    }
    case "INT":
    case "DATE":
      return isInt ? (input) => Number(input.long()) | 0 : undefined;
    case "BIGINT":
      return isWhole ? (input) => input.long() : undefined;
    case "FLOAT":
    case "DOUBLE": {
      const round = type.kind === "FLOAT" ? Math.fround : Number;
      if (isWhole) return (input) => round(Number(input.long()));
      if (schema.type === "float") return (input) => input.float();
      return schema.type === "double" && type.kind === "DOUBLE" ? (input) => input.double() : undefined;
    }
    case "TIME":
      return isWhole ? (input) => timeFromUnits(input.long(), unit, type.precision) : undefined;
    case "TIMESTAMP":
    case "TIMESTAMP_LTZ":
      return isWhole ? (input) => timestampFromUnits(input.long(), unit, type.precision) : undefined;
    default:
      return undefined;
  }
}

function bytesReader(schema: AvroSchema, type: LogicalType): AvroReader | undefined {
  const bytes: AvroReader<Uint8Array> =
    schema.type === "fixed" ? (input) => input.fixed(schema.size) : (input) => input.bytes();
  if (type.kind.endsWith("CHAR")) return (input) => decodeUtf8(bytes(input));
  if (type.kind.endsWith("BINARY")) return (input) => new Uint8Array(bytes(input));
  if (type.kind !== "DECIMAL" || schema.type === "string") return undefined;
  const scale = schema.logicalType === "decimal" ? (schema.scale ?? 0) : type.scale;
  return (input) => fitPrecision(rescale(toInteger(signedFromBytes(bytes(input))), scale, type.scale), type.precision);
}

function matchingReader(schema: AvroSchema, type: LogicalType, name: string): AvroReader | undefined {
  switch (schema.type) {
    case "null":
      return type.nullable ? () => null : undefined;
    case "boolean":
      return type.kind === "BOOLEAN" ? (input) => input.byte() !== 0 : undefined;
    case "enum":
      return type.kind.endsWith("CHAR") ? (input) => input.choice(schema.symbols) : undefined;
    case "bytes":
    case "fixed":
    case "string":
      return bytesReader(schema, type);
    case "union": {
      const branches = schema.branches.map((branch) => valueReader(branch, type, name));
      return (input) => input.choice(branches)(input);
    }
    case "record":
      return type.kind === "ROW" ? recordReader(schema, type.fields, `${name}.`) : undefined;
    case "array": {
      if (type.kind !== "ARRAY") return undefined;
      const element = valueReader(schema.items, type.element, name);
      return (input) => {
        const items: Value[] = [];
        input.items(() => items.push(element(input)));
        return items;
      };
    }
    case "map": {
      if (type.kind !== "MAP" && type.kind !== "MULTISET") return undefined;
      const value = valueReader(schema.items, type.kind === "MAP" ? type.value : INT, name);
      return (input) => {
        const entries = new Map<string, Value>();
        input.items(() => entries.set(input.string(), value(input)));
        return hashOrderedMap(
          type.kind === "MAP" ? type.key : type.element,
          [...entries.keys()],
          [...entries.values()],
        );
      };
    }
    default:
      return numberReader(schema, type);
  }
}

/** As in Avro, a mismatch is an error only once a value of that kind is met. */
function valueReader(schema: AvroSchema, type: LogicalType, name: string): AvroReader {
  return (
    matchingReader(schema, type, name) ??
    (() => {
      throw new BadRecord(
        `The field ${name} is an Avro ${schema.logicalType ?? schema.type}, which cannot be read as ${typeText(type)}.`,
      );
    })
  );
}

/** Reads the fields of a record by name. A column that the record lacks is NULL. */
export function recordReader(schema: AvroSchema, columns: readonly RowField[], path = ""): AvroReader<Value[]> {
  if (schema.type === "union") {
    const branches = schema.branches.map((branch) => recordReader(branch, columns, path));
    return (input) => input.choice(branches)(input);
  }
  if (schema.type !== "record") {
    return () => {
      throw new BadRecord(`The Avro data is a ${schema.type}, and a row needs a record.`);
    };
  }
  const absent = columns.find(
    ({ name, type }) => !type.nullable && !schema.fields.some((field) => field.name === name),
  );
  const steps = schema.fields.map((field) => {
    const slot = columns.findIndex(({ name }) => name === field.name);
    return {
      slot,
      schema: field.schema,
      read: slot < 0 ? undefined : valueReader(field.schema, columns[slot].type, path + field.name),
    };
  });
  return (input) => {
    if (absent) throw new BadRecord(`The Avro record has no field ${path}${absent.name}, and the column is NOT NULL.`);
    const row: Value[] = columns.map(() => null);
    for (const step of steps) {
      if (step.read) row[step.slot] = step.read(input);
      else skip(step.schema, input);
    }
    return row;
  };
}
