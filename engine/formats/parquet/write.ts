import { gzipSync } from "fflate";
import type { SchemaElement } from "hyparquet-writer";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { ParquetWriter } from "hyparquet-writer/src/parquet-writer.js";
import { SqlError } from "../../sql/error";
import { MILLIS_PER_DAY } from "../../types/calendar";
import { INT, type LogicalType, notNull } from "../../types/logical-type";
import { typeText } from "../../types/text";
import { millisOf, nanosOfMilli } from "../../types/timestamp";
import type { Integer, MapValue, Row, Timestamp, Value } from "../../types/value";
import { NO_BYTES, viewOf } from "../bytes";
import type { FileEncoder, FormatUse } from "../format";
import type { Options } from "../options";
import { timestampToUnits } from "../time-units";

/** The rows of a file are held until it is finished, so this bounds the memory that a writer needs. */
const MOST_ROWS = 250_000;
const JULIAN_DAY_OF_1970 = 2_440_588;
const INT96_BYTES = 12;

interface Layout {
  /** The column's part of the file's schema, depth first. */
  readonly elements: SchemaElement[];
  store(value: Value): unknown;
}

type Leaf = readonly [Omit<SchemaElement, "name">, ((value: Value) => unknown)?];

const SIMPLE: Partial<Record<LogicalType["kind"], Leaf>> = {
  BOOLEAN: [{ type: "BOOLEAN" }],
  TINYINT: [{ type: "INT32", converted_type: "INT_8" }],
  SMALLINT: [{ type: "INT32", converted_type: "INT_16" }],
  INT: [{ type: "INT32" }],
  BIGINT: [{ type: "INT64" }, (value) => BigInt(value as Integer)],
  FLOAT: [{ type: "FLOAT" }],
  DOUBLE: [{ type: "DOUBLE" }],
  CHAR: [{ type: "BYTE_ARRAY", converted_type: "UTF8" }],
  VARCHAR: [{ type: "BYTE_ARRAY", converted_type: "UTF8" }],
  BINARY: [{ type: "BYTE_ARRAY" }],
  VARBINARY: [{ type: "BYTE_ARRAY" }],
  DATE: [{ type: "INT32", converted_type: "DATE" }],
  TIME: [{ type: "INT32", converted_type: "TIME_MILLIS" }],
};

function int96(value: Value): Uint8Array {
  const millis = millisOf(value as Timestamp);
  const days = Math.floor(millis / MILLIS_PER_DAY);
  const bytes = new Uint8Array(INT96_BYTES);
  viewOf(bytes).setBigInt64(0, BigInt((millis - days * MILLIS_PER_DAY) * 1e6 + nanosOfMilli(value as Timestamp)), true);
  viewOf(bytes).setInt32(8, days + JULIAN_DAY_OF_1970, true);
  return bytes;
}

function leafOf(type: LogicalType, options: Options): Leaf | undefined {
  if (type.kind === "DECIMAL") {
    const { precision, scale } = type;
    const bytes = Math.ceil((precision * Math.log2(10) + 1) / 8);
    return [
      { type: "FIXED_LEN_BYTE_ARRAY", type_length: bytes, converted_type: "DECIMAL", precision, scale },
      (value) => BigInt(value as Integer),
    ];
  }
  if (!type.kind.startsWith("TIMESTAMP")) return SIMPLE[type.kind];
  if (!options.boolean("write.int64.timestamp"))
    return [{ type: "FIXED_LEN_BYTE_ARRAY", type_length: INT96_BYTES }, int96];
  const unit = options.choice("timestamp.time.unit").toUpperCase() as "MILLIS" | "MICROS" | "NANOS";
  const nanos = { MILLIS: 1_000_000n, MICROS: 1000n, NANOS: 1n }[unit];
  return [
    { type: "INT64", logical_type: { type: "TIMESTAMP", isAdjustedToUTC: false, unit } },
    (value) => BigInt(timestampToUnits(value as Timestamp, nanos)),
  ];
}

