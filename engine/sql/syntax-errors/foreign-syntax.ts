// Whole constructs that Flink lacks, or takes in another place. None has a mechanical fix, so each has a hint.
import { SqlError } from "../error";
import type { Site } from "./site";

interface Construct {
  /** Matched against the token before the failure and the four from there on, with ▸ at the failure. */
  readonly words: RegExp;
  /** What the parser must have been ready for. */
  readonly expects?: string;
  readonly message: string;
  readonly hint: string;
}

const CONSTRUCTS: readonly Construct[] = [
  {
    words: /▸LATERAL VIEW /,
    message: "Flink has no LATERAL VIEW.",
    hint: "Write CROSS JOIN UNNEST(array) AS t (element).",
  },
  {
    words: /^LATERAL ▸\S+ \(/,
    message: "After LATERAL, a table function needs TABLE(…).",
    hint: "Write LATERAL TABLE(f(x)).",
  },
  {
    words: /▸(?:OUTER )?APPLY /,
    message: "Flink has no APPLY.",
    hint: "Write CROSS JOIN LATERAL, or LEFT JOIN LATERAL … ON TRUE.",
  },
  {
    words: /▸(?:SEMI|ANTI) JOIN /,
    message: "Flink has no keyword for a semi or anti join.",
    hint: "Write WHERE [NOT] EXISTS (…) or IN (…).",
  },
  {
    words: /^DISTINCT ▸ON /,
    message: "Flink has no DISTINCT ON.",
    hint: "Number the rows with ROW_NUMBER() OVER (PARTITION BY … ORDER BY …), and keep the first.",
  },
  {
    words: /EMIT ▸?CHANGES /,
    message: "Flink has no EMIT CHANGES.",
    hint: "Leave it out: every streaming query gives its changes.",
  },
  {
    words: /▸WITH (?:ROLLUP|CUBE) /,
    message: "In Flink, ROLLUP and CUBE go around the keys.",
    hint: "Write GROUP BY ROLLUP (a, b).",
  },
  {
    words: /▸(?:UN)?PIVOT \(/,
    message: "Flink cannot run PIVOT or UNPIVOT.",
    hint: "Aggregate with FILTER (WHERE …), or use UNION ALL.",
  },
  { words: /▸TABLESAMPLE \w+ \(/, message: "Flink cannot run TABLESAMPLE.", hint: "Filter with WHERE RAND() < 0.1." },
  {
    words: /^(?:FROM|JOIN) ▸VALUES /,
    message: "VALUES needs parentheses in FROM.",
    hint: "Write FROM (VALUES (1), (2)) AS t (n).",
  },
  {
    words: /^TABLE ▸\( SELECT /,
    message: "TABLE takes a name, not a query.",
    hint: "Leave TABLE out, or name the query in a WITH clause.",
  },
  {
    words: /^\( ▸\w+ [,)]/,
    expects: "a query",
    message: "Expected a query here.",
    hint: "Flink has no * EXCEPT (…): list the columns.",
  },
  {
    words: /▸(?:STRING_AGG|GROUP_CONCAT) \(/,
    message: "Flink calls this function LISTAGG.",
    hint: "Write LISTAGG(text, ',').",
  },
  {
    words: /▸(?:DATE|TIMESTAMP|DATETIME)_TRUNC \(/,
    message: "Flink rounds a time with FLOOR.",
    hint: "Write FLOOR(ts TO HOUR).",
  },
  { words: /▸SAFE_CAST \(/, message: "Flink calls this TRY_CAST.", hint: "Write TRY_CAST(value AS type)." },
  {
    words: /^(?:ARRAY|MAP) ▸\(/,
    expects: "[",
    message: "ARRAY and MAP take square brackets.",
    hint: "Write ARRAY[1, 2] or MAP['key', 1].",
  },
  { words: /▸\^ /, expects: "an operator", message: "Flink has no ^ operator.", hint: "Write POWER(a, b)." },
  {
    words: /^- ▸> /,
    message: "Flink has no -> operator.",
    hint: "Read JSON with JSON_VALUE(text, '$.key'), and a map with m['key'].",
  },
  { words: /^<= ▸> /, message: "Flink has no <=> operator.", hint: "Write IS NOT DISTINCT FROM." },
  { words: /DIV ▸|▸DIV /, message: "Flink has no DIV.", hint: "Write /, which divides integers without a remainder." },
  {
    words: /▸[?:] |^\$ ▸\{/,
    expects: "an expression",
    message: "Flink SQL has no parameters.",
    hint: "Write the value in its place.",
  },
  { words: /^\$ ▸\{/, message: "Flink SQL has no variables.", hint: "Write the value in its place." },
  {
    words: /▸ORDER BY /,
    expects: ")",
    message: "A call takes no ORDER BY among its arguments.",
    hint: "Flink aggregates rows in the order in which they arrive.",
  },
  {
    words: /▸\/\*\+/,
    message: "A hint stands right after SELECT or right after the name of a table.",
    hint: "Put it in front of the alias.",
  },
  {
    words: /▸FOR SYSTEM_TIME /,
    message: "FOR SYSTEM_TIME AS OF stands right after the name of a table.",
    hint: "Put the alias after it, and give a subquery a name with CREATE VIEW.",
  },
  {
    words: /▸(?:WHERE|GROUP BY|HAVING) /,
    expects: "FROM",
    message: "This clause needs a FROM clause in front of it.",
    hint: "For a single row, write FROM (VALUES (1)).",
  },
  {
    words: /▸(?:WHERE|GROUP BY|HAVING|ORDER BY|JOIN|LIMIT) /,
    expects: ";",
    message: "This clause is out of order, or there twice.",
    hint: "The order is FROM, JOIN, WHERE, GROUP BY, HAVING, WINDOW, QUALIFY, ORDER BY, LIMIT, OFFSET.",
  },
  {
    words: /^\) ▸INSERT /,
    expects: "a query",
    message: "WITH belongs to the query, not to the INSERT.",
    hint: "Write INSERT INTO t WITH … SELECT ….",
  },
  {
    words: /▸(?:PARTITIONED BY|COMMENT String) /,
    expects: "LIKE",
    message: "This clause is out of order.",
    hint: "After the columns come COMMENT, DISTRIBUTED, PARTITIONED BY, WITH, and then LIKE or AS.",
  },
  {
    words: /▸LIKE \S+ [().]/,
    expects: "a new column",
    message: "LIKE stands at the end of CREATE TABLE.",
    hint: "Write CREATE TABLE t (…) WITH (…) LIKE other.",
  },
  {
    words: /▸AS /,
    expects: "METADATA",
    message: "A computed column has no type of its own.",
    hint: "Write name AS expression, with a CAST if it needs one.",
  },
  {
    words: /▸\[ \]|^ARRAY ▸\(/,
    message: "The type of an array is written with angle brackets.",
    hint: "Write ARRAY<INT>.",
  },
  {
    words: /▸(?:FOREIGN KEY|REFERENCES \S+ \(|CHECK \()/,
    message: "The only constraints are NOT NULL and PRIMARY KEY … NOT ENFORCED.",
    hint: "Flink stores no data, so it has nothing to check.",
  },
  {
    words: /▸(?:DEFAULT|AUTO_INCREMENT) /,
    expects: "COMMENT",
    message: "A column has no default value in Flink.",
    hint: "Use COALESCE in the query that fills it.",
  },
  {
    words: /▸(?:STORED AS|ROW FORMAT|TBLPROPERTIES) /,
    message: "This is Hive's syntax.",
    hint: "Name the connector, the path and the format in WITH (…).",
  },
  {
    words: /^(?:ADD|DROP) ▸PARTITION /,
    message: "Weir's catalog keeps no list of partitions.",
    hint: "A filesystem table finds its partitions in its folders.",
  },
];

export function foreignSyntax(site: Site): SqlError | undefined {
  const around = `${site.word(-1)} ▸${site.words(0, 3)} `;
  const found = CONSTRUCTS.find(({ words, expects }) => words.test(around) && (!expects || site.expects(expects)));
  return found && new SqlError(found.message, { span: site.span(0), hint: found.hint });
}
