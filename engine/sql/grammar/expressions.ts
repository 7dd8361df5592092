import type { BinaryOperator, ComparisonOperator, Expression, IsTest, Query } from "../ast";
import { replaceWith, SqlError } from "../error";
import { OPERATOR_PRECEDENCE, PRECEDENCE } from "../precedence";
import { QueryParen } from "../tokens";
import { callOf } from "./calls";
import {
  accept,
  act,
  after,
  branch,
  closed,
  comesNext,
  first,
  here,
  lastSpan,
  list,
  oneOf,
  optionalPick,
  parenthesized,
  peek,
  pick,
  read,
  refuse,
  repeat,
  rule,
  since,
  textOf,
  when,
} from "./dsl";
import { signed } from "./literals";
import { identifier } from "./names";
import { operand } from "./operands";
import { subquery } from "./queries";

function nextPrecedence(): number {
  const next = peek();
  if (next === "NOT") return OPERATOR_PRECEDENCE.get(peek(2)) === PRECEDENCE.predicate ? PRECEDENCE.predicate : 0;
  if (next === "IS" && peek(peek(2) === "NOT" ? 3 : 2) === "DISTINCT") return PRECEDENCE.comparison;
  return OPERATOR_PRECEDENCE.get(next) ?? 0;
}

export function expression(): Expression {
  return tighterThan(0);
}

/** Precedence climbing: reads an operand, and then every operator that binds tighter than the caller's. */
const tighterThan = rule("expression", (precedence: number): Expression => {
  const start = here();
  let left = oneOf<Expression>("an expression", [operand, prefixed]);
  repeat(
    "an operator",
    () => (left = operation(left, start)),
    () => nextPrecedence() > precedence,
  );
  return left;
});

const prefixed = rule("prefixed", (): Expression => {
  const start = here();
  const operator = pick("NOT", "-", "+");
  const inner = tighterThan(operator === "NOT" ? PRECEDENCE.not : PRECEDENCE.sign);
  return operator === "NOT"
    ? { kind: "unary", operator, operand: inner, span: since(start) }
    : act(() => signed(operator, inner, start));
});

const operation = rule("operation", (left: Expression, start: number): Expression => {
  const binary = (operator: BinaryOperator, precedence: number): Expression => {
    return { kind: "binary", operator, left, right: tighterThan(precedence), span: since(start) };
  };
  const chain = (operator: "AND" | "OR", precedence: number): Expression => {
    read(operator);
    const operands = [left, ...list(() => tighterThan(precedence), operator)];
    return { kind: "logical", operator, operands, span: since(start) };
  };
  return oneOf<Expression>("an operator", [
    () => binary(pick("+", "-"), PRECEDENCE.sum),
    () => binary(pick("*", "/", "%", "||"), PRECEDENCE.product),
    () => comparison(left, start),
    () => chain("AND", PRECEDENCE.and),
    () => chain("OR", PRECEDENCE.or),
    () => read(".") && { kind: "field", operand: left, field: identifier("a field name"), span: since(start) },
    () => read("[") && { kind: "index", operand: left, index: closed(expression(), "]"), span: since(start) },
    () => isTest(left, start),
    () => predicate(left, start),
    () => overlaps(left, start),
  ]);
});

/** `(a, b, c)` or a subquery. */
const candidates = rule("candidates", (): Query | Expression[] =>
  oneOf<Query | Expression[]>("(", [
    when(() => comesNext(QueryParen), subquery),
    () => parenthesized(() => list(expression)),
  ]),
);

