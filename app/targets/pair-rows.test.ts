import { expect, test } from "vitest";
import { pairRows } from "./pair-rows";

test("order does not matter, but the number of copies does, and NULL is not the word", () => {
  expect(pairRows([["a"], ["b"], ["b"], [null]], [["b"], ["NULL"], ["a"]])).toEqual({
    both: [["a"], ["b"]],
    onlyLeft: [["b"], [null]],
    onlyRight: [["NULL"]],
  });
});
