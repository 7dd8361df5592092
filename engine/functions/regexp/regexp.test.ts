import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bound, valueOf } from "../../codegen/test-support";
import { SqlError } from "../../sql/error";
import { Backtracker } from "./backtracker";
import { compileRegex, JavaRegex } from "./java-regex";
import { parsePattern } from "./parse";

function warningsOf(sql: string): string[] {
  const messages: string[] = [];
  bound(sql, { columns: { s: ["STRING"] }, warn: ({ message }) => messages.push(message) });
  return messages;
}

describe("warnings", () => {
  test.each([
    ["REGEXP_REPLACE(s, '(a)', '<$1>')", /plain text, so \$1 stays as it is/],
    ["REGEXP(s, '\\\\d+')", /looks for a backslash/],
    ["REGEXP(s, '(a')", /never closed.*always FALSE/],
    ["REGEXP_EXTRACT_ALL(s, '\\d+')", /no group 1/],
  ])("%s", (sql, message) => expect(warningsOf(sql)).toEqual([expect.stringMatching(message)]));

  test("a price is not taken for a group", () => expect(warningsOf("REGEXP_REPLACE(s, 'free', '$1')")).toEqual([]));
});

test.each([
  ["a++a", "aaa", undefined],
  ["(a|ab)(?>c|bc)d", "abcd", ["abcd", "a"]],
  ["(a*)*b", "aab", ["aab", ""]],
  ["(?i)(ab)\\1", "abAB", ["abAB", "ab"]],
  ["(?<=(a{1,2}))b", "aab", ["b", "a"]],
])("%s on %s matches as in Java, where JavaScript would not", (pattern, text, groups) => {
  expect(new JavaRegex(pattern).find(text)?.slice()).toEqual(groups);
});

test("what cannot be run is an error, not NULL", () => {
  expect(() => valueOf("REGEXP('a', '\\X')")).toThrow(/grapheme clusters, which Weir cannot run/);
  expect(() => compileRegex("(".repeat(10_000))).toThrow(/nesting deeper/);
  expect(() => new JavaRegex("(?:(a)|b)*c").find("ab".repeat(500_000))).toThrow(SqlError);
});

test("the native and the backtracking matcher agree, and no text makes the parser crash", () => {
  const pieces = "a b . \\w \\b ^ $ ( ) (?: (?= (?<! | * +? ? {1,2} [^a] [a-c&&[^b]] (?i) (?m) \\ [ {".split(" ");
  const patterns = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));
  const texts = fc.string({ unit: fc.constantFrom(..."abA \n😀"), maxLength: 6 });
  const agree = fc.property(patterns, texts, (pattern, text) => {
    const regex = compileRegex(pattern);
    if (!(regex instanceof JavaRegex)) return;
    const [found, expected] = [regex.find(text), new Backtracker(parsePattern(pattern)).find(text, 0, 0)];
    expect([found?.index, found?.slice()]).toEqual([expected?.index, expected?.slice()]);
  });
  fc.assert(agree, { seed: 1, numRuns: 3000 });
});