const comparison = rule("comparison", (left: Expression, start: number): Expression => {
  const operator = pick<ComparisonOperator>("=", "<>", "<", "<=", ">", ">=");
  const compare = (right: Expression): Expression => ({ kind: "binary", operator, left, right, span: since(start) });
  return oneOf<Expression>("an expression", [
    first(() => {
      const quantifier = pick("SOME", "ANY", "ALL") === "ALL" ? "ALL" : "SOME";
      const among = candidates();
      const span = since(start);
      if (!Array.isArray(among)) return { kind: "quantified", operand: left, operator, quantifier, query: among, span };
      if (among.length === 1) return compare(among[0]);
      return { kind: "logical", operator: quantifier === "ALL" ? "AND" : "OR", operands: among.map(compare), span };
    }),
    () => compare(tighterThan(PRECEDENCE.comparison)),
  ]);
});

const isTest = rule("isTest", (operand: Expression, start: number): Expression => {
  read("IS");
  const negated = accept("NOT");
  const is = (test: IsTest["test"]): Expression => ({ kind: "is", operand, negated, test, span: since(start) });
  return branch<Expression>({
    NULL: () => is("NULL"),
    TRUE: () => is("TRUE"),
    FALSE: () => is("FALSE"),
    UNKNOWN: () => is("UNKNOWN"),
    JSON: () => {
      const shape = optionalPick("VALUE", "OBJECT", "ARRAY", "SCALAR") ?? "VALUE";
      return act(() => is(`JSON ${shape}`));
    },
    "DISTINCT FROM": () => {
      const operator = negated ? "IS NOT DISTINCT FROM" : "IS DISTINCT FROM";
      return { kind: "binary", operator, left: operand, right: tighterThan(PRECEDENCE.comparison), span: since(start) };
    },
  });
});

const predicate = rule("predicate", (operand: Expression, start: number): Expression => {
  const leftSpan = since(start);
  const negated = accept("NOT");
  const like = (operator: "LIKE" | "SIMILAR TO") => (): Expression => {
    const pattern = tighterThan(PRECEDENCE.predicate);
    const escape = after("ESCAPE", () => tighterThan(PRECEDENCE.predicate));
    return { kind: "like", operator, operand, negated, pattern, escape, span: since(start) };
  };
  const foreign = (word: "ILIKE" | "RLIKE") => (): Expression => {
    const span = lastSpan();
    const patternStart = here();
    tighterThan(PRECEDENCE.predicate);
    const [left, right, not] = [textOf(leftSpan), textOf(since(patternStart)), negated ? "NOT " : ""];
    const flink = word === "ILIKE" ? `LOWER(${left}) ${not}LIKE LOWER(${right})` : `${not}REGEXP(${left}, ${right})`;
    return refuse(`Flink has no ${word}.`, { span, hint: `Write ${flink}.`, fix: replaceWith(since(start), flink) });
  };
  return branch<Expression>({
    IN: () => {
      const among = candidates();
      return Array.isArray(among)
        ? { kind: "in-list", operand, negated, values: among, span: since(start) }
        : { kind: "in-query", operand, negated, query: among, span: since(start) };
    },
    BETWEEN: () => {
      const symmetric = optionalPick("SYMMETRIC", "ASYMMETRIC") === "SYMMETRIC";
      const low = closed(tighterThan(PRECEDENCE.not), "AND");
      const high = tighterThan(PRECEDENCE.predicate);
      return { kind: "between", operand, negated, symmetric, low, high, span: since(start) };
    },
    LIKE: like("LIKE"),
    "SIMILAR TO": like("SIMILAR TO"),
    ILIKE: foreign("ILIKE"),
    RLIKE: foreign("RLIKE"),
  });
});

const overlaps = rule("overlaps", (left: Expression, start: number): Expression => {
  read("OVERLAPS");
  const at = lastSpan();
  const right = tighterThan(PRECEDENCE.comparison);
  return act(() => {
    const ends = [left, right].flatMap((period) => {
      if (period.kind === "row" && period.items.length === 2) return period.items;
      throw new SqlError("Each side of OVERLAPS is a period: (start, end) or (start, interval).", {
        span: period.span,
      });
    });
    return callOf("OVERLAPS", at, ends, since(start));
  });
});
