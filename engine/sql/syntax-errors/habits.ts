// Spellings from other kinds of SQL, each with its fix. A habit is known by the tokens around the parser's failure.
import { SqlError, type TextEdit } from "../error";
import { quoteName, quoteString } from "../quote";
import type { Site } from "./site";

type Habit = (site: Site) => SqlError | false;

const UNITS = ["SECOND", "MINUTE", "HOUR", "DAY", "MONTH", "YEAR"];

function error(site: Site, at: number, message: string, hint?: string, ...edits: TextEdit[]): SqlError {
  const title =
    edits.length === 1 && edits[0].text.trim() ? `Change to ${edits[0].text.trim()}` : "Rewrite it for Flink";
  return new SqlError(message, { span: site.span(at), hint, fix: edits.length > 0 ? { title, edits } : undefined });
}

function spelling(found: string, flink: string): Habit {
  return (site) =>
    site.word(0) === found &&
    (site.expects("an operator") || site.expects("UNION")) &&
    error(site, 0, `Flink has no ${found}.`, `Write ${flink}.`, site.replace(0, 0, flink));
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
  const message = "The unit of an interval stands outside the quotes.";
  const meant = UNITS.find((name) => name.startsWith(unit.toUpperCase()));
  if (!meant) return error(site, -1, message, `The units are ${UNITS.join(", ")}.`);
  const flink = `'${amount}' ${meant}`;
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

const qualifiedDescriptor: Habit = (site) =>
  site.words(-3, -2) === "DESCRIPTOR (" &&
  site.word(0) === "." &&
  error(site, -1, "DESCRIPTOR takes the name of a column alone.", "Leave the table out.", site.remove(-1, 0));

const quantifierWithoutMinimum: Habit = (site) =>
  site.words(-1, 0) === "{ ," &&
  error(site, 0, "A quantifier needs its least count.", "Write {0,n}.", site.replace(0, 0, "0,"));

const bareInterval: Habit = (site) => {
  const unit = site.word(0).replace(/S$/, "");
  const amount = /^'?(\d+(?:\.\d+)?)'?$/.exec(site.image(-1))?.[1];
  if (!UNITS.includes(unit) || amount === undefined) return false;
  const flink = `INTERVAL '${amount}' ${unit}`;
  return error(site, 0, "An interval starts with the word INTERVAL.", `Write ${flink}.`, site.replace(-1, 0, flink));
};

const quotedUnit: Habit = (site) => {
  const unit = /^'([a-z]+)'$/i.exec(site.image(0))?.[1].toUpperCase();
  if (!unit || !site.expects("a unit such as SECOND or DAY")) return false;
  return error(site, 0, "The unit is a keyword, not a string.", `Write ${unit}.`, site.replace(0, 0, unit));
};

/** `'#{number.numberBetween '1','9'}'` is strings and other tokens with no space between them. */
const quotesInString: Habit = (site) => {
  const touches = (at: number): boolean =>
    site.token(at) !== undefined && site.span(at - 1).end === site.span(at).start;
  if (site.word(-1) !== "String" || !/^[\p{L}\p{N}]/u.test(site.image(0)) || !touches(0) || site.word(1) !== "String")
    return false;
  let last = 1;
  while (touches(last + 1) && /^[\p{L}\p{N}]/u.test(site.image(last + 1)) && site.word(last + 2) === "String")
    last += 2;
  const edit = site.replace(-1, last, quoteString(site.text(-1, last).slice(1, -1)));
  const fix = { title: "Double the inner quotes", edits: [edit] };
  return new SqlError("A quote inside a string is written twice.", { span: site.span(0), fix });
};

const colon: Habit = (site) => {
  if (site.word(0) !== ":") return false;
  if (site.expects("="))
    return error(site, 0, "An option is written 'key' = 'value'.", undefined, site.replace(0, 0, " ="));
  return (
    site.expects("a data type") &&
    error(site, 0, "No colon stands between a name and its type.", undefined, site.replace(0, 0, ""))
  );
};

export const HABITS: readonly Habit[] = [
  spelling("!=", "<>"),
  spelling("==", "="),
  spelling("&&", "AND"),
  spelling("=>", ">="),
  spelling("MINUS", "EXCEPT"),
  doubleColon,
  infixRegexp,
  top,
  limitWithComma,
  intervalInOneString,
  milliseconds,
  bracketedName,
  bareArray,
  hyphenatedName,
  quotedAlias,
  unquotedOption,
  timeZoneType,
  sizedNumber,
  superfluous(-1, /^(?:ADD|DROP|MODIFY|RENAME) COLUMN\b/, 0),
  superfluous(-2, /^INSERT \w+ TABLE\b/, 0),
  superfluous(-2, /^USE DATABASE\b/, -1),
  superfluous(-1, /^(?:DESC|DESCRIBE) TABLE\b/, 0),
  superfluous(-2, /^(?:DESC|DESCRIBE) VIEW\b/, -1),
  superfluous(-1, /^SELECT STREAM [^,]/, 0),
  superfluous(0, /^UNSIGNED\b/, 0),
  quantifierWithoutMinimum,
  qualifiedDescriptor,
  bareInterval,
  quotedUnit,
  quotesInString,
  colon,
];
