import { isContainer, isJsonArray, isJsonObject, type Json, JsonNumber } from "../../functions/json/tree";
import { SqlError } from "../../sql/error";
import { INT, type LogicalType, type RowField } from "../../types/logical-type";
import { hashOrderedMap } from "../../types/maps";
import { typeText } from "../../types/text";
import type { Row, Value } from "../../types/value";
import { BadRecord, type DecodeRequest, quoted, setting } from "../format";
import { fitInteger, scalarParser, type TimeDialect } from "../text/scalars";
import { spelledParser, spellingAdvice } from "../text/spelled";
import { compactJson, isWhole } from "./text";

export type JsonReader = (json: Json | undefined) => Value;
type Conversion = (json: Exclude<Json, null>) => Value | undefined;

/** The types of the keys and values of a map or multiset, which JSON can hold only if the keys are text. */
export function jsonEntryTypes(name: string, type: LogicalType): readonly [LogicalType, LogicalType] {
  const [key, value] = type.kind === "MAP" ? [type.key, type.value] : ["element" in type ? type.element : type, INT];
  if (key.kind === "CHAR" || key.kind === "VARCHAR") return [key, value];
  throw new SqlError(`JSON cannot hold the column ${name}: the keys of its ${typeText(type)} are not text.`);
}

function hasDecimal(type: LogicalType): boolean {
  if (type.kind === "ROW") return type.fields.some((field) => hasDecimal(field.type));
  if (type.kind === "MAP") return hasDecimal(type.value);
  return type.kind === "ARRAY" ? hasDecimal(type.element) : type.kind === "DECIMAL";
}

/** Turns JSON values into SQL values. */
export class JsonValues {
  private readonly lenient: boolean;
  private readonly dialect: TimeDialect;
  private readonly exact: boolean;
  private readonly needsEveryField: boolean;

  /** Flink reads changelog formats into a tree first, which `respells` a number that goes into a text column. */
  constructor(
    private readonly request: DecodeRequest,
    private readonly respells: boolean,
  ) {
    const { options, fields, wanted } = request;
    this.lenient = options.boolean("ignore-parse-errors");
    this.dialect = options.choice("timestamp-format.standard") as TimeDialect;
    this.exact = respells && wanted.some((index) => typeof index === "number" && hasDecimal(fields[index].type));
    this.needsEveryField = options.has("fail-on-missing-field") && options.boolean("fail-on-missing-field");
  }

  /** Throws, unless parse errors are ignored. */
  refuse(problem: unknown): null {
    if (!this.lenient || !(problem instanceof BadRecord)) throw problem;
    this.request.skip(problem);
    return null;
  }

  /** Reads an object's members by name. A place for which there is no field is left NULL. */
  rowReader(fields: readonly (RowField | undefined)[], path = ""): (object: ReadonlyMap<string, Json>) => Value[] {
    const readers = fields.map((field) => field && this.reader(path + field.name, field.type));
    return (object) =>
      fields.map((field, i) => {
        if (field === undefined) return null;
        const member = object.get(field.name);
        if (member === undefined && this.needsEveryField) {
          const hint = `It would be NULL without ${setting(this.request.options, "fail-on-missing-field", "true")}.`;
          throw new BadRecord(`The field ${path}${field.name} is missing.`, hint);
        }
        return (readers[i] as JsonReader)(member);
      });
  }

  reader(name: string, type: LogicalType): JsonReader {
    const convert = this.conversion(name, type);
    return (json) => {
      if (json === undefined || json === null) return null;
      const value = convert(json);
      if (value !== undefined) return value;
      const text = typeof json === "string" ? json : json instanceof JsonNumber ? json.text : compactJson(json);
      const shown = typeof json === "string" ? quoted(text) : text.length > 60 ? `${text.slice(0, 60)}…` : text;
      const message = `The field ${name} is ${shown}, which cannot be read as ${typeText({ ...type, nullable: true })}.`;
      return this.refuse(new BadRecord(message, this.advice(type, text)));
    };
  }

  private advice(type: LogicalType, text: string): string {
    const { options } = this.request;
    const other = this.dialect === "SQL" ? "ISO-8601" : "SQL";
    if (type.kind.startsWith("TIMESTAMP") && scalarParser(type, other)?.(text) !== undefined) {
      return `It would be read with ${setting(options, "timestamp-format.standard", other)}.`;
    }
    const spelling = spellingAdvice(type, text, options);
    const isOffered = spelling !== undefined && (options.prefix.endsWith(".json.") || options.prefix === "json.");
    return isOffered || spelling?.includes("'weir.") === false
      ? spelling
      : `${setting(options, "ignore-parse-errors", "true")} makes such fields NULL.`;
  }

  private conversion(name: string, type: LogicalType): Conversion {
    switch (type.kind) {
      case "ARRAY": {
        const element = this.reader(name, type.element);
        return (json) => (isJsonArray(json) ? json.map((item) => element(item)) : undefined);
      }
      case "ROW": {
        const row = this.rowReader(type.fields, `${name}.`);
        return (json): Row | undefined => (isJsonObject(json) ? row(json) : undefined);
      }
      case "MAP":
      case "MULTISET": {
        const [keyType, valueType] = jsonEntryTypes(name, type);
        const read = this.reader(name, valueType);
        const value = type.kind === "MAP" ? read : (count: Json): Value => read(count) ?? 0;
        return (json) =>
          isJsonObject(json) ? hashOrderedMap(keyType, [...json.keys()], [...json.values()].map(value)) : undefined;
      }
      case "CHAR":
      case "VARCHAR":
        return (json) => {
          if (typeof json === "string") return json;
          return json instanceof JsonNumber && !this.respells ? json.text : compactJson(json, this.exact);
        };
      default:
        return this.scalar(type);
    }
  }

  private scalar(type: LogicalType): Conversion {
    const plain = scalarParser(type, this.dialect) ?? ((): undefined => undefined);
    const spelled = spelledParser(type, this.dialect, this.request.options) ?? plain;
    const { kind } = type;
    const trims = kind === "DECIMAL" && !this.respells;
    return (json) => {
      if (typeof json === "string") return spelled(trims ? json.trim() : json);
      if (isContainer(json)) return kind === "BOOLEAN" ? false : undefined;
      if (kind === "BINARY" || kind === "VARBINARY") return undefined;
      if (!(json instanceof JsonNumber)) return plain(String(json));
      if ((kind !== "INT" && kind !== "BIGINT") || isWhole(json)) return plain(json.text);
      const cut = Math.trunc(Number(json.text));
      return Number.isFinite(cut) ? fitInteger(Number.isSafeInteger(cut) ? cut : BigInt(cut), kind) : undefined;
    };
  }
}
