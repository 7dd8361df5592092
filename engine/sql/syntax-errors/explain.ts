import type { Failure } from "../attempt";
import { SqlError } from "../error";
import type { Rule } from "../grammar/dsl";
import { words } from "../keywords";
import { foreignSyntax } from "./foreign-syntax";
import { HABITS } from "./habits";
import { missingSemicolon, slip, trailingComma } from "./repairs";
import { reservedNames } from "./reserved-names";
import { retryWith, type Retry } from "./retry";
import { Site } from "./site";

/** What could always follow, and so tells a reader nothing. */
const UNINFORMATIVE = new Set([
  ...words(". /*+ UESCAPE IGNORE NATURAL RECURSIVE DISTINCT ALL"),
  "an operator",
  "a call",
  "more of the string",
  "a type suffix",
  "an interval unit",
  "a parameter name",
  "another value",
  "the end anchor",
  "IGNORE NULLS",
  "RESPECT NULLS",
  "WITHIN GROUP",
]);

const WORDING: Readonly<Record<string, string>> = {
  ",": "a comma",
  "(": "an opening parenthesis",
  ")": "a closing parenthesis",
  ";": "the end of the statement",
  "a new column": "a column",
  "ROWS or RANGE": "ROWS, RANGE",
  "INCLUDING, EXCLUDING or OVERWRITING": "INCLUDING, EXCLUDING, OVERWRITING",
};

const MOST_LISTED = 7;
const LIKELIEST = words(", FROM WHERE ON");

function either(choices: readonly string[]): string {
  return choices.length < 2 ? choices.join("") : `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
}

/** A long list of optional clauses is cut down to the likeliest, and to what the parser required in the end. */
function expectation({ expected }: Failure): string {
  const useful = [...new Set(expected.filter((what) => !UNINFORMATIVE.has(what)))];
  const endsInChoice = /^[A-Z]/.test(useful.at(-1) ?? "");
  const isLikely = (what: string, i: number): boolean => LIKELIEST.has(what) || i === useful.length - 1;
  const listed = useful.length <= MOST_LISTED || endsInChoice ? useful : useful.filter(isLikely);
  return either(listed.map((what) => WORDING[what] ?? what.replace(/ [(<[;]$/, ""))) || "the end of the text";
}

function unclosedBracket(site: Site): SqlError | undefined {
  if (site.token(0) || !site.expects(")")) return undefined;
  let at = -1;
  for (let depth = 1; site.token(at); at--) {
    depth += site.word(at) === ")" ? 1 : site.word(at) === "(" ? -1 : 0;
    if (depth === 0) break;
  }
  const fix = { title: "Close it at the end", edits: [site.insertAfter(-1, ")")] };
  return new SqlError("This parenthesis is never closed.", { span: site.span(at), fix });
}

function mismatch(site: Site): SqlError {
  const { failure } = site;
  if (failure.tokens.length === 0) return new SqlError(`Expected ${expectation(failure)}, but there is nothing here.`);
  if (!site.token(0))
    return new SqlError(`Expected ${expectation(failure)} after ${shown(site, -1)}.`, { span: site.span(-1) });
  if (site.word(-1) === ";" && failure.expected.length === 0) {
    return new SqlError("Only one statement can run at a time.", {
      span: site.span(0),
      hint: "splitStatements cuts a script into its statements.",
    });
  }
  return new SqlError(`Expected ${expectation(failure)}, but found ${shown(site, 0)}.`, { span: site.span(0) });
}

function shown(site: Site, at: number): string {
  const image = site.image(at);
  if (image.length > 40) return `${image.slice(0, 40)}…`;
  return /^[\p{L}\p{N}_'`]/u.test(image) ? image : `"${image}"`;
}

function habit(site: Site): SqlError | undefined {
  return HABITS.reduce<SqlError | false>((found, recognise) => found || recognise(site), false) || undefined;
}

/** From the most specific account of a failure to the most general. */
const EXPLAINERS: readonly ((site: Site, retry: Retry) => SqlError | undefined)[] = [
  habit,
  foreignSyntax,
  missingSemicolon,
  trailingComma,
  reservedNames,
  unclosedBracket,
  slip,
];

export function syntaxError(failure: Failure, start: Rule<unknown>): SqlError {
  const site = new Site(failure);
  for (const explain of EXPLAINERS) {
    const error = explain(site, retryWith(start));
    if (error) return error;
  }
  return mismatch(site);
}
