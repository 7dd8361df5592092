import { SqlError } from "../../sql/error";
import { arrayOf, type LogicalType, mapOf, rowOf } from "../../types/logical-type";
import { mapFromEntries, mapIndex } from "../../types/maps";
import { MapValue, type Row } from "../../types/value";
import { type CallSite, scalarFunctions } from "../declaration";
import { firstType, partType, toMergedType } from "./typing";

function entriesType({ args: [{ type }] }: CallSite): LogicalType {
  return arrayOf(rowOf(["key", "value"].map((name, position) => ({ name, type: partType(type, position) }))));
}

function fromArrays(keys: Row, values: Row): MapValue {
  if (keys.length === values.length) return mapFromEntries(keys, values);
  throw new SqlError(
    `MAP_FROM_ARRAYS needs a value for each key, but has ${keys.length} keys and ${values.length} values.`,
  );
}

/** The later map's entries come first, as on Flink. */
function union(earlier: MapValue, later: MapValue): MapValue {
  const kept = earlier.keys.map((key) => mapIndex(later, key) < 0);
  return new MapValue(
    [...later.keys, ...earlier.keys.filter((_, i) => kept[i])],
    [...later.values, ...earlier.values.filter((_, i) => kept[i])],
  );
}

export const mapFunctions = scalarFunctions("collection", [
  {
    name: "MAP_KEYS",
    signatures: ["map: map"],
    returns: ({ args }) => arrayOf(partType(args[0].type, 0)),
    summary: "The keys of a map, in no promised order.",
    example: ["MAP_KEYS(MAP['a', 1])", "[a]"],
    evaluate: (map: MapValue) => map.keys,
  },
  {
    name: "MAP_VALUES",
    signatures: ["map: map"],
    returns: ({ args }) => arrayOf(partType(args[0].type, 1)),
    summary: "The values of a map, in the order of MAP_KEYS.",
    example: ["MAP_VALUES(MAP['a', 1])", "[1]"],
    evaluate: (map: MapValue) => map.values,
  },
  {
    name: "MAP_ENTRIES",
    signatures: ["map: map"],
    returns: entriesType,
    summary: "The entries of a map, as rows of `key` and `value`.",
    example: ["MAP_ENTRIES(MAP['a', 1])", "[(a, 1)]"],
    evaluate: (map: MapValue) => map.keys.map((key, i) => [key, map.values[i]]),
  },
  {
    name: "MAP_FROM_ARRAYS",
    signatures: ["keys: array, values: array"],
    returns: ({ args }) => mapOf(partType(args[0].type), partType(args[1].type)),
    summary: "A map from an array of keys and an array of as many values.",
    example: ["MAP_FROM_ARRAYS(ARRAY['a', 'b'], ARRAY[1, 2])", "{a=1, b=2}"],
    evaluate: fromArrays,
  },
  {
    name: "MAP_UNION",
    signatures: ["first: map, ...rest: map"],
    coerce: toMergedType,
    returns: firstType,
    summary: "The entries of several maps. For a key that is in more than one, the last map wins.",
    example: ["MAP_UNION(MAP['a', 1], MAP['a', 2])", "{a=2}"],
    evaluate: (...maps: MapValue[]) => maps.reduce(union),
  },
]);
