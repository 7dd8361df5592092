import type { SchemaElement, SchemaTree } from "hyparquet";
import * as types from "../../types/logical-type";
import type { ByteSource, StoredColumn } from "../format";
import { isList, isMap, ParquetFile } from "./file";

const UNIT_DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };

const PHYSICAL = {
  BOOLEAN: types.BOOLEAN,
  INT32: types.INT,
  INT64: types.BIGINT,
  INT96: types.timestamp(9),
  FLOAT: types.FLOAT,
  DOUBLE: types.DOUBLE,
  BYTE_ARRAY: types.BYTES,
  FIXED_LEN_BYTE_ARRAY: types.BYTES,
};

const CONVERTED: Readonly<Record<string, types.LogicalType>> = {
  UTF8: types.STRING,
  STRING: types.STRING,
  ENUM: types.STRING,
  JSON: types.STRING,
  DATE: types.DATE,
  INT_8: types.TINYINT,
  INT_16: types.SMALLINT,
  UINT_32: types.BIGINT,
  UINT_64: types.decimal(20, 0),
  TIME_MILLIS: types.time(3),
  TIME_MICROS: types.time(6),
  TIMESTAMP_MILLIS: types.timestamp(3),
  TIMESTAMP_MICROS: types.timestamp(6),
};

/** The SQL type of a leaf. The precision of a time or timestamp gives the unit in which it is stored. */
export function leafType({
  type,
  converted_type,
  logical_type: logical,
  precision = 38,
  scale = 0,
}: SchemaElement): types.LogicalType | undefined {
  if (logical?.type === "DECIMAL") return types.decimal(logical.precision, logical.scale);
  if (converted_type === "DECIMAL") return types.decimal(precision, scale);
  if (logical?.type === "TIME") return types.time(UNIT_DIGITS[logical.unit]);
  if (logical?.type === "TIMESTAMP")
    return (logical.isAdjustedToUTC ? types.timestampLtz : types.timestamp)(UNIT_DIGITS[logical.unit]);
  return CONVERTED[converted_type ?? logical?.type ?? ""] ?? (type && PHYSICAL[type]);
}

/** The node of a list's items, in the standard layout or in the older ones. */
export function itemOf(list: SchemaTree): SchemaTree {
  const [repeated] = list.children;
  return repeated.children.length === 1 ? repeated.children[0] : repeated;
}

function typeOf(node: SchemaTree): types.LogicalType | undefined {
  if (node.children.length === 0) {
    const type = leafType(node.element);
    if (type?.kind === "TIME") return types.time(3);
    return type?.kind === "DECIMAL" && type.precision > 38 ? undefined : type;
  }
  if (isMap(node.element)) {
    const [key, value] = node.children[0].children.map(typeOf);
    return key && value && types.mapOf(key, value);
  }
  if (isList(node.element)) {
    const item = typeOf(itemOf(node));
    return item && types.arrayOf(item);
  }
  return types.rowOf(
    node.children.flatMap((child) => {
      const type = typeOf(child);
      return type ? { name: child.element.name, type } : [];
    }),
  );
}

export function parquetColumns(file: ByteSource): StoredColumn[] {
  return new ParquetFile(file).columns.map((node) => ({ name: node.element.name, type: typeOf(node) }));
}
