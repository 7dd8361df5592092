import type { Failure } from "../attempt";
import { SqlError } from "../error";
import type { Rule } from "../grammar/dsl";
import { words } from "../keywords";
import { HABITS } from "./habits";
import { repair } from "./repairs";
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
};

const MOST_LISTED = 8;

function either(choices: readonly string[]): string {
  return choices.length < 2 ? choices.join("") : `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
}

/** The parser tries the innermost clause first, so a long list keeps its two ends: a comma, and what was required. */
function expectation({ expected }: Failure): string {
  const useful = [...new Set(expected.filter((what) => !UNINFORMATIVE.has(what)))];
  const listed =
    useful.length <= MOST_LISTED || !/^[^A-Z]/.test(useful.at(-1) ?? "")
      ? useful
      : useful.filter((what, i) => /^(?:,|FROM|WHERE)$/.test(what) || i === useful.length - 1);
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
  const needsFrom = site.expects("FROM") && /^(?:WHERE|GROUP|HAVING)$/.test(site.word(0));
  const hint = needsFrom ? `${site.word(0)} needs a FROM clause in front of it.` : undefined;
  return new SqlError(`Expected ${expectation(failure)}, but found ${shown(site, 0)}.`, { span: site.span(0), hint });
}

function shown(site: Site, at: number): string {
  const image = site.image(at);
  if (image.length > 40) return `${image.slice(0, 40)}…`;
  return /^[\p{L}\p{N}_'`]/u.test(image) ? image : `"${image}"`;
}

/** The most specific account of a failure: a habit from another SQL, a slip with its repair, or what was expected. */
export function syntaxError(failure: Failure, start: Rule<unknown>): SqlError {
  const site = new Site(failure);
  for (const habit of HABITS) {
    const error = habit(site);
    if (error) return error;
  }
  return unclosedBracket(site) ?? repair(site, start) ?? mismatch(site);
}
