import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { locateStatements, splitStatements } from "./split";

describe("splitStatements", () => {
  test.each<[string, string, string[]]>([
    ["semicolons, some spare", "SELECT 1;; SELECT 2\n;", ["SELECT 1", "SELECT 2"]],
    ["semicolons in strings and names", "SELECT 'a;''b', `c;``d`; X", ["SELECT 'a;''b', `c;``d`", "X"]],
    ["comments of all three kinds", "-- a;\nX /* ; */ Y // it's;\n; /* z */", ["X /* ; */ Y"]],
    ["a backslash, which escapes nothing", String.raw`SELECT 'a\'; X`, [String.raw`SELECT 'a\'`, "X"]],
    [
      "a hint at the end",
      "SELECT * FROM t /*+ OPTIONS('a'=';') */; X",
      ["SELECT * FROM t /*+ OPTIONS('a'=';') */", "X"],
    ],
    ["nothing but comments", "-- a\n/* b */", []],
    ["a string that is never closed", "X; SELECT 'a; Y", ["X", "SELECT 'a; Y"]],
    ["a comment that is never closed", "X; /* a; Y", ["X", "/* a; Y"]],
    [
      "a statement set without its END",
      "BEGIN STATEMENT SET; INSERT x; INSERT",
      ["BEGIN STATEMENT SET; INSERT x; INSERT"],
    ],
  ])("%s", (_, script, statements) => {
    expect(splitStatements(script)).toEqual(statements);
  });

  test.each([
    "BEGIN STATEMENT SET;",
    "execute statement set begin",
    "EXPLAIN CHANGELOG_MODE, PLAN_ADVICE STATEMENT SET BEGIN",
  ])("%s … END is one statement, whatever a CASE inside it does", (opening) => {
    const set = `${opening} INSERT INTO a SELECT CASE WHEN x THEN 1 END; INSERT INTO b SELECT 2; -- last\n END`;
    expect(splitStatements(`X; ${set}; Y`)).toEqual(["X", set, "Y"]);
  });

  test("any text is cut into spans that are in order and hold their text", () => {
    const unit = fc.constantFrom(..."';`-/*+ \nx😀".split(""), "BEGIN STATEMENT SET", "END");
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 40 }), (script) => {
        let done = 0;
        for (const { text, span } of locateStatements(script)) {
          expect(span.start).toBeGreaterThanOrEqual(done);
          expect(script.slice(span.start, (done = span.end))).toBe(text);
        }
      }),
      { seed: 1 },
    );
  });
});
