import { SqlError } from "../../sql/error";
import { rescale } from "../../types/decimal";
import { hashJavaString } from "../../types/java-hash";
import { INT, type LogicalType } from "../../types/logical-type";
import { hashOrder } from "../../types/maps";
import { typeText } from "../../types/text";
import type { Integer, MapValue, Row, Timestamp, Value } from "../../types/value";
import { signedToBytes } from "../bytes";
import { timestampToUnits } from "../time-units";
import type { AvroOutput } from "./binary";
import { type AvroSchema, unitNanos, withoutNull } from "./schema";

export type AvroWriter = (output: AvroOutput, value: Value) => void;

function wholeWriter(schema: AvroSchema, { kind }: LogicalType): AvroWriter | undefined {
  if (kind === "TIME" || kind.startsWith("TIMESTAMP")) {
    const unit = unitNanos(schema);
    return (output, value) => output.long(timestampToUnits(value as Timestamp, unit));
  }
  const fits = kind === "DATE" || (kind.endsWith("INT") && (kind !== "BIGINT" || schema.type === "long"));
  return fits ? (output, value) => output.long(value as Integer) : undefined;
}

function bytesWriter(schema: AvroSchema, type: LogicalType): AvroWriter | undefined {
  if (type.kind !== "DECIMAL") {
    return type.kind.endsWith("BINARY") ? (output, value) => output.bytes(value as Uint8Array) : undefined;
  }
  const scale = schema.scale ?? type.scale;
  return (output, value) => output.bytes(signedToBytes(BigInt(rescale(value as Integer, type.scale, scale))));
}

function presentWriter(schema: AvroSchema, type: LogicalType, name: string): AvroWriter | undefined {
  switch (schema.type) {
    case "null":
      return type.kind === "NULL" ? () => {} : undefined;
    case "boolean":
      return type.kind === "BOOLEAN" ? (output, value) => output.byte(Number(value)) : undefined;
    case "int":
    case "long":
      return wholeWriter(schema, type);
    case "float":
      return type.kind === "FLOAT" ? (output, value) => output.float(value as number) : undefined;
    case "double":
      return type.kind === "DOUBLE" || type.kind === "FLOAT"
        ? (output, value) => output.double(value as number)
        : undefined;
    case "string":
      return type.kind.endsWith("CHAR") ? (output, value) => output.string(value as string) : undefined;
    case "bytes":
      return bytesWriter(schema, type);
    case "enum":
      return (output, value) => {
        const index = schema.symbols.indexOf(value as string);
        if (index < 0)
          throw new SqlError(`The value ${String(value)} of ${name} is none of ${schema.symbols.join(", ")}.`);
        output.long(index);
      };
    case "array": {
      if (type.kind !== "ARRAY") return undefined;
      const element = avroWriter(schema.items, type.element, name);
      return (output, value) => output.items((value as Row).length, (i) => element(output, (value as Row)[i]));
    }
    case "map": {
      if (type.kind !== "MAP" && type.kind !== "MULTISET") return undefined;
      const write = avroWriter(schema.items, type.kind === "MAP" ? type.value : INT, name);
      return (output, value) => {
        const { keys, values } = value as MapValue;
        if (keys.includes(null)) throw new SqlError(`The map in ${name} has a NULL key, which Avro cannot hold.`);
        // Flink copies the entries to a hash map of just their size, whose order shows in the bytes.
        const order = hashOrder((keys as string[]).map(hashJavaString), 1);
        output.items(keys.length, (i) => {
          output.string(keys[order[i]] as string);
          write(output, values[order[i]]);
        });
      };
    }
    case "record": {
      if (type.kind !== "ROW" || type.fields.length !== schema.fields.length) return undefined;
      if (type.fields.some((field, i) => field.name !== schema.fields[i].name)) return undefined;
      const writers = type.fields.map((field, i) => avroWriter(schema.fields[i].schema, field.type, field.name));
      return (output, value) => writers.forEach((write, i) => write(output, (value as Row)[i]));
    }
    default:
      return undefined;
  }
}

/** Writes values of a type as a schema says. Throws at once if the two do not match. */
export function avroWriter(schema: AvroSchema, type: LogicalType, name: string): AvroWriter {
  const present = withoutNull(schema);
  const write = presentWriter(present, type, name);
  if (!write) throw new SqlError(`The Avro schema's ${present.type} for ${name} does not match ${typeText(type)}.`);
  const branches = schema.type === "union" ? schema.branches : [];
  const [ifPresent, ifNull] = [branches.indexOf(present), branches.findIndex((branch) => branch.type === "null")];
  return (output, value) => {
    if (value === null && ifNull >= 0) return output.long(ifNull);
    if (value === null && present.type !== "null")
      throw new SqlError(`${name} is NULL, which its Avro schema does not allow.`);
    if (ifPresent >= 0) output.long(ifPresent);
    write(output, value);
  };
}
