import type * as Ast from "../../../sql/ast";
import { SqlError } from "../../../sql/error";
import { nameText } from "../../../sql/quote";
import type { PatternVariable } from "../terms";

/** The automaton has a state for each row that a quantifier counts. */
const MOST_REPEATS = 10_000;

const UNSUPPORTED = {
  "pattern-choice": ["alternatives", "Define one variable whose condition joins the alternatives with OR."],
  "pattern-permute": ["PERMUTE", "Write a query for each order, and put them together with UNION ALL."],
  "pattern-exclude": ["exclusions", "Take the {- -} away: only MEASURES decides what comes out."],
} as const;

/** The variables of a pattern in order. Flink takes only a sequence of distinct variables, each with a quantifier. */
export function patternVariables(pattern: Ast.Pattern): PatternVariable[] {
  const terms = flatten(pattern);
  const variables = terms.map(variableOf);
  variables.forEach(({ name }, i) => {
    if (variables.findIndex((other) => other.name === name) === i) return;
    throw new SqlError(`The variable ${nameText(name)} stands twice in the pattern.`, {
      span: terms[i].span,
      hint: "Give the second a name of its own, and define it alike.",
    });
  });
  if (variables.every(({ min }) => min === 0)) {
    throw new SqlError("This pattern could match no row at all: at least one variable must take a row.", {
      span: pattern.span,
    });
  }
  variables.forEach(({ name, min, max }, i) => {
    if (min > 0 || (max > 1 && max < Infinity) || !variables[i - 1]?.greedy) return;
    throw new SqlError(`${nameText(name)} may take no row, so it cannot follow a greedy quantifier in Flink.`, {
      span: terms[i].span,
      hint: `Make the quantifier of ${nameText(variables[i - 1].name)} reluctant with a ?.`,
    });
  });
  const last = variables[variables.length - 1];
  if (last.greedy) {
    const { span } = terms[terms.length - 1];
    throw new SqlError(`A pattern cannot end in a greedy quantifier: no row would show that ${last.name} is over.`, {
      span,
      hint: `Add a variable for the first row that is no ${last.name}, or make the quantifier reluctant with a ?.`,
      fix: { title: "Make it reluctant", edits: [{ span: { start: span.end, end: span.end }, text: "?" }] },
    });
  }
  return variables;
}

type Term = Ast.PatternVariable | Ast.PatternRepeat;

function flatten(pattern: Ast.Pattern): Term[] {
  if (pattern.kind === "pattern-variable" || pattern.kind === "pattern-repeat") return [pattern];
  if (pattern.kind === "pattern-sequence") return pattern.items.flatMap(flatten);
  const [what, hint] = UNSUPPORTED[pattern.kind];
  throw new SqlError(`Flink has no ${what} in patterns.`, { span: pattern.span, hint });
}

function variableOf(term: Term): PatternVariable {
  if (term.kind === "pattern-variable") return { name: term.name.name, min: 1, max: 1, greedy: false };
  const { min, max = Infinity, reluctant, span } = term;
  const [inner, ...others] = flatten(term.pattern);
  if (inner.kind !== "pattern-variable" || others.length > 0) {
    throw new SqlError("A quantifier can repeat only a single variable, not a group.", { span });
  }
  if (max < Math.max(min, 1)) throw new SqlError(`A quantifier's maximum must be at least ${min || 1} here.`, { span });
  if ((max === Infinity ? min : max) > MOST_REPEATS) {
    throw new SqlError(`A quantifier can count up to ${MOST_REPEATS} rows.`, { span, hint: "Use COUNT in DEFINE." });
  }
  const optional = min === 0 && max === 1;
  if (optional && reluctant) throw new SqlError("Flink has no reluctant optional variable.", { span, hint: "Use ?." });
  return { name: inner.name.name, min, max, greedy: !reluctant && !optional && min < max };
}
