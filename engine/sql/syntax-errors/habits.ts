// What people write because another SQL allows it. Each habit is known by the tokens around the parser's failure.
import { SqlError, type TextEdit } from "../error";
import { quoteName } from "../quote";
import type { Site } from "./site";

type Habit = (site: Site) => SqlError | false;

function error(site: Site, at: number, message: string, hint?: string, ...edits: TextEdit[]): SqlError {
  const title =
    edits.length === 1 && edits[0].text.trim() ? `Change to ${edits[0].text.trim()}` : "Rewrite it for Flink";
  return new SqlError(message, { span: site.span(at), hint, fix: edits.length > 0 ? { title, edits } : undefined });
}

function spelling(found: string, flink: string): Habit {
  return (site) =>
    site.word(0) === found &&
    !site.expects("a new column") &&
    error(site, 0, `Flink has no ${found}.`, `Write ${flink}.`, site.replace(0, 0, flink));
}

/** Words, starting at an offset from the failure, that Flink has no equivalent of. */
function phrase(at: number, pattern: RegExp, message: string, hint: string): Habit {
  return (site) => pattern.test(site.words(at, at + 3)) && error(site, at, message, hint);
}

function superfluous(at: number, pattern: RegExp, word: number): Habit {
  return (site) =>
    pattern.test(site.words(at, at + 3)) &&
    error(site, word, `Flink takes no ${site.word(word)} here.`, "Leave the word out.", site.remove(word));
}

const doubleColon: Habit = (site) => {
  if (site.word(0) !== "::") return false;
  const start = site.operandStart(-1);
  const end = site.word(2) === "(" ? (site.word(4) === "," ? 6 : 4) : 1;
  const cast = `CAST(${site.text(start, -1)} AS ${site.text(1, end)})`;
  return error(site, 0, "Flink has no :: operator.", `Write ${cast}.`, site.replace(start, end, cast));
};

const infixRegexp: Habit = (site) => {
  const at = [0, -1].find((offset) => site.words(offset, offset + 1) === "REGEXP String");
  if (at === undefined) return false;
  const start = site.operandStart(at - 1);
  const call = `REGEXP(${site.text(start, at - 1)}, ${site.text(at + 1)})`;
  return error(site, at, "In Flink, REGEXP is a function.", `Write ${call}.`, site.replace(start, at + 1, call));
};

const top: Habit = (site) => {
  if (site.words(-2, 0) !== "SELECT TOP Number") return false;
  const last = site.failure.tokens.length - site.failure.at - 1;
  const limit = ` LIMIT ${site.image(0)}`;
  const end = site.insertAfter(site.word(last) === ";" ? last - 1 : last, limit);
  return error(site, -1, "Flink has no TOP.", `End the query with${limit}.`, site.remove(-1, 0), end);
};

const limitWithComma: Habit = (site) => {
  if (site.words(-2, 1) !== "LIMIT Number , Number") return false;
  const flink = `LIMIT ${site.image(1)} OFFSET ${site.image(-1)}`;
  return error(site, 0, "LIMIT takes one number.", `Write ${flink}.`, site.replace(-2, 1, flink));
};

const intervalInOneString: Habit = (site) => {
  const [, amount, unit] = /^'(\d+)\s*([a-z]+?)s?'$/i.exec(site.image(-1)) ?? [];
  if (site.word(-2) !== "INTERVAL" || amount === undefined) return false;
  const units = ["SECOND", "MINUTE", "HOUR", "DAY", "MONTH", "YEAR"];
  const flink = `'${amount}' ${units.find((name) => name.startsWith(unit.toUpperCase())) ?? "SECOND"}`;
  const message = "The unit of an interval stands outside the quotes.";
  return error(site, -1, message, `Write INTERVAL ${flink}.`, site.replace(-1, -1, flink));
};

const milliseconds: Habit = (site) => {
  const amount = /^'?(\d{1,5})'?$/.exec(site.image(-1))?.[1];
  if (site.word(-2) !== "INTERVAL" || !/^MILLISECONDS?$/.test(site.word(0)) || amount === undefined) return false;
  const flink = `'${Number(amount) / 1000}' SECOND`;
  const message = "The smallest unit of an interval is SECOND, which takes a fraction.";
  return error(site, 0, message, `Write INTERVAL ${flink}.`, site.replace(-1, 0, flink));
};

