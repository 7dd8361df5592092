import { SqlError } from "../../sql/error";
import { mergedType } from "../../types/common-type";
import { sameValue } from "../../types/identity";
import { arrayOf, BOOLEAN, INT, type LogicalType, STRING, withNullable } from "../../types/logical-type";
import { isString, sameType } from "../../types/predicates";
import { shapeText } from "../../types/text";
import { MapValue, type Row, type Value } from "../../types/value";
import { type CallSite, scalarFunctions } from "../declaration";
import { firstArrayType, firstType, partType, toElementType, toMergedType } from "./typing";

function positionOf(array: Row, value: Value): number {
  let position = 0;
  while (position < array.length && !sameValue(array[position], value)) position++;
  return position < array.length ? position + 1 : 0;
}

/** The element type grows to hold a longer string, which Flink would cut. */
/** Flink's cast of the value to a nullable element type makes the value nullable, and the result with it. */
function isNullable({ args: [array, { type }], writtenTypes }: CallSite): boolean {
  return array.type.nullable || type.nullable || (partType(array.type).nullable && !sameType(type, writtenTypes[1]));
}

function extendedType(call: CallSite): LogicalType {
  const [array, { type }] = call.args;
  const element = partType(array.type);
  const longer = isString(element) && isString(type) && type.length > element.length;
  const widened = (longer && mergedType([element, type])) || element;
  return withNullable(arrayOf(withNullable(widened, element.nullable || type.nullable)), isNullable(call));
}

function slice(array: Row, from: number, to = array.length): Row {
  const first = from < 0 ? from + array.length + 1 : from;
  const last = to < 0 ? to + array.length + 1 : to;
  return last < 0 ? [] : array.slice(Math.max(first, 1) - 1, Math.max(last, 1));
}

function soleElement(array: Row): Value {
  if (array.length > 1) throw new SqlError(`ELEMENT takes an array of one element, but this one has ${array.length}.`);
  return array[0] ?? null;
}

function joinedType({ args: [{ type, span }] }: CallSite): LogicalType {
  if (isString(partType(type))) return STRING;
  throw new SqlError(`ARRAY_JOIN joins strings, but this is an ${shapeText(type)}.`, {
    hint: "Write CAST(... AS ARRAY<STRING>).",
    span,
  });
}

export const arrayFunctions = scalarFunctions("collection", [
  {
    name: "CARDINALITY",
    signatures: ["collection: array|map"],
    returns: INT,
    summary: "The number of elements of an array, or of entries of a map.",
    example: ["CARDINALITY(ARRAY[4, 5, 6])", "3"],
    evaluate: (collection: Row | MapValue) => (collection instanceof MapValue ? collection.keys : collection).length,
  },
  {
    name: "ELEMENT",
    signatures: ["array: array"],
    returns: ({ args: [{ type }] }) => withNullable(partType(type), type.nullable || partType(type).nullable),
    nullable: "declared",
    summary: "The only element of an array; NULL if it is empty, and an error if it has more.",
    example: ["ELEMENT(ARRAY['only'])", "only"],
    evaluate: soleElement,
  },
  {
    name: "ARRAY_CONTAINS",
    signatures: ["array: array, value: any"],
    coerce: toElementType,
    returns: ({ args }) => withNullable(BOOLEAN, args[0].type.nullable),
    nullable: "declared",
    takesNulls: true,
    acceptsBareNull: true,
    summary: "Whether an array holds a value, which may be NULL.",
    example: ["ARRAY_CONTAINS(ARRAY[4, 5], 5)", "TRUE"],
    evaluate: (array: Row | null, value: Value) => array && positionOf(array, value) > 0,
  },
  {
    name: "ARRAY_POSITION",
    signatures: ["array: array, value: any"],
    coerce: toElementType,
    returns: (call) => withNullable(INT, isNullable(call)),
    nullable: "declared",
    acceptsBareNull: true,
    summary: "Where a value first is in an array, counted from 1; 0 if it is not there.",
    example: ["ARRAY_POSITION(ARRAY[4, 5], 5)", "2"],
    evaluate: positionOf,
  },
  {
    name: "ARRAY_APPEND",
    signatures: ["array: array, value: any"],
    coerce: toElementType,
    returns: extendedType,
    nullable: "declared",
    takesNulls: true,
    acceptsBareNull: true,
    summary: "An array with a value added at the end.",
    example: ["ARRAY_APPEND(ARRAY[1, 2], 3)", "[1, 2, 3]"],
    evaluate: (array: Row | null, value: Value) => array && [...array, value],
  },
  {
    name: "ARRAY_PREPEND",
    signatures: ["array: array, value: any"],
    coerce: toElementType,
    returns: extendedType,
    nullable: "declared",
    takesNulls: true,
    acceptsBareNull: true,
    summary: "An array with a value added at the start.",
    example: ["ARRAY_PREPEND(ARRAY[1, 2], 0)", "[0, 1, 2]"],
    evaluate: (array: Row | null, value: Value) => array && [value, ...array],
  },
  {
    name: "ARRAY_REMOVE",
    signatures: ["array: array, value: any"],
    coerce: toElementType,
    returns: firstType,
    nullable: "declared",
    takesNulls: true,
    acceptsBareNull: true,
    summary: "An array without the elements that equal a value, which may be NULL.",
    example: ["ARRAY_REMOVE(ARRAY[1, 2, 1], 1)", "[2]"],
    evaluate: (array: Row | null, value: Value) => array && array.filter((element) => !sameValue(element, value)),
  },
  {
    name: "ARRAY_CONCAT",
    signatures: ["first: array, ...rest: array"],
    coerce: toMergedType,
    returns: firstType,
    summary: "The elements of several arrays, one array after another.",
    example: ["ARRAY_CONCAT(ARRAY[1], ARRAY[2, 1])", "[1, 2, 1]"],
    evaluate: (...arrays: Row[]) => ([] as Row).concat(...arrays),
  },
  {
    name: "ARRAY_REVERSE",
    signatures: ["array: array"],
    returns: firstType,
    summary: "The elements of an array, last first.",
    example: ["ARRAY_REVERSE(ARRAY[1, 2, 3])", "[3, 2, 1]"],
    evaluate: (array: Row) => array.toReversed(),
  },
  {
    name: "ARRAY_SLICE",
    signatures: ["array: array, from: int, to?: int"],
    returns: firstArrayType,
    acceptsBareNull: true,
    summary: "The elements from one position to another, both included; a negative position counts from the end.",
    example: ["ARRAY_SLICE(ARRAY[1, 2, 3, 4], 2, -2)", "[2, 3]"],
    evaluate: slice,
  },
  {
    name: "ARRAY_JOIN",
    signatures: ["array: array, delimiter: string, null_text?: string"],
    returns: joinedType,
    acceptsBareNull: true,
    summary: "Joins an array of strings. A NULL is skipped, unless there is a text to put for it.",
    example: ["ARRAY_JOIN(ARRAY['a', NULL, 'c'], '-', '?')", "a-?-c"],
    evaluate: (array: readonly (string | null)[], delimiter: string, nullText?: string) =>
      array.flatMap((text) => text ?? nullText ?? []).join(delimiter),
  },
]);
