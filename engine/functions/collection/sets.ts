import { type HashKey, hashKey } from "../../types/identity";
import type { Row } from "../../types/value";
import { scalarFunctions } from "../declaration";
import { firstType, toMergedType } from "./typing";

/** The first of each value that is not yet in `seen`. */
function unseen(array: Row, seen: Set<HashKey>): Row {
  return array.filter((element) => seen.size < seen.add(hashKey(element)).size);
}

function intersect(left: Row, right: Row): Row {
  const wanted = new Set(right.map(hashKey));
  return left.filter((element) => wanted.delete(hashKey(element)));
}

export const setFunctions = scalarFunctions("collection", [
  {
    name: "ARRAY_DISTINCT",
    signatures: ["array: array"],
    returns: firstType,
    summary: "An array without repeats, in the order of first occurrence.",
    example: ["ARRAY_DISTINCT(ARRAY[2, 1, 2])", "[2, 1]"],
    evaluate: (array: Row) => unseen(array, new Set()),
  },
  {
    name: "ARRAY_UNION",
    signatures: ["left: array, right: array"],
    coerce: toMergedType,
    returns: firstType,
    summary: "The distinct elements of either array.",
    example: ["ARRAY_UNION(ARRAY[1, 2], ARRAY[2, 3])", "[1, 2, 3]"],
    evaluate: (left: Row, right: Row) => unseen(left.concat(right), new Set()),
  },
  {
    name: "ARRAY_INTERSECT",
    signatures: ["left: array, right: array"],
    coerce: toMergedType,
    returns: firstType,
    summary: "The distinct elements that are in both arrays.",
    example: ["ARRAY_INTERSECT(ARRAY[1, 2], ARRAY[2, 3])", "[2]"],
    evaluate: intersect,
  },
  {
    name: "ARRAY_EXCEPT",
    signatures: ["left: array, right: array"],
    coerce: toMergedType,
    returns: firstType,
    summary: "The distinct elements of the first array that are not in the second.",
    example: ["ARRAY_EXCEPT(ARRAY[1, 2], ARRAY[2, 3])", "[1]"],
    evaluate: (left: Row, right: Row) => unseen(left, new Set(right.map(hashKey))),
  },
]);
