import { SqlError } from "../../sql/error";
import { BOOLEAN, type LogicalType } from "../../types/logical-type";
import { type Body, type CallSite, scalarFunctions } from "../declaration";
import { compileRegex, JavaRegex } from "../regexp/java-regex";
import { remembering } from "./memo";

type Matcher = (text: string) => boolean;
type Compiler = (pattern: string, escape: string | undefined) => Matcher;

/** What stands between two `%`: characters, with `undefined` for each `_`. */
type Segment = (string | undefined)[];

const SIMILAR_SPECIALS = "[]()|^-+*_%?{}";
const SIMILAR_CLASSES = new Map([
  ["ALPHA", "\\p{Alpha}"],
  ["UPPER", "\\p{Upper}"],
  ["LOWER", "\\p{Lower}"],
  ["ALNUM", "\\p{Alnum}"],
  ["DIGIT", "\\d"],
  ["SPACE", " "],
  ["WHITESPACE", "\\s"],
]);
const SIMILAR_MEANINGS = new Map([
  ["_", "(?s:.)"],
  ["%", "(?s:.*)"],
  ["\\", "\\\\"],
  ["$", "\\$"],
]);

function hexOf(character: string): string | undefined {
  return character.codePointAt(0)?.toString(16);
}

function escaped(pattern: string, escape: string, next: string | undefined, specials: string): string {
  if (next !== undefined && (next === escape || specials.includes(next))) return next;
  throw new SqlError(`In the pattern '${pattern}', ${escape} must be followed by one of ${specials} or by itself.`);
}

function segmentsOf(pattern: string, escape: string | undefined): Segment[] {
  const characters = [...pattern];
  const segments: Segment[] = [[]];
  for (let i = 0; i < characters.length; i++) {
    const segment = segments[segments.length - 1];
    if (characters[i] === escape) segment.push(escaped(pattern, escape, characters[++i], "%_"));
    else if (characters[i] === "%") segments.push([]);
    else segment.push(characters[i] === "_" ? undefined : characters[i]);
  }
  return segments;
}

const like: Compiler = (pattern, escape) => {
  const segments = segmentsOf(pattern, escape);
  if (!segments.some((segment) => segment.includes(undefined))) {
    const [first, second, third] = segments.map((segment) => segment.join(""));
    if (segments.length === 1) return (text) => text === first;
    if (segments.length === 3 && first + third === "") return (text) => text.includes(second);
    if (segments.length === 2) {
      return (text) => text.length >= first.length + second.length && text.startsWith(first) && text.endsWith(second);
    }
  }
  // The earliest place for each segment is as good as any, so no pattern makes the search backtrack.
  const searches = segments.map((segment, i) => {
    const source = segment.map((character) => (character === undefined ? "[^]" : `\\u{${hexOf(character)}}`));
    return new RegExp(source.join("") + (i === segments.length - 1 ? "$" : ""), i === 0 ? "uy" : "ug");
  });
  return (text) => {
    let at = 0;
    for (const search of searches) {
      search.lastIndex = at;
      if (!search.test(text)) return false;
      at = search.lastIndex;
    }
    return true;
  };
};

const similar: Compiler = (pattern, escape) => {
  const invalid = (why: string): SqlError => new SqlError(`'${pattern}' is not a pattern for SIMILAR TO: ${why}.`);
  const tokens = pattern.match(/\[:(?:[A-Z]+|[a-z]+):\]|[^]/gu) ?? [];
  let source = "";
  let inBrackets = false;
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    if (token === escape) {
      source += `\\x{${hexOf(escaped(pattern, escape, tokens[++i], SIMILAR_SPECIALS))}}`;
    } else if (token === (inBrackets ? "]" : "[")) {
      inBrackets = !inBrackets;
      source += token;
    } else if (!inBrackets) {
      if (token === "]") throw invalid("a ] closes nothing");
      source += SIMILAR_MEANINGS.get(token) ?? token;
    } else if (token.startsWith("[:")) {
      const members = SIMILAR_CLASSES.get(token.slice(2, -2).toUpperCase());
      if (members === undefined) throw invalid(`${token} is none of ${[...SIMILAR_CLASSES.keys()].join(", ")}`);
      source += members;
    } else {
      if (SIMILAR_SPECIALS.includes(token) && !"-^".includes(token)) throw invalid(`${token} needs ESCAPE in brackets`);
      source += token;
    }
  }
  const alone = compileRegex(source);
  if (!(alone instanceof JavaRegex)) throw invalid(alone.message);
  const regex = new JavaRegex(`\\A(?:${source})\\z`);
  return (text) => regex.find(text) !== null;
};

function compiled(compile: Compiler, pattern: string, escape: string | undefined): Matcher {
  if (escape !== undefined && escape.length !== 1) throw new SqlError(`ESCAPE takes one character, not '${escape}'.`);
  return compile(pattern, escape);
}

/** Refuses a bad pattern before any row is read, if it is a constant. */
function checked(compile: Compiler): (call: CallSite) => LogicalType {
  return ({ args: [, pattern, escape] }) => {
    if (typeof pattern.value === "string" && (escape === undefined || typeof escape.value === "string")) {
      compiled(compile, pattern.value, escape?.value as string | undefined);
    }
    return BOOLEAN;
  };
}

function matching(compile: Compiler): Body {
  const plain = remembering((pattern) => compiled(compile, pattern, undefined));
  const withEscape = remembering((escape) => remembering((pattern) => compiled(compile, pattern, escape)));
  return (text: string, pattern: string, escape?: string) =>
    (escape === undefined ? plain : withEscape(escape))(pattern)(text);
}

export const likeFunctions = scalarFunctions("string", [
  {
    name: "LIKE",
    signatures: ["text: string, pattern: string, escape?: string"],
    syntax: ["text [NOT] LIKE pattern [ESCAPE character]"],
    returns: checked(like),
    summary: "Whether a whole string fits a pattern, in which `%` is any text and `_` is one character.",
    example: ["'bid.csv' LIKE '%.c_v'", "TRUE"],
    specialize: () => matching(like),
  },
  {
    name: "SIMILAR",
    signatures: ["text: string, pattern: string, escape?: string"],
    syntax: ["text [NOT] SIMILAR TO pattern [ESCAPE character]"],
    returns: checked(similar),
    summary: "Like LIKE, with the groups, classes, choices and counts of a regular expression.",
    example: ["'2024-a' SIMILAR TO '[0-9]{4}-%'", "TRUE"],
    specialize: () => matching(similar),
  },
]);
