import * as v from "valibot";
import { BadRecord } from "../format";

export type Primitive = "null" | "boolean" | "int" | "long" | "float" | "double" | "bytes" | "string";

export interface AvroField {
  readonly name: string;
  readonly schema: AvroSchema;
}

interface Annotated {
  readonly logicalType?: string;
  readonly precision?: number;
  readonly scale?: number;
}

/** A schema with its references resolved. A record that contains itself is a cycle here. */
export type AvroSchema = Annotated &
  (
    | { readonly type: Primitive }
    | { readonly type: "union"; readonly branches: readonly AvroSchema[] }
    | { readonly type: "array" | "map"; readonly items: AvroSchema }
    | { readonly type: "fixed"; readonly name: string; readonly size: number }
    | { readonly type: "enum"; readonly name: string; readonly symbols: readonly string[] }
    | { readonly type: "record"; readonly name: string; readonly fields: readonly AvroField[] }
  );

const PRIMITIVES: readonly string[] = ["null", "boolean", "int", "long", "float", "double", "bytes", "string"];
const COUNT = v.optional(v.pipe(v.number(), v.integer(), v.minValue(0)));
const DIGITS = v.optional(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(1000)));

const DECLARATION = v.object({
  type: v.unknown(),
  name: v.optional(v.string()),
  namespace: v.nullish(v.string()),
  logicalType: v.optional(v.string()),
  precision: DIGITS,
  scale: DIGITS,
  size: COUNT,
  symbols: v.optional(v.array(v.string())),
  items: v.optional(v.unknown()),
  values: v.optional(v.unknown()),
  fields: v.optional(v.array(v.object({ name: v.string(), type: v.unknown() }))),
});

export function parseAvroSchema(text: string): AvroSchema {
  const named = new Map<string, AvroSchema>();

  function define(schema: AvroSchema & { name: string }): AvroSchema {
    named.set(schema.name, schema);
    return schema;
  }

  function resolve(json: unknown, space: string): AvroSchema {
    if (Array.isArray(json)) return { type: "union", branches: json.map((branch) => resolve(branch, space)) };
    if (typeof json === "string") {
      const schema = PRIMITIVES.includes(json)
        ? { type: json as Primitive }
        : (named.get(`${space}.${json}`) ?? named.get(json));
      if (!schema) throw new Error(`it has no type called ${json}`);
      return schema;
    }
    const { type, name: short = "", namespace, logicalType, precision, scale, ...parts } = v.parse(DECLARATION, json);
    const name = short.includes(".") ? short : [namespace ?? space, short].filter(Boolean).join(".");
    const notes = { logicalType, precision, scale };
    if (type === "array" || type === "map")
      return { type, items: resolve(type === "map" ? parts.values : parts.items, space) };
    if (type === "fixed") return define({ type, name, size: parts.size ?? 0, ...notes });
    if (type === "enum") return define({ type, name, symbols: parts.symbols ?? [] });
    if (type !== "record")
      return logicalType === undefined ? resolve(type, space) : { ...resolve(type, space), ...notes };
    const fields: AvroField[] = [];
    const record = define({ type, name, fields });
    const inner = name.slice(0, Math.max(0, name.lastIndexOf(".")));
    for (const field of parts.fields ?? []) fields.push({ name: field.name, schema: resolve(field.type, inner) });
    return record;
  }

  try {
    return resolve(JSON.parse(text), "");
  } catch (error) {
    throw new BadRecord(`The Avro schema is not valid: ${(error as Error).message}.`);
  }
}

/** The one branch of a union that is not null, or else the schema itself. */
export function withoutNull(schema: AvroSchema): AvroSchema {
  const others = schema.type === "union" ? schema.branches.filter(({ type }) => type !== "null") : [];
  return others.length === 1 ? others[0] : schema;
}

/** How many nanoseconds each unit of a time or timestamp is. */
export function unitNanos({ logicalType = "" }: AvroSchema): bigint {
  return logicalType.endsWith("nanos") ? 1n : logicalType.endsWith("micros") ? 1000n : 1_000_000n;
}
