import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bound, valueOf } from "../../codegen/test-support";

describe("where Flink is wrong", () => {
  test.each([
    ["UPPER('ß')", "SS"],
    ["SPLIT('a😀', '')", "[a, 😀]"],
    ["REPLACE('a😀', '', '-')", "-a-😀-"],
    ["REGEXP_REPLACE('a😀', '', '-')", "-a-😀-"],
    ["LPAD('a😀', 2, '*')", "a"],
    ["RPAD('a', 2, '😀')", "a"],
    ["OVERLAY('a😀b' PLACING '#' FROM 2)", "a#b"],
    ["OVERLAY('abc' PLACING '##' FROM 2 FOR 0)", "a##bc"],
    ["ASCII('é')", "233"],
    ["U&'a\\000Ab' LIKE 'a_b'", "TRUE"],
    ["PRINTF('%.1f', 1.25)", "1.3"],
    ["PRINTF('%s', DATE '2024-01-02')", "2024-01-02"],
  ])("%s is %s", (sql, result) => expect(valueOf(sql)).toBe(result));

  test.each(["REGEXP_REPLACE('abc', '*', '-')", "RPAD('abc', 2, '')"])("%s is NULL, in a nullable type", (sql) => {
    expect([valueOf(sql), bound(sql).type.nullable]).toEqual(["NULL", true]);
  });
});

test("LIKE does not backtrack, however many % there are", () => {
  const columns = { s: ["STRING", "a".repeat(50_000)] } as const;
  expect(valueOf(`s LIKE '${"%a_".repeat(200)}b'`, { columns })).toBe("FALSE");
});

test.each([
  ["REPEAT('ab', 2000000000)", /limit is 100000000/],
  ["LPAD('a', 2000000000, 'b')", /limit is 100000000/],
  ["PRINTF('%2000000000d', 1)", /limit is 100000000/],
  ["PRINTF('%tY', 1)", /has no %t/],
  ["ENCODE('a', 'EBCDIC')", /no character set 'EBCDIC'/],
  ["'a' LIKE 'a!' ESCAPE '!'", /! must be followed by/],
])("%s says why it fails", (sql, message) => expect(() => valueOf(sql)).toThrow(message));

test("SPLIT_INDEX gives any part, whichever text and part it was asked for before", () => {
  const asked = fc.tuple(
    fc.constantFrom("a/b//c/", "a", "a//b", "/"),
    fc.constantFrom("/", "//"),
    fc.integer({ min: 0, max: 5 }),
  );
  fc.assert(
    fc.property(asked, ([text, separator, index]) => {
      expect(valueOf(`SPLIT_INDEX('${text}', '${separator}', ${index})`)).toBe(text.split(separator)[index] ?? "NULL");
    }),
    { numRuns: 300 },
  );
});

test("REPLACE takes a $ as it is", () => {
  expect(valueOf("REPLACE('abab', 'b', '$&$$')")).toBe("a$&$$a$&$$");
});
