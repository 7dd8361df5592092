import type { Failure } from "../attempt";
import { applyEdits, SqlError, type TextEdit } from "../error";
import { RESERVED_WORDS, words } from "../keywords";
import { quoteName } from "../quote";
import { isProgress, tokensLeft, type Outcome, type Retry } from "./retry";
import { Site } from "./site";

/** Words that give a statement its shape. Out of place, they mostly mean that something else is missing. */
const STRUCTURE = words(`
  SELECT FROM WHERE AND OR NOT ON AS BY JOIN UNION HAVING WHEN THEN ELSE IN IS LIKE BETWEEN WITH CREATE INSERT INTO
  NULL TRUE FALSE DISTINCT ALL LATERAL TABLE VALUES CASE
`);

/** Each word costs a parse or two, so a long statement has fewer mended at once. */
const CHARACTERS_REPARSED = 200_000;

function couldBeName(site: Site, at: number): boolean {
  const word = site.word(at);
  if (!STRUCTURE.has(word)) return RESERVED_WORDS.has(word);
  return at === 0 && (site.expects("a new column") || site.word(-1) === "." || /^(?:,|FROM)$/.test(site.word(1)));
}

function backticks(site: Site, at: number): TextEdit {
  return site.replace(at, at, quoteName(site.image(at)));
}

/** The word at or just before a failure whose backticks let the parser go furthest, and what then comes of it. */
function nextWord(failure: Failure, retry: Retry): { readonly index: number; readonly outcome: Outcome } | undefined {
  const site = new Site(failure);
  return [0, -1]
    .filter((at) => couldBeName(site, at))
    .map((at) => ({ index: failure.at + at, outcome: retry(applyEdits(failure.text, [backticks(site, at)])) }))
    .filter(({ outcome }) => tokensLeft(outcome) < tokensLeft(failure))
    .sort((a, b) => tokensLeft(a.outcome) - tokensLeft(b.outcome))
    .at(0);
}

/** Reserved words used as names, all mended by one fix. Backticks keep a word one token, so positions stay the same. */
export function reservedNames(site: Site, retry: Retry): SqlError | undefined {
  const offsets: number[] = [];
  let outcome: Outcome = site.failure;
  while (typeof outcome !== "string" && offsets.length * outcome.text.length < CHARACTERS_REPARSED) {
    const next = nextWord(outcome, retry);
    if (!next) break;
    offsets.push(next.index - site.failure.at);
    outcome = next.outcome;
  }
  if (offsets.length === 0 || !isProgress(site.failure, outcome)) return undefined;
  const edits = offsets.map((at) => backticks(site, at));
  return new SqlError(`${site.image(offsets[0])} is a reserved word, so as a name it needs backticks.`, {
    span: edits[0].span,
    hint: `Write ${edits[0].text}.`,
    fix: {
      title: edits.length === 1 ? `Change to ${edits[0].text}` : `Put ${edits.length} reserved words in backticks`,
      edits,
    },
  });
}
