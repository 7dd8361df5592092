import { TYPE_NAMES } from "../../sql/grammar/data-types";
import type { Completion } from "../types";

/** The keywords behind what the parser only describes. */
const BEHIND: ReadonlyMap<string, readonly string[]> = new Map([
  ["an alias", ["AS"]],
  ["an operator", ["AND", "OR", "IS NULL", "IS NOT NULL", "IN", "NOT IN", "BETWEEN", "LIKE"]],
  ["an expression", ["CASE", "NOT", "NULL", "TRUE", "FALSE", "INTERVAL", "EXISTS", "ARRAY", "MAP", "TIMESTAMP"]],
  ["JOIN", ["JOIN", "LEFT JOIN", "RIGHT JOIN", "FULL JOIN", "CROSS JOIN"]],
  ["UNION", ["UNION ALL", "UNION", "EXCEPT", "INTERSECT"]],
  ["ROWS or RANGE", ["ROWS BETWEEN", "RANGE BETWEEN"]],
  ["INCLUDING, EXCLUDING or OVERWRITING", ["INCLUDING", "EXCLUDING", "OVERWRITING"]],
]);

const KEYWORDS = /^[A-Z_]+(?: [A-Z_]+)*(?= [(<[;]$|$)/;

/** Accepted so that an error can explain them, or too rare to be worth a line. */
const UNHELPFUL = /^(?:RECURSIVE|UESCAPE|ILIKE|RLIKE|UNIQUE|ENFORCED|PERIOD|QUARTERS|WEEKS)$/;

export function keywordItems(expected: ReadonlySet<string>): Completion[] {
  // Where any expression or type can stand, the parser's own list of first words is long and mostly functions.
  const isOpen = expected.has("an expression") || expected.has("a data type");
  const described = [...expected].slice(
    0,
    isOpen ? [...expected].findLastIndex((what) => /^an? /.test(what)) + 1 : undefined,
  );
  return [...described, ...(expected.has("AS") ? ["AS"] : [])]
    .flatMap((what) => BEHIND.get(what) ?? KEYWORDS.exec(what)?.[0] ?? [])
    .filter((keyword) => !UNHELPFUL.test(keyword))
    .map((keyword) => ({ label: keyword, kind: "keyword", insert: keyword }));
}

const TYPE_SNIPPETS: Readonly<Record<string, string>> = {
  DECIMAL: "DECIMAL(${1:10}, ${2:2})",
  TIMESTAMP: "TIMESTAMP(3)",
  TIMESTAMP_LTZ: "TIMESTAMP_LTZ(3)",
  ARRAY: "ARRAY<${1:STRING}>",
  MULTISET: "MULTISET<${1:STRING}>",
  MAP: "MAP<${1:STRING}, ${2:STRING}>",
  ROW: "ROW<${1:name} ${2:STRING}>",
};

export function typeItems(): Completion[] {
  return TYPE_NAMES.map((name) => ({
    label: name,
    kind: "type",
    insert: TYPE_SNIPPETS[name] ?? name,
    snippet: name in TYPE_SNIPPETS,
  }));
}
