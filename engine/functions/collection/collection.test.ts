import { describe, expect, test } from "vitest";
import { valueOf } from "../../codegen/test-support";

describe("where Flink is wrong", () => {
  test.each([
    ["ARRAY_APPEND(ARRAY['a'], 'long')", "[a, long]"],
    ["CARDINALITY(MAP_FROM_ARRAYS(ARRAY['k', 'k'], ARRAY[1, 2]))", "1"],
  ])("%s is %s", (sql, result) => expect(valueOf(sql)).toBe(result));
});

test.each([
  ["ARRAY_CONTAINS(ARRAY[1], 'a')", /cannot take a value of type CHAR\(1\) for an array of INT/],
  ["ARRAY_UNION(ARRAY[1], ARRAY['a'])", /no common type/],
  ["ELEMENT(ARRAY[1, 2])", /this one has 2/],
])("%s says why it fails", (sql, message) => expect(() => valueOf(sql)).toThrow(message));
