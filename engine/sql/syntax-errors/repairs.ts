// Slips of the hand. Each is found by trying a small edit and seeing whether the parser then gets further.
import { attempt } from "../attempt";
import { applyEdits, SqlError, type TextEdit } from "../error";
import type { Rule } from "../grammar/dsl";
import { RESERVED_WORDS, words } from "../keywords";
import { nearest } from "../nearest";
import { quoteName } from "../quote";
import type { Span } from "../span";
import type { Site } from "./site";

interface Repair {
  readonly message: string;
  readonly span: Span;
  readonly title: string;
  readonly hint?: string;
  readonly edit: TextEdit;
}

const STATEMENT_STARTS = words(
  "SELECT CREATE INSERT DROP ALTER SET RESET SHOW USE DESCRIBE EXPLAIN EXECUTE BEGIN WITH",
);

/** Words that give a statement its shape. Out of place, they mean that something else is missing. */
const STRUCTURE = words(`
  SELECT FROM WHERE AND OR NOT ON AS BY JOIN UNION HAVING WHEN THEN ELSE IN IS LIKE BETWEEN WITH CREATE INSERT INTO
  NULL TRUE FALSE DISTINCT ALL LATERAL TABLE VALUES CASE INTERVAL
`);

function extraComma(site: Site): Repair | false {
  const edit = site.replace(-1, -1, "");
  return (
    site.word(-1) === "," && {
      message: "Nothing follows this comma.",
      span: edit.span,
      title: "Remove the comma",
      edit,
    }
  );
}

function reservedName(site: Site, at: number): Repair | false {
  const word = site.word(at);
  if (!RESERVED_WORDS.has(word)) return false;
  const inDefinition = at === 0 && site.expects("a new column");
  if (STRUCTURE.has(word) && !inDefinition && site.word(at - 1) !== "." && !/^(?:,|FROM)$/.test(site.word(at + 1)))
    return false;
  if (STRUCTURE.has(word) && at !== 0) return false;
  const quoted = quoteName(site.image(at));
  return {
    message: `${site.image(at)} is a reserved word, so as a name it needs backticks.`,
    span: site.span(at),
    title: `Change to ${quoted}`,
    hint: `Write ${quoted}.`,
    edit: site.replace(at, at, quoted),
  };
}

function keywordsAt({ failure }: Site): string[] {
  return [...failure.expected.map((phrase) => phrase.split(" ")[0]), ...failure.starters].filter((word) =>
    /^[A-Z_]+$/.test(word),
  );
}

function misspeltKeyword(site: Site, at: number, keywords: readonly string[]): Repair | false {
  const meant = site.isName(at) && /^[a-z_]{2,}$/i.test(site.image(at)) ? nearest(site.image(at), keywords) : undefined;
  if (meant === undefined || meant === site.word(at)) return false;
  const edit = site.replace(at, at, meant);
  return {
    message: `${site.image(at)} is not a keyword.`,
    hint: `Did you mean ${meant}?`,
    span: edit.span,
    title: `Change to ${meant}`,
    edit,
  };
}

function missing(site: Site, text: string, what: string): Repair | false {
  const place = site.token(0) ? `before ${site.image(0).slice(0, 40)}` : "at the end";
  const edit = site.insertAfter(-1, text);
  return {
    message: `${what} is missing ${place}.`,
    span: site.token(0) ? site.span(0) : site.span(-1),
    title: `Insert ${text.trim()}`,
    edit,
  };
}

/** A misspelt clause reads as an alias, so the failure comes one token late. */
const CLAUSES = [
  "FROM",
  "WHERE",
  "GROUP",
  "HAVING",
  "ORDER",
  "LIMIT",
  "JOIN",
  "LEFT",
  "INNER",
  "UNION",
  "DISTINCT",
  "AS",
  "WATERMARK",
  "PRIMARY",
  "INTERVAL",
];

function candidates(site: Site): (Repair | false)[] {
  const required = site.failure.expected.at(-1) ?? "";
  return [
    extraComma(site),
    reservedName(site, 0),
    reservedName(site, -1),
    misspeltKeyword(site, 0, [
      ...keywordsAt(site),
      ...(site.expects("an operator") ? ["AND", "OR", "BETWEEN", "LIKE"] : []),
    ]),
    misspeltKeyword(site, -1, CLAUSES),
    site.token(0) !== undefined && site.expects(",") && missing(site, ",", "A comma"),
    /^[A-Z)\]>;=]+$/.test(required) &&
      required !== ";" &&
      missing(
        site,
        /^\w/.test(required) ? ` ${required}` : required,
        /^\w/.test(required) ? required : required === ")" ? "A closing parenthesis" : `"${required}"`,
      ),
    site.word(0) === ")" && {
      message: "This parenthesis closes nothing.",
      span: site.span(0),
      title: "Remove it",
      edit: site.replace(0, 0, ""),
    },
  ];
}

/** How many tokens are left when the parser gives up on a text; -1 if it does not. */
function tokensLeft(start: Rule<unknown>, text: string): number {
  try {
    const { failure } = attempt(start, text);
    return failure ? failure.tokens.length - failure.at : -1;
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return Infinity;
  }
}

function missingSemicolon(site: Site): SqlError | undefined {
  const startsLine = site.failure.text.slice(site.span(-1).end, site.span(0).start).includes("\n");
  const startsStatement =
    STATEMENT_STARTS.has(site.word(0)) && site.word(1) !== "(" && (startsLine || site.word(0) !== "SELECT");
  if (!site.expects(";") || !(startsStatement || site.word(0) === "END")) return undefined;
  return new SqlError(`A semicolon is missing before ${site.image(0)}.`, {
    span: site.span(0),
    fix: { title: "Insert ;", edits: [site.insertAfter(-1, ";")] },
  });
}

/** A repair is believed only if the parser gets this many tokens further, or to the end. */
const LEAST_PROGRESS = 3;

export function repair(site: Site, start: Rule<unknown>): SqlError | undefined {
  const { text, tokens, at } = site.failure;
  const semicolon = missingSemicolon(site);
  if (semicolon) return semicolon;
  let best: Repair | undefined;
  let fewestLeft = Math.max(tokens.length - at - LEAST_PROGRESS + 1, 0);
  for (const candidate of candidates(site)) {
    const left = candidate ? tokensLeft(start, applyEdits(text, [candidate.edit])) : Infinity;
    if (candidate && left < fewestLeft) [best, fewestLeft] = [candidate, left];
    if (fewestLeft === -1) break;
  }
  return (
    best &&
    new SqlError(best.message, { span: best.span, hint: best.hint, fix: { title: best.title, edits: [best.edit] } })
  );
}