function presentLayout(own: SchemaElement, type: LogicalType, options: Options, column: string): Layout {
  const child = (name: string, childType: LogicalType): Layout => layoutOf(name, childType, options, column);
  const repeated = (converted_type: "LIST" | "MAP", name: string, parts: readonly Layout[]): SchemaElement[] => [
    { ...own, converted_type, num_children: 1 },
    { name, repetition_type: "REPEATED", num_children: parts.length },
    ...parts.flatMap(({ elements }) => elements),
  ];
  switch (type.kind) {
    case "ARRAY": {
      const item = child("element", type.element);
      return { elements: repeated("LIST", "list", [item]), store: (value) => (value as Row).map(item.store) };
    }
    case "MAP":
    case "MULTISET": {
      const key = child("key", notNull(type.kind === "MAP" ? type.key : type.element));
      const item = child("value", type.kind === "MAP" ? type.value : INT);
      return {
        elements: repeated("MAP", "key_value", [key, item]),
        store: (map) =>
          (map as MapValue).keys.map((one, i) => ({
            key: key.store(one),
            value: item.store((map as MapValue).values[i]),
          })),
      };
    }
    case "ROW": {
      const members = type.fields.map((field) => child(field.name, field.type));
      return {
        elements: [{ ...own, num_children: members.length }, ...members.flatMap(({ elements }) => elements)],
        store: (row) =>
          Object.fromEntries(members.map(({ store }, i) => [type.fields[i].name, store((row as Row)[i])])),
      };
    }
    default: {
      const [element, store = (value: Value): unknown => value] = leafOf(type, options) ?? [];
      if (!element) throw new SqlError(`Parquet cannot hold the column ${column}, which has a ${typeText(type)}.`);
      return { elements: [{ ...own, ...element }], store };
    }
  }
}

function layoutOf(name: string, type: LogicalType, options: Options, column: string): Layout {
  const { elements, store } = presentLayout(
    { name, repetition_type: type.nullable ? "OPTIONAL" : "REQUIRED" },
    type,
    options,
    column,
  );
  return {
    elements,
    store(value) {
      if (value === null && !type.nullable)
        throw new SqlError(`The column ${column} has a NULL ${name}, which Parquet cannot hold.`);
      return value === null ? null : store(value);
    },
  };
}

/** The library writes no INT96, but twelve fixed bytes are stored the same way: only the footer must be put right. */
function relabelInt96(writer: ParquetWriter): void {
  const leaves = writer.schema.filter(({ type }) => type !== undefined);
  for (const [index, leaf] of leaves.entries()) {
    if (leaf.type !== "FIXED_LEN_BYTE_ARRAY" || leaf.converted_type !== undefined) continue;
    Object.assign(leaf, { type: "INT96", type_length: undefined });
    for (const { columns } of writer.row_groups)
      Object.assign(columns[index].meta_data ?? {}, { type: "INT96", statistics: undefined });
  }
}

export function parquetEncoder({ fields, options }: FormatUse): FileEncoder<(readonly Row[])[]> {
  const layouts = fields.map(({ name, type }) => layoutOf(name, type, options, name));
  const wanted = options.choice("compression");
  const codec = wanted === "GZIP" || wanted === "UNCOMPRESSED" ? wanted : "SNAPPY";

  function fileOf(rows: readonly Row[]): Uint8Array {
    const output = new ByteWriter();
    const schema = [
      { name: "flink_schema", num_children: fields.length },
      ...layouts.flatMap(({ elements }) => elements),
    ];
    const compressors = { GZIP: (bytes: Uint8Array) => gzipSync(bytes, { mtime: 0 }) };
    const writer = new ParquetWriter({
      writer: output,
      schema: schema.map((element) => ({ ...element })),
      codec,
      compressors,
    });
    const columnData = fields.map(({ name }, i) => ({ name, data: rows.map((row) => layouts[i].store(row[i])) }));
    void writer.write({ columnData, rowGroupSize: 50_000 });
    relabelInt96(writer);
    void writer.finish();
    return new Uint8Array(output.getBuffer());
  }

  return {
    bulk: true,
    mostRows: MOST_ROWS,
    start: () => [[]],
    add(batches, _, row) {
      (batches[batches.length - 1] as Row[]).push(row);
      return row.reduce<number>((size, value) => size + (typeof value === "string" ? value.length : 8), 0);
    },
    drain(batches, last) {
      if (last) return fileOf(batches.flat());
      // A frozen batch is shared by snapshots rather than copied.
      Object.freeze(batches[batches.length - 1]);
      batches.push([]);
      return NO_BYTES;
    },
  };
}