const bracketedName: Habit = (site) => {
  if (site.word(0) !== "[" || site.word(2) !== "]" || !/^[\p{L}_]/u.test(site.image(1))) return false;
  return error(site, 0, "Brackets do not make a name.", "Use backticks.", site.replace(0, 2, quoteName(site.image(1))));
};

const bareArray: Habit = (site) =>
  site.word(0) === "[" &&
  site.expects("an expression") &&
  error(site, 0, "An array starts with the word ARRAY.", "Write ARRAY[1, 2].", site.replace(0, 0, "ARRAY["));

const constructorCall: Habit = (site) =>
  /^(?:ARRAY|MAP) \($/.test(site.words(-1, 0)) &&
  site.expects("[") &&
  error(site, 0, `${site.word(-1)} takes square brackets.`, "Write ARRAY[1, 2] or MAP['key', 1].");

const hyphenatedName: Habit = (site) => {
  if (site.word(0) !== "-" || !site.isName(-1) || site.span(-1).end !== site.span(0).start) return false;
  const { start } = site.span(-1);
  const name = /^[\p{L}\p{N}_$-]+/u.exec(site.failure.text.slice(start, start + 300))?.[0] ?? "";
  const edit = { span: { start, end: start + name.length }, text: quoteName(name) };
  return error(site, 0, "A name with a hyphen needs backticks.", `Write ${edit.text}.`, edit);
};

const quotedAlias: Habit = (site) =>
  site.word(0) === "String" &&
  (site.word(-1) === "AS" || site.expects("a table name") || site.expects("a new column")) &&
  error(
    site,
    0,
    "Single quotes make a string, not a name.",
    "Use backticks.",
    site.replace(0, 0, quoteName(site.image(0).slice(1, -1))),
  );

const unquotedOption: Habit = (site) => {
  if (!site.failure.expected.some((what) => /^(?:an option name|a value|a setting) in single/.test(what))) return false;
  const { start } = site.span(0);
  const bare = /^(?:`[^`]*`|[^\s=,;()']+)/.exec(site.failure.text.slice(start, start + 1000))?.[0];
  if (!bare || !/[\p{L}\p{N}]/u.test(bare)) return false;
  const edit = { span: { start, end: start + bare.length }, text: `'${bare.replaceAll("`", "")}'` };
  return error(site, 0, "The name and the value of an option are both strings.", `Write ${edit.text}.`, edit);
};

const typedComputedColumn: Habit = (site) =>
  site.word(0) === "AS" &&
  site.expects("METADATA") &&
  error(site, 0, "A computed column has no type of its own.", "Write name AS expression, with a CAST if it needs one.");

const timeZoneType: Habit = (site) =>
  site.words(-1, 1) === "WITH TIME ZONE" &&
  error(
    site,
    0,
    "Flink has no type that stores a time zone.",
    "TIMESTAMP WITH LOCAL TIME ZONE is a point in time.",
    site.replace(0, 0, "LOCAL TIME"),
  );

const sizedNumber: Habit = (site) =>
  /^(?:\w*INT|INTEGER|FLOAT|DOUBLE|STRING) \( Number \)/.test(site.words(-1, 2)) &&
  error(site, 0, `${site.word(-1)} takes no size.`, undefined, site.replace(0, 2, ""));

const sortedAggregate: Habit = (site) =>
  site.words(0, 1) === "ORDER BY" &&
  site.expects(")") &&
  error(
    site,
    0,
    "A call takes no ORDER BY among its arguments.",
    "Flink aggregates rows in the order in which they arrive.",
  );

const quantifierWithoutMinimum: Habit = (site) =>
  site.words(-1, 0) === "{ ," &&
  error(site, 0, "A quantifier needs its least count.", "Write {0,n}.", site.replace(0, 0, "0,"));

const variable: Habit = (site) =>
  (site.word(0) === "?" || site.word(0) === ":" || site.words(-1, 0) === "$ {") &&
  error(site, 0, "Flink SQL has no parameters or variables.", "Write the value in their place.");

export const HABITS: readonly Habit[] = [
  spelling("!=", "<>"),
  spelling("==", "="),
  spelling("&&", "AND"),
  spelling("MINUS", "EXCEPT"),
  doubleColon,
  infixRegexp,
  top,
  limitWithComma,
  intervalInOneString,
  milliseconds,
  bracketedName,
  bareArray,
  constructorCall,
  hyphenatedName,
  quotedAlias,
  unquotedOption,
  typedComputedColumn,
  timeZoneType,
  sizedNumber,
  superfluous(-1, /^(?:ADD|DROP|MODIFY|RENAME) COLUMN\b/, 0),
  superfluous(-2, /^INSERT \w+ TABLE\b/, 0),
  superfluous(-2, /^USE DATABASE\b/, -1),
  superfluous(-1, /^(?:DESC|DESCRIBE) TABLE\b/, 0),
  superfluous(-2, /^(?:DESC|DESCRIBE) VIEW\b/, -1),
  superfluous(-1, /^SELECT STREAM [^,]/, 0),
  superfluous(0, /^UNSIGNED\b/, 0),
  phrase(0, /^LATERAL VIEW\b/, "Flink has no LATERAL VIEW.", "Write CROSS JOIN UNNEST(array) AS t (element)."),
  phrase(
    0,
    /^APPLY\b|^OUTER APPLY\b/,
    "Flink has no APPLY.",
    "Write CROSS JOIN LATERAL, or LEFT JOIN LATERAL … ON TRUE.",
  ),
  phrase(
    0,
    /^(?:SEMI|ANTI) JOIN\b/,
    "Flink has no keyword for a semi or anti join.",
    "Write WHERE [NOT] EXISTS (…) or IN (…).",
  ),
  phrase(
    -1,
    /^DISTINCT ON\b/,
    "Flink has no DISTINCT ON.",
    "Number the rows with ROW_NUMBER() OVER (PARTITION BY … ORDER BY …), and keep the first.",
  ),
  phrase(-1, /^EMIT CHANGES\b/, "Flink has no EMIT CHANGES.", "Leave it out: every streaming query gives its changes."),
  phrase(0, /^EMIT CHANGES\b/, "Flink has no EMIT CHANGES.", "Leave it out: every streaming query gives its changes."),
  phrase(
    0,
    /^WITH (?:ROLLUP|CUBE)\b/,
    "In Flink, ROLLUP and CUBE go around the keys.",
    "Write GROUP BY ROLLUP (a, b).",
  ),
  phrase(
    0,
    /^(?:UN)?PIVOT \(/,
    "Flink cannot run PIVOT or UNPIVOT.",
    "Aggregate with FILTER (WHERE …), or use UNION ALL.",
  ),
  phrase(0, /^TABLESAMPLE \w+ \(/, "Flink cannot run TABLESAMPLE.", "Filter with WHERE RAND() < 0.1."),
  phrase(
    0,
    /^(?:FOREIGN KEY|REFERENCES \S+ \(|CHECK \()/,
    "The only constraints are NOT NULL and PRIMARY KEY … NOT ENFORCED.",
    "Flink stores no data, so it has nothing to check.",
  ),
  phrase(
    -1,
    /^[^,(]\S* (?:DEFAULT [^,)]|AUTO_INCREMENT\b)/,
    "A column has no default value in Flink.",
    "Use COALESCE in the query that fills it.",
  ),
  phrase(-1, /^(?:FROM|JOIN) VALUES\b/, "VALUES needs parentheses in FROM.", "Write FROM (VALUES (1), (2)) AS t (n)."),
  phrase(-2, /^\* EXCEPT \(/, "Flink cannot leave columns out of a star.", "List the columns."),
  phrase(0, /^(?:STRING_AGG|GROUP_CONCAT) \(/, "Flink calls this function LISTAGG.", "Write LISTAGG(text, ',')."),
  phrase(0, /^(?:DATE|TIMESTAMP|DATETIME)_TRUNC \(/, "Flink rounds a time with FLOOR.", "Write FLOOR(ts TO HOUR)."),
  phrase(0, /^(?:SAFE_CAST) \(/, "Flink calls this TRY_CAST.", "Write TRY_CAST(value AS type)."),
  phrase(
    0,
    /^\/\*\+/,
    "A hint stands right after SELECT or right after the name of a table.",
    "Put it in front of the alias.",
  ),
  phrase(
    -1,
    /^(?:ADD|DROP) PARTITION\b/,
    "Weir's catalog keeps no list of partitions.",
    "A filesystem table finds its partitions in its folders.",
  ),
  sortedAggregate,
  quantifierWithoutMinimum,
  variable,
];
