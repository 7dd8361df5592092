import type { SchemaElement, SchemaTree } from "hyparquet";
import { decodeUtf8 } from "../../types/bytes";
import { fitPrecision, rescale } from "../../types/decimal";
import { INT, type LogicalType, type RowField } from "../../types/logical-type";
import { mapFromEntries } from "../../types/maps";
import { typeText } from "../../types/text";
import { INSERT, type Integer, toInteger, type Value } from "../../types/value";
import { signedFromBytes } from "../bytes";
import { BadRecord, type ByteSource, type FileDecoder } from "../format";
import { fitInteger } from "../text/scalars";
import { timeFromUnits, timestampFromUnits } from "../time-units";
import { itemOf, leafType } from "./columns";
import { isList, isMap, ParquetFile } from "./file";

type Conversion = (stored: unknown) => Value;
type Struct = Readonly<Record<string, unknown>>;

function wholeNumber({ converted_type }: SchemaElement): (stored: unknown) => Integer {
  if (converted_type === "UINT_32") return (stored) => (stored as number) >>> 0;
  if (converted_type === "UINT_64") return (stored) => toInteger(BigInt.asUintN(64, stored as bigint));
  return (stored) =>
    typeof stored === "number"
      ? stored
      : toInteger(stored instanceof Uint8Array ? signedFromBytes(stored) : (stored as bigint));
}

function leafConversion(element: SchemaElement, type: LogicalType, name: string): Conversion | undefined {
  const stored = leafType(element);
  if (!stored) return undefined;
  const whole = wholeNumber(element);
  const isWhole = stored.kind.endsWith("INT");
  const isBytes = stored.kind === "VARCHAR" || stored.kind === "VARBINARY";
  const unit = 10n ** BigInt(9 - ("precision" in stored && stored.kind !== "DECIMAL" ? stored.precision : 3));
  switch (type.kind) {
    case "CHAR":
    case "VARCHAR":
      return isBytes ? (value) => decodeUtf8(value as Uint8Array) : undefined;
    case "BINARY":
    case "VARBINARY":
      return isBytes ? (value) => new Uint8Array(value as Uint8Array) : undefined;
    case "TINYINT":
    case "SMALLINT":
    case "INT":
    case "BIGINT": {
      const { kind } = type;
      if (!isWhole) return undefined;
      return (value) => {
        const fitted = fitInteger(whole(value), kind);
        if (fitted === undefined)
          throw new BadRecord(`The field ${name} is ${whole(value)}, which is too large for ${kind}.`);
        return fitted;
      };
    }
    case "DECIMAL": {
      const scale = stored.kind === "DECIMAL" ? stored.scale : 0;
      if (stored.kind !== "DECIMAL" && !isWhole) return undefined;
      return (value) => fitPrecision(rescale(whole(value), scale, type.scale), type.precision);
    }
    case "TIME":
      return stored.kind === "TIME" ? (value) => timeFromUnits(whole(value), unit, type.precision) : undefined;
    case "TIMESTAMP":
    case "TIMESTAMP_LTZ":
      return stored.kind.startsWith("TIMESTAMP")
        ? (value) => timestampFromUnits(value as bigint, unit, type.precision)
        : undefined;
    default:
      return stored.kind === type.kind || (stored.kind === "FLOAT" && type.kind === "DOUBLE")
        ? (value) => value as Value
        : undefined;
  }
}

function groupConversion(node: SchemaTree, type: LogicalType, name: string): Conversion | undefined {
  // Where the repeated group has several members, the library leaves the group around it in place.
  const items = (stored: unknown): unknown[] =>
    Array.isArray(stored) ? stored : ((stored as Struct)[node.children[0].element.name] as unknown[]);
  if (isList(node.element)) {
    const item = type.kind === "ARRAY" ? conversion(itemOf(node), type.element, name) : undefined;
    return item && ((list) => items(list).map(item));
  }
  if (isMap(node.element)) {
    const types =
      type.kind === "MAP" ? [type.key, type.value] : type.kind === "MULTISET" ? [type.element, INT] : undefined;
    const parts = node.children[0].children;
    if (!types || parts.length !== 2) return undefined;
    const [key, value] = parts.map((part, i) => {
      const convert = conversion(part, types[i], name);
      return (entry: Struct) => convert(entry[part.element.name]);
    });
    return (map) => mapFromEntries((items(map) as Struct[]).map(key), (items(map) as Struct[]).map(value));
  }
  if (type.kind !== "ROW") return undefined;
  const members = type.fields.map((field) => {
    const child = node.children.find(({ element }) => element.name === field.name);
    return child && conversion(child, field.type, `${name}.${field.name}`);
  });
  return (struct) => members.map((convert, i) => convert?.((struct as Struct)[type.fields[i].name]) ?? null);
}

function conversion(node: SchemaTree, type: LogicalType, name: string): Conversion {
  const isLeaf = node.children.length === 0;
  const convert = isLeaf ? leafConversion(node.element, type, name) : groupConversion(node, type, name);
  if (convert) return (stored) => (stored === null || stored === undefined ? null : convert(stored));
  const stored = isLeaf ? leafType(node.element) : undefined;
  const found = stored ? typeText(stored) : isList(node.element) ? "a list" : isMap(node.element) ? "a map" : "a group";
  throw new BadRecord(`The file's column ${name} is ${found}, which cannot be read as ${typeText(type)}.`);
}

interface OpenFile {
  readonly file: ParquetFile;
  /** Undefined for a column that the file lacks, which is NULL. */
  readonly conversions: readonly (Conversion | undefined)[];
  group: number;
  values: readonly ArrayLike<unknown>[];
}

/** Only the columns in use are decoded, one row group at a time. */
export function parquetDecoder(
  columns: readonly RowField[],
): FileDecoder<{ group: number; row: number; read: number }> {
  // The cursor says where the reader is. This is only a cache, which a rewind leaves behind.
  const opened = new WeakMap<ByteSource, OpenFile>();

  function open(source: ByteSource): OpenFile {
    const file = new ParquetFile(source);
    const conversions = columns.map(({ name, type }) => {
      const node = file.columns.find(({ element }) => element.name === name);
      return node && conversion(node, type, name);
    });
    const state = { file, conversions, group: -1, values: [] };
    opened.set(source, state);
    return state;
  }

  return {
    start: () => ({ group: 0, row: 0, read: 0 }),
    where: ({ read }) => (read === 0 ? "" : `row ${read}`),
    next(cursor, source, emit) {
      const state = opened.get(source) ?? open(source);
      const { file, conversions } = state;
      for (; cursor.group < file.groups.length && cursor.row >= file.groups[cursor.group].num_rows; cursor.row = 0)
        cursor.group++;
      if (cursor.group >= file.groups.length) return false;
      if (state.group !== cursor.group) {
        state.values = columns.map(({ name }, i) =>
          conversions[i] ? file.values(file.groups[cursor.group], name) : [],
        );
        state.group = cursor.group;
      }
      const row = cursor.row++;
      cursor.read++;
      emit(
        INSERT,
        conversions.map((convert, i) => (convert ? convert(state.values[i][row]) : null)),
      );
      return true;
    },
  };
}
