import { expandPhrases, formatDialect, type DialectOptions } from "sql-formatter";
import { findBuiltIn } from "../functions/registry";
import type { Call, Identifier, Node, Statement } from "../sql/ast";
import { applyEdits } from "../sql/error";
import { RESERVED_WORDS } from "../sql/keywords";
import { spanOf, tokenize } from "../sql/lexer";
import { parseStatement } from "../sql/parse";
import { scan } from "../sql/scan";
import type { Span } from "../sql/span";
import { locateStatements } from "../sql/split";
import { childNodes, findNodes } from "../sql/walk";

const ONE_LINE_CLAUSES = expandPhrases([
  "CREATE [OR REPLACE] [TEMPORARY] {TABLE | VIEW} [IF NOT EXISTS]",
  "INSERT {INTO | OVERWRITE}",
  "REPLACE TABLE",
  "PARTITIONED BY",
  "PARTITION BY",
  "WITH",
  "PATTERN",
  "ONE ROW PER MATCH",
  "AFTER MATCH",
]);

const WINDOW_FUNCTIONS = ["TUMBLE", "HOP", "CUMULATE", "SESSION", "DESCRIPTOR", "TABLE", "UNNEST", "FIRST", "LAST"];
const SIZED_TYPES = [
  "DECIMAL",
  "NUMERIC",
  "CHAR",
  "VARCHAR",
  "BINARY",
  "VARBINARY",
  "TIME",
  "TIMESTAMP",
  "TIMESTAMP_LTZ",
];

const FLINK: DialectOptions = {
  name: "flink",
  tokenizerOptions: {
    reservedSelect: expandPhrases(["SELECT [ALL | DISTINCT]"]),
    reservedClauses: [
      ...ONE_LINE_CLAUSES,
      "FROM",
      "WHERE",
      "GROUP BY",
      "HAVING",
      "WINDOW",
      "QUALIFY",
      "LIMIT",
      "OFFSET",
      "ORDER BY",
      "VALUES",
      "MEASURES",
      "DEFINE",
    ],
    reservedSetOperations: expandPhrases(["{UNION | EXCEPT | INTERSECT} [ALL | DISTINCT]"]),
    reservedJoins: expandPhrases(["[NATURAL] [INNER | CROSS] JOIN", "[NATURAL] {LEFT | RIGHT | FULL} [OUTER] JOIN"]),
    reservedKeywordPhrases: expandPhrases([
      "IS [NOT] DISTINCT FROM",
      "METADATA FROM",
      "WITH {LOCAL TIME ZONE | ORDINALITY}",
      "STATEMENT SET",
    ]),
    reservedKeywords: [...RESERVED_WORDS],
    reservedDataTypes: SIZED_TYPES,
    reservedFunctionNames: [...WINDOW_FUNCTIONS, "CAST", "TRY_CAST", "ROW", "JSON_VALUE", "JSON_QUERY", "JSON_EXISTS"],
    stringTypes: [{ quote: "''-qq", prefixes: ["X", "U&", "E", "N"] }],
    identTypes: ["``"],
    identChars: { first: "$", rest: "$" },
    extraParens: ["[]"],
    lineCommentTypes: ["--", "//"],
    operators: ["%", "||", "=>", "{", "}", "^", ":"],
  },
  formatOptions: { onelineClauses: ONE_LINE_CLAUSES },
};

/** Names are case-sensitive, so only the tree can tell which words may be put in capitals. */
function withCapitals(text: string, statement: Statement): string {
  const names = new Set(findNodes<Identifier>(statement, "identifier").map(({ span }) => span.start));
  for (const { name } of findNodes<Call>(statement, "call")) {
    const called = name.parts.length === 1 ? name.parts[0].name.toUpperCase() : "";
    if (findBuiltIn(called) || WINDOW_FUNCTIONS.includes(called)) names.delete(name.span.start);
  }
  const inHint = (start: number): boolean => text.lastIndexOf("/*+", start) > text.lastIndexOf("*/", start);
  const words = tokenize(text).filter(
    ({ image, startOffset }) => /^\w+$/.test(image) && !names.has(startOffset) && !inHint(startOffset),
  );
  return applyEdits(
    text,
    words.map((token) => ({ span: spanOf(token), text: token.image.toUpperCase() })),
  );
}

/** Everything but the white space. */
function contentOf(text: string): string {
  const comments = [...scan(text)]
    .filter(({ kind }) => kind === "comment")
    .map((comment) => comment.text.replace(/\s+/g, ""));
  return JSON.stringify([tokenize(text).map(({ image }) => image), comments]);
}

/** The formatter would take the commas and angle brackets of these for those of lists and comparisons. */
const KEPT_WHOLE =
  /^(?:(?:array|multiset|map|row)-type|frame|index|pattern-(?:sequence|choice|repeat|permute|exclude))$/;

function spansKeptWhole(node: Node<string>): Span[] {
  return KEPT_WHOLE.test(node.kind) ? [node.span] : childNodes(node).flatMap(spansKeptWhole);
}

/** Lays a statement out with a name of the same length in place of each part that is kept whole. */
function laidOut(text: string, statement: Statement): string {
  const kept = spansKeptWhole(statement);
  const masks = kept.map((span, i) => ({ span, text: `$${i}$`.padEnd(span.end - span.start, "_") }));
  const formatted = formatDialect(applyEdits(text, masks), { dialect: FLINK, expressionWidth: 72 });
  return formatted.replace(/\$(\d+)\$_*/g, (mask, i: number) =>
    i in kept ? text.slice(kept[i].start, kept[i].end) : mask,
  );
}

/** The formatter puts a space after the name of a function that it does not know. */
function withTightCalls(text: string): string {
  const ends = findNodes<Call>(parseStatement(text), "call").map(({ name }) => name.span.end);
  const gaps = [...new Set(ends)].filter((end) => text.startsWith(" (", end));
  return applyEdits(
    text,
    gaps.map((start) => ({ span: { start, end: start + 1 }, text: "" })),
  );
}

/** Statements without a query or a list of columns read best on the line that they were written on. */
const HAS_LAYOUT = /^(?:query|insert|statement-set|explain|create-table|create-view)$/;

function formatStatement(text: string): string {
  try {
    const statement = parseStatement(text);
    if (statement.kind === "set" || statement.kind === "reset")
      return text.replace(/^\w+/, (verb) => verb.toUpperCase());
    const capitals = withCapitals(text, statement);
    const formatted = HAS_LAYOUT.test(statement.kind) ? withTightCalls(laidOut(capitals, statement)) : capitals;
    return contentOf(formatted) === contentOf(capitals) ? formatted : capitals;
  } catch {
    // Either parser can refuse a statement, and it then stays as it was written.
    return text;
  }
}

/** Changes only white space and the case of keywords, within statements. What stands between them is left alone. */
export function formatScript(script: string): string {
  return applyEdits(
    script,
    locateStatements(script).map(({ text, span }) => ({ span, text: formatStatement(text) })),
  );
}
