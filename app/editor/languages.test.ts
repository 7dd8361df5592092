import { expect, test } from "vitest";
import { applyFix } from "./fixes";
import { tokenizeLine, type LanguageId } from "./languages";

function coloured(language: LanguageId, text: string): string[] {
  let open = "";
  return text.split("\n").flatMap((line) => {
    const scanned = tokenizeLine(language, line, open);
    open = scanned.open;
    expect(scanned.tokens.map(({ start, end }) => line.slice(start, end)).join("")).toBe(line);
    return scanned.tokens.flatMap(({ kind, start, end }) =>
      kind === "plain" ? [] : [`${kind} ${line.slice(start, end)}`],
    );
  });
}

test("SQL is coloured by word, and quoted or qualified names are not keywords", () => {
  expect(coloured("flink", "select lpad(`from`, 1.5e3), t.end, 'it''s -- 😀' int -- from")).toEqual([
    "keyword select",
    "function lpad",
    "number 1.5e3",
    "string 'it''s -- 😀'",
    "type int",
    "comment -- from",
  ]);
});

test("a plural unit is a keyword only in an interval", () => {
  expect(coloured("flink", "minutes, INTERVAL '5' minutes")).toEqual([
    "keyword INTERVAL",
    "string '5'",
    "keyword minutes",
  ]);
});

test("strings and comments carry over lines", () => {
  expect(coloured("flink", "/* a\n\nb */ 'c\nd' END")).toEqual([
    "comment /* a",
    "comment b */",
    "string 'c",
    "string d'",
    "keyword END",
  ]);
});

test("JavaScript has escapes, and its plain strings end with the line", () => {
  expect(coloured("javascript", "'a\\'b' 'open\nreturn // x")).toEqual([
    "string 'a\\'b'",
    "string 'open",
    "keyword return",
    "comment // x",
  ]);
});

test("a fix's edits all refer to the text before any of them", () => {
  const edit = (start: number, end: number, text: string) => ({ span: { start, end }, text });
  expect(applyFix("a b", { title: "", edits: [edit(0, 0, "(("), edit(2, 3, "c"), edit(0, 0, "-")] })).toBe("((-a c");
});
