import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bound, valueOf } from "../../codegen/test-support";
import { MalformedJson, parseJson } from "./parse";
import { printJson } from "./print";

describe("where Flink is wrong", () => {
  test.each([
    ["JSON_QUOTE('😀')", '"\\ud83d\\ude00"'],
    [`'{"a": 1} trailing' IS JSON`, "FALSE"],
    ["'1 2' IS JSON", "FALSE"],
    [`JSON_EXISTS('{"items": [{"q": 2}]}', '$.items[?(@.q > 4)]')`, "FALSE"],
    [`JSON_EXISTS('{"tags": []}', '$.tags[*]')`, "FALSE"],
  ])("%s is %s", (sql, result) => expect(valueOf(sql)).toBe(result));
});

describe("what crashes Flink", () => {
  test.each([
    [`JSON_VALUE('{"a": 1}', '$.a' RETURNING DOUBLE)`, "1.0"],
    [`JSON_QUERY('[{"a": false}, {}]', '$[?(@.a)]')`, '[{"a":false}]'],
    [`JSON_QUERY('["a", "b", "c"]', '$[?(@ in [''a'', ''c''])]')`, '["a","c"]'],
  ])("%s is %s", (sql, result) => expect(valueOf(sql)).toBe(result));
});

test("a filter tells apart numbers that are one double", () => {
  const sql = "JSON_QUERY('[9007199254740992, 9007199254740993]', '$[?(@ > 9007199254740992)]')";
  expect(valueOf(sql)).toBe("[9007199254740993]");
});

test("a path that is not valid gets a warning", () => {
  const messages: string[] = [];
  bound("JSON_VALUE('{}', '$.a b')", { warn: ({ message }) => messages.push(message) });
  expect(messages).toEqual(["JSON_VALUE finds nothing with this path: expected a dot or [ after '$.a'."]);
});

test("deep nesting is malformed, not a stack overflow", () => {
  expect(parseJson("[".repeat(100_000))).toBeInstanceOf(MalformedJson);
});

test("the parser takes what JSON.parse takes, with the same meaning", () => {
  const damaged = fc
    .tuple(fc.json(), fc.nat(), fc.constantFrom("", "", ",", '"', "0", "e", "\\", "}"))
    .map(([text, at, extra]) => {
      const cut = at % (text.length + 1);
      return text.slice(0, cut) + extra + text.slice(cut);
    });
  const withoutNegativeZero = (_: string, value: unknown) => (value === 0 ? 0 : value);
  const same = fc.property(damaged, (text) => {
    const json = parseJson(text, true);
    if (json instanceof MalformedJson) expect(() => JSON.parse(text)).toThrow();
    else expect(JSON.parse(printJson(json), withoutNegativeZero)).toEqual(JSON.parse(text, withoutNegativeZero));
  });
  fc.assert(same, { seed: 1, numRuns: 1000 });
});
