import { SqlError } from "../../sql/error";
import { commonType } from "../../types/common-type";
import { arrayOf, INT, mapOf, NULL_TYPE, nullable, rowOf, type LogicalType } from "../../types/logical-type";
import { mapFromEntries, mapLookup } from "../../types/maps";
import { isInteger, isNumeric, isString } from "../../types/predicates";
import { shapeText } from "../../types/text";
import type { MapValue, Row, Value } from "../../types/value";
import { castFix } from "../cast/fix";
import { sharedType } from "../conditional/shared-type";
import { scalarFunctions, type BoundCall, type CallSite, type InlineCode } from "../declaration";

function elementType({ args }: CallSite): LogicalType {
  if (args.length > 0) return sharedType(args, commonType, "The elements of an ARRAY");
  throw new SqlError("An ARRAY needs at least one element, which gives it its type.", {
    hint: "For an empty array, use ARRAY_REMOVE(ARRAY[0], 0).",
  });
}

function entryTypes({ args }: CallSite): [LogicalType, LogicalType] {
  if (args.length === 0 || args.length % 2 === 1) {
    throw new SqlError("A MAP needs one or more pairs of a key and a value.", { hint: "As in MAP['a', 1, 'b', 2]." });
  }
  // As in Flink, a bare NULL takes the type of the first key or value that has one, whichever of the two it is.
  const first = nullable(args.find(({ type }) => type.kind !== "NULL")?.type ?? NULL_TYPE);
  const typed = args.map((arg) => (arg.type.kind === "NULL" ? { ...arg, type: first } : arg));
  const [keys, values] = [0, 1].map((side) => typed.filter((_, i) => i % 2 === side));
  return [sharedType(keys, commonType, "The keys of a MAP"), sharedType(values, commonType, "The values of a MAP")];
}

function mapConstructor(...items: Value[]): MapValue {
  const [keys, values] = [items.filter((_, i) => i % 2 === 0), items.filter((_, i) => i % 2 === 1)];
  return mapFromEntries(keys, values);
}

/** The type to cast the index or key to. */
function checkIndex({ args: [{ type }, index] }: CallSite): LogicalType | undefined {
  const { span, value } = index;
  if (type.kind === "MAP") {
    if (isString(type.key) && isString(index.type)) return undefined;
    if (isInteger(type.key) && isInteger(index.type)) return undefined;
    if (type.key.kind === index.type.kind || (isNumeric(type.key) && isNumeric(index.type))) return type.key;
    const message = `The keys of this map are ${shapeText(type.key)}, not ${shapeText(index.type)}.`;
    throw new SqlError(message, { span, fix: castFix(span, type.key) });
  }
  if (index.type.kind !== "INT") {
    throw new SqlError(`An array's index must be an INT, not ${shapeText(index.type)}.`, {
      span,
      fix: castFix(span, INT),
    });
  }
  if (typeof value === "number" && value < 1) {
    throw new SqlError(`An array has no element ${value}: they count from 1.`, { span });
  }
  return undefined;
}

function listCode(_: BoundCall, code: InlineCode): string {
  return `[${code.args.join(", ")}]`;
}

export const constructionFunctions = scalarFunctions("construction", [
  {
    name: "ROW",
    signatures: ["first: any, ...more: any"],
    syntax: ["ROW(a, b, …)", "(a, b, …)"],
    summary: "A row of the values. Cast it to name its fields, and read one with a dot.",
    example: ["CAST(ROW(1, 'a') AS ROW<id INT, name STRING>).name", "a"],
    acceptsBareNull: true,
    returns: ({ args }) => rowOf(args.map(({ type }, i) => ({ name: `EXPR$${i}`, type }))),
    nullable: "never",
    takesNulls: true,
    evaluate: (...values: Value[]) => values,
    inline: listCode,
  },
  {
    name: "ARRAY",
    signatures: ["...elements: any"],
    syntax: ["ARRAY[a, b, …]"],
    summary: "An array of the values, cast to one type.",
    example: ["ARRAY[1, NULL, 2.5]", "[1.0, NULL, 2.5]"],
    acceptsBareNull: true,
    coerce: (call) => Array<LogicalType>(call.args.length).fill(elementType(call)),
    returns: (call) => arrayOf(elementType(call)),
    nullable: "never",
    takesNulls: true,
    evaluate: (...values: Value[]) => values,
    inline: listCode,
  },
  {
    name: "MAP",
    signatures: ["...items: any"],
    syntax: ["MAP[key, value, …]"],
    summary: "A map of the pairs. A repeated key takes its last value.",
    example: ["MAP['k', 1, 'k', 2]", "{k=2}"],
    acceptsBareNull: true,
    coerce: (call) => {
      const types = entryTypes(call);
      return call.args.map((_, i) => types[i % 2]);
    },
    returns: (call) => mapOf(...entryTypes(call)),
    nullable: "never",
    takesNulls: true,
    evaluate: mapConstructor,
  },
  {
    name: "ITEM",
    signatures: ["collection: array|map, index: any"],
    syntax: ["array[index]", "map[key]"],
    summary: "The element at an index, counted from 1, or the value of a key; NULL if there is none.",
    example: ["ARRAY['a', 'b'][2]", "b"],
    coerce: (call) => [undefined, checkIndex(call)],
    returns: ({ args: [{ type }] }) => (type.kind === "MAP" ? type.value : type.kind === "ARRAY" ? type.element : type),
    nullable: "always",
    specialize: ({ args }) =>
      args[0].type.kind === "MAP" ? mapLookup : (elements: Row, index: number) => elements[index - 1] ?? null,
  },
]);
