import { expandPhrases, formatDialect, type DialectOptions } from "sql-formatter";
import { builtInFunctions, findBuiltIn } from "../functions/registry";
import type { Call, Identifier, Statement } from "../sql/ast";
import { applyEdits } from "../sql/error";
import { RESERVED_WORDS } from "../sql/keywords";
import { spanOf, tokenize } from "../sql/lexer";
import { parseStatement } from "../sql/parse";
import { scan } from "../sql/scan";
import { locateStatements } from "../sql/split";
import { findNodes } from "../sql/walk";

const ONE_LINE_CLAUSES = expandPhrases([
  "CREATE [OR REPLACE] [TEMPORARY] {TABLE | VIEW} [IF NOT EXISTS]",
  "INSERT {INTO | OVERWRITE}",
  "{ALTER | DROP | REPLACE} {TABLE | VIEW}",
  "PARTITIONED BY",
  "PARTITION BY",
  "WITH",
  "SET",
  "LIMIT",
  "OFFSET",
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
      "ORDER BY",
      "VALUES",
      "MEASURES",
      "DEFINE",
    ],
    reservedSetOperations: expandPhrases(["{UNION | EXCEPT | INTERSECT} [ALL | DISTINCT]"]),
    reservedJoins: expandPhrases(["[NATURAL] [INNER | CROSS] JOIN", "[NATURAL] {LEFT | RIGHT | FULL} [OUTER] JOIN"]),
    reservedKeywordPhrases: expandPhrases([
      "{ROWS | RANGE} BETWEEN",
      "IS [NOT] DISTINCT FROM",
      "METADATA FROM",
      "WITH {LOCAL TIME ZONE | ORDINALITY}",
      "STATEMENT SET",
    ]),
    reservedKeywords: [...RESERVED_WORDS],
    reservedDataTypes: SIZED_TYPES,
    reservedFunctionNames: [
      ...WINDOW_FUNCTIONS,
      ...builtInFunctions().flatMap(({ name, category }) =>
        /^\w+$/.test(name) && !/^(?:comparison|logic)$/.test(category) && name !== "LIKE" && name !== "CASE"
          ? [name]
          : [],
      ),
    ],
    stringTypes: [{ quote: "''-qq", prefixes: ["X", "U&", "E", "N"] }],
    identTypes: ["``"],
    identChars: { first: "$", rest: "$" },
    extraParens: ["[]"],
    lineCommentTypes: ["--", "//"],
    operators: ["%", "||", "=>", "{-", "-}", "{", "}", "?", "|", "^", ":"],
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

function formatStatement(text: string): string {
  try {
    const statement = parseStatement(text);
    if (statement.kind === "set" || statement.kind === "reset") return text;
    const capitals = withCapitals(text, statement);
    const formatted = formatDialect(capitals, { dialect: FLINK, expressionWidth: 72 });
    parseStatement(formatted);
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
