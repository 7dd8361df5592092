import type { AfterMatch, FromItem, Identifier, NamedExpression, Pattern, PatternRepeat, PatternSubset } from "../ast";
import {
  accept,
  after,
  branch,
  closed,
  first,
  here,
  list,
  nextSpan,
  oneOf,
  optional,
  optionalBranch,
  optionalPick,
  parenthesized,
  read,
  repeat,
  rule,
  since,
  textOf,
} from "./dsl";
import { expression } from "./expressions";
import { optionalAlias } from "./from-items";
import { intervalLiteral } from "./literals";
import { identifier, wholeNumber } from "./names";
import { orderItems } from "./windows";

function variable(): Identifier {
  return identifier("a pattern variable");
}

/** `$` is a letter to the lexer. */
function atEndAnchor(): boolean {
  return textOf(nextSpan()) === "$";
}

type Bounds = Pick<PatternRepeat, "min" | "max">;

/** `{n}`, `{n,}` or `{n,m}`, after the brace. */
function countedBounds(): Bounds {
  const min = wholeNumber();
  const upper = after(",", () => ({ max: optional("a whole number", wholeNumber) }));
  return closed({ min, max: upper ? upper.max : min }, "}");
}

const patternTerm = rule("patternTerm", (): Pattern => {
  const start = here();
  const pattern = oneOf<Pattern>("a pattern variable", [
    () => ({ kind: "pattern-variable", name: variable(), span: since(start) }),
    () => parenthesized(patternChoice),
    () =>
      read("PERMUTE") && {
        kind: "pattern-permute",
        items: parenthesized(() => list(patternChoice)),
        span: since(start),
      },
    () => read("{-") && { kind: "pattern-exclude", items: [closed(patternChoice(), "-}")], span: since(start) },
  ]);
  const bounds = optionalBranch<Bounds>({
    "*": () => ({ min: 0 }),
    "+": () => ({ min: 1 }),
    "?": () => ({ min: 0, max: 1 }),
    "{": countedBounds,
  });
  const reluctant = accept("?");
  return bounds ? { kind: "pattern-repeat", pattern, ...bounds, reluctant, span: since(start) } : pattern;
});

const patternSequence = rule("patternSequence", (): Pattern => {
  const start = here();
  const items = [patternTerm()];
  repeat(
    "a pattern variable",
    () => items.push(patternTerm()),
    () => !atEndAnchor(),
  );
  return items.length === 1 ? items[0] : { kind: "pattern-sequence", items, span: since(start) };
});

const patternChoice = rule("patternChoice", (): Pattern => {
  const start = here();
  const items = list(patternSequence, "|");
  return items.length === 1 ? items[0] : { kind: "pattern-choice", items, span: since(start) };
});

const measure = rule("measure", (): NamedExpression => {
  const start = here();
  return {
    kind: "named-expression",
    expression: closed(expression(), "AS"),
    name: identifier("an alias"),
    span: since(start),
  };
});

const definition = rule("definition", (): NamedExpression => {
  const start = here();
  return { kind: "named-expression", name: closed(variable(), "AS"), expression: expression(), span: since(start) };
});

const subset = rule("subset", (): PatternSubset => {
  const start = here();
  const name = closed(variable(), "=");
  return { kind: "pattern-subset", name, variables: parenthesized(() => list(variable)), span: since(start) };
});

const afterMatch = rule("afterMatch", (): AfterMatch => {
  const start = here();
  read("AFTER MATCH SKIP");
  type Skip = Pick<AfterMatch, "skip" | "variable">;
  const skip = branch<Skip>({
    "PAST LAST ROW": () => ({ skip: "PAST LAST ROW" }),
    TO: () =>
      oneOf<Skip>("NEXT ROW, FIRST or LAST", [
        () => read("NEXT ROW") && { skip: "TO NEXT ROW" },
        first(() => read("FIRST") && { skip: "TO FIRST", variable: variable() }),
        first(() => read("LAST") && { skip: "TO LAST", variable: variable() }),
        () => ({ skip: "TO LAST", variable: variable() }),
      ]),
  });
  return { kind: "after-match", ...skip, span: since(start) };
});

/** What follows the keyword. */
export const matchRecognize = rule("matchRecognize", (input: FromItem, start: number): FromItem => {
  const clauses = parenthesized(() => ({
    partitionBy: after("PARTITION BY", () => list(expression)) ?? [],
    orderBy: after("ORDER BY", orderItems) ?? [],
    measures: after("MEASURES", () => list(measure)) ?? [],
    allRows: optionalPick("ONE ROW PER MATCH", "ALL ROWS PER MATCH") === "ALL ROWS PER MATCH",
    afterMatch: optional("AFTER MATCH SKIP", afterMatch),
    anchoredAtStart: read("PATTERN (") && accept("^"),
    pattern: patternChoice(),
    anchoredAtEnd: closed(optional("the end anchor", identifier) !== undefined, ")"),
    within: after("WITHIN", intervalLiteral),
    subsets: after("SUBSET", () => list(subset)) ?? [],
    definitions: read("DEFINE") && list(definition),
  }));
  return { kind: "match-recognize", input, ...clauses, alias: optionalAlias(), span: since(start) };
});
