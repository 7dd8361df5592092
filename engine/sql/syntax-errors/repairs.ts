// Slips of the hand. Each is found by trying a small edit and seeing whether the parser then gets further.
import { applyEdits, SqlError, type TextEdit } from "../error";
import { words } from "../keywords";
import { nearest } from "../nearest";
import type { Span } from "../span";
import { isProgress, tokensLeft, type Retry } from "./retry";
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
const OPERATORS = words("AND OR BETWEEN LIKE");

/** A misspelt one of these reads as a name, so the failure comes one token late. */
const CLAUSES = words(
  "FROM WHERE GROUP HAVING ORDER LIMIT JOIN LEFT INNER UNION DISTINCT AS WATERMARK PRIMARY INTERVAL",
);

const SYMBOL_NAMES: Readonly<Record<string, string>> = {
  ",": "A comma",
  ")": "A closing parenthesis",
  "]": "A closing bracket",
  ">": "A closing >",
  "=": "An equals sign",
};

function removal(site: Site, at: number, message: string): Repair {
  return { message, span: site.span(at), title: "Remove it", edit: site.replace(at, at, "") };
}

function misspeltKeyword(site: Site, at: number, keywords: readonly string[]): Repair | false {
  const word = site.word(at);
  if (!/^[a-z_]{2,}$/i.test(site.image(at)) || keywords.includes(word)) return false;
  const completed = word.length > 2 ? keywords.find((keyword) => keyword.startsWith(word)) : undefined;
  const meant = completed ?? (site.isName(at) ? nearest(word, keywords) : undefined);
  if (meant === undefined) return false;
  const edit = site.replace(at, at, meant);
  return {
    message: `${site.image(at)} has no meaning here.`,
    hint: `Did you mean ${meant}?`,
    span: edit.span,
    title: `Change to ${meant}`,
    edit,
  };
}

function insertion(site: Site, text: string): Repair {
  const place = site.token(0) ? `before ${site.image(0).slice(0, 40)}` : "at the end";
  const edit = site.insertAfter(-1, /^[\w=]/.test(text) ? ` ${text}` : text);
  return {
    message: `${SYMBOL_NAMES[text] ?? text} is missing ${place}.`,
    span: site.span(site.token(0) ? 0 : -1),
    title: `Insert ${text}`,
    edit,
  };
}

/** The keyword or symbol that the parser could not do without. */
function required(site: Site): string | undefined {
  if (site.expects("INTO")) return "INTO";
  if (site.expects("PARTITIONED BY") && site.word(0) === "(") return "WITH";
  const last = site.failure.expected.at(-1) ?? "";
  return /^[A-Z]+$/.test(last) || last in SYMBOL_NAMES ? last : undefined;
}

function candidates(site: Site): (Repair | false)[] {
  const { expected, starters } = site.failure;
  const keywords = [...expected.map((phrase) => phrase.split(" ")[0]), ...starters].filter((word) =>
    /^[A-Z_]+$/.test(word),
  );
  const missing = required(site);
  return [
    misspeltKeyword(site, 0, site.expects("an operator") ? [...keywords, ...OPERATORS] : keywords),
    site.isName(-1) && misspeltKeyword(site, -1, [...CLAUSES]),
    site.expects(",") && !/^(?:EOF|NOT|[+-])$/.test(site.word(0)) && insertion(site, ","),
    missing !== undefined && insertion(site, missing),
    site.word(0) === ")" && removal(site, 0, "This parenthesis closes nothing."),
  ];
}

function bestOf(repairs: readonly (Repair | false)[], { failure }: Site, retry: Retry): SqlError | undefined {
  let best: { readonly repair: Repair; readonly left: number } | undefined;
  for (const repair of repairs) {
    if (!repair || best?.left === tokensLeft("parses")) continue;
    const outcome = retry(applyEdits(failure.text, [repair.edit]));
    if (isProgress(failure, outcome) && tokensLeft(outcome) < (best?.left ?? Infinity))
      best = { repair, left: tokensLeft(outcome) };
  }
  if (!best) return undefined;
  const { message, span, hint, title, edit } = best.repair;
  return new SqlError(message, { span, hint, fix: { title, edits: [edit] } });
}

export function missingSemicolon(site: Site): SqlError | undefined {
  const startsLine = site.failure.text.slice(site.span(-1).end, site.span(0).start).includes("\n");
  const startsStatement =
    STATEMENT_STARTS.has(site.word(0)) && site.word(1) !== "(" && (startsLine || site.word(0) !== "SELECT");
  if (!site.expects(";") || !(startsStatement || site.words(0, 1) === "END EOF")) return undefined;
  return new SqlError(`A semicolon is missing before ${site.image(0)}.`, {
    span: site.span(0),
    fix: { title: "Insert ;", edits: [site.insertAfter(-1, ";")] },
  });
}

const AFTER_LIST = /^(?:[)\];]|EOF|FROM|WHERE|GROUP|HAVING|ORDER|LIMIT|UNION|SELECT|PATTERN)$/;

export function trailingComma(site: Site, retry: Retry): SqlError | undefined {
  const isTrailing = site.word(-1) === "," && AFTER_LIST.test(site.word(0));
  return bestOf([isTrailing && removal(site, -1, "Nothing follows this comma.")], site, retry);
}

export function slip(site: Site, retry: Retry): SqlError | undefined {
  return bestOf(candidates(site), site, retry);
}
