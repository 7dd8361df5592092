import * as types from "../../types/logical-type";
import type { ByteSource, StoredColumn } from "../format";
import { readHeader } from "./container";
import { type AvroSchema, withoutNull } from "./schema";

const PLAIN: Partial<Record<AvroSchema["type"], types.LogicalType>> = {
  null: types.STRING,
  boolean: types.BOOLEAN,
  int: types.INT,
  long: types.BIGINT,
  float: types.FLOAT,
  double: types.DOUBLE,
  bytes: types.BYTES,
  fixed: types.BYTES,
  string: types.STRING,
  enum: types.STRING,
};

const ANNOTATED = new Map([
  ["date", types.DATE],
  ["time-millis", types.time(3)],
  ["time-micros", types.time(3)],
  ["timestamp-millis", types.timestamp(3)],
  ["timestamp-micros", types.timestamp(6)],
  ["local-timestamp-millis", types.timestamp(3)],
  ["local-timestamp-micros", types.timestamp(6)],
]);

/** Undefined for what no column can hold: a union of several types, or a record that contains itself. */
function typeOf(nullable: AvroSchema, within: readonly AvroSchema[]): types.LogicalType | undefined {
  const schema = withoutNull(nullable);
  const { logicalType = "", precision = 38, scale = 0 } = schema;
  if (logicalType === "decimal") return precision <= 38 ? types.decimal(precision, scale) : undefined;
  if (schema.type === "array" || schema.type === "map") {
    const items = typeOf(schema.items, within);
    return items && (schema.type === "array" ? types.arrayOf(items) : types.mapOf(types.STRING, items));
  }
  if (schema.type !== "record") return ANNOTATED.get(logicalType) ?? PLAIN[schema.type];
  if (within.includes(schema)) return undefined;
  const fields = schema.fields.flatMap(({ name, schema: member }) => {
    const type = typeOf(member, [...within, schema]);
    return type ? { name, type } : [];
  });
  return fields.length > 0 ? types.rowOf(fields) : undefined;
}

export function avroColumns(file: ByteSource): StoredColumn[] {
  const schema = withoutNull(readHeader(file).schema);
  return schema.type === "record"
    ? schema.fields.map((field) => ({ name: field.name, type: typeOf(field.schema, [schema]) }))
    : [];
}
