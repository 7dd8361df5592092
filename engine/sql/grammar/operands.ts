import type { CaseBranch, Expression, Identifier } from "../ast";
import { ContextVariable, FunctionWord, NameToken, QueryParen } from "../tokens";
import { call, callOf } from "./calls";
import { castType, INTERVAL_UNITS, intervalQualifier } from "./data-types";
import {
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
  optional,
  parenthesized,
  peek,
  pick,
  read,
  repeat,
  rule,
  since,
  take,
  when,
} from "./dsl";
import { expression } from "./expressions";
import { jsonCall } from "./json-calls";
import { literal } from "./literals";
import { columnName, identifierOf } from "./names";
import { subquery } from "./queries";
import { specialCall } from "./special-calls";

function isCall(): boolean {
  return peek(2) === "(";
}

function hasSemantics(): boolean {
  return peek(3) === "(" && (comesNext(NameToken, 2) || comesNext(FunctionWord, 2));
}

/** An expression that holds no operator at its top. */
export const operand = rule("operand", (): Expression =>
  oneOf<Expression>("an expression", [
    when(() => isCall() || (!comesNext(NameToken) && !comesNext(FunctionWord)), specialCall),
    when(() => peek() !== "MAP" || peek(2) === "[" || isCall(), construction),
    when(() => peek() === "RUNNING" || hasSemantics(), patternCall),
    reference,
    when(isCall, reservedCall),
    first(literal),
    when(() => comesNext(QueryParen), scalarSubquery),
    group,
    caseExpression,
    cast,
    jsonCall,
    exists,
    contextVariable,
  ]),
);

/** A column, `t.*`, or a call of a function whose name is not reserved. */
export const reference = rule("reference", (): Expression => {
  const start = here();
  const parts: Identifier[] = [columnName()];
  repeat(
    ".",
    () => read(".") && parts.push(columnName()),
    () => peek(2) !== "*",
  );
  const name = { kind: "name", parts, span: since(start) } as const;
  const rest = optional("a call", () =>
    oneOf<Expression>("arguments", [
      () => call(name),
      () => read(". *") && { kind: "star", qualifier: parts, span: since(start) },
    ]),
  );
  return rest ?? name;
});

const reservedCall = rule("reservedCall", (): Expression => {
  const token = take(FunctionWord, "a function");
  return call(act(() => ({ kind: "name", parts: [identifierOf(token)], span: lastSpan() })));
});

const patternCall = rule("patternCall", (): Expression => {
  const start = here();
  const semantics = pick("RUNNING", "FINAL");
  const inner = oneOf("a function", [reference, reservedCall]);
  return act(() => (inner.kind === "call" ? { ...inner, semantics, span: since(start) } : inner));
});

const contextVariable = rule("contextVariable", (): Expression => {
  const start = here();
  const token = take(ContextVariable, "a function");
  const span = since(start);
  // USER and its kin mean nothing in Flink, so they can only be a column of that name.
  if (!/^(?:LOCAL|CURRENT_)(?:DATE|TIME)/i.test(token.image))
    return act(() => ({ kind: "name", parts: [identifierOf(token)], span }));
  return callOf(token.image, span, [], span);
});

const construction = rule("construction", (): Expression => {
  const start = here();
  return branch<Expression>({
    "ROW (": () => ({ kind: "row", items: closed(list(expression), ")"), span: since(start) }),
    "PERIOD (": () => ({ kind: "row", items: closed(list(expression), ")"), span: since(start) }),
    "ARRAY [": () => ({ kind: "array", items: bracketedItems(), span: since(start) }),
    "MAP [": () => ({ kind: "map", items: bracketedItems(), span: since(start) }),
  });
});

const bracketedItems = rule(
  "bracketedItems",
  (): Expression[] =>
    closed(
      optional("an expression", () => list(expression)),
      "]",
    ) ?? [],
);

function scalarSubquery(): Expression {
  const start = here();
  return { kind: "subquery", query: subquery(), span: since(start) };
}

function exists(): Expression {
  const start = here();
  read("EXISTS");
  return { kind: "exists", query: subquery(), span: since(start) };
}

/** `(a)`, the row `(a, b)`, or the interval `(a - b) DAY`. */
const group = rule("group", (): Expression => {
  const start = here();
  const items = parenthesized(() => list(expression));
  const inner: Expression = items.length === 1 ? items[0] : { kind: "row", items, span: since(start) };
  const qualifier = optional(
    "an interval unit",
    intervalQualifier,
    () => inner.kind === "binary" && inner.operator === "-" && INTERVAL_UNITS.some((unit) => peek().startsWith(unit)),
  );
  return qualifier ? { kind: "interval-of", operand: inner, qualifier, span: since(start) } : inner;
});

const caseBranch = rule("caseBranch", (hasOperand: boolean): CaseBranch => {
  const start = here();
  read("WHEN");
  const values = [expression()];
  repeat(
    "another value",
    () => read(",") && values.push(expression()),
    () => hasOperand,
  );
  read("THEN");
  return { kind: "when", when: values, then: expression(), span: since(start) };
});

const caseExpression = rule("case", (): Expression => {
  const start = here();
  read("CASE");
  const subject = optional("an expression", expression);
  const branches = [caseBranch(subject !== undefined)];
  repeat("WHEN", () => branches.push(caseBranch(subject !== undefined)));
  const otherwise = closed(after("ELSE", expression), "END");
  return { kind: "case", operand: subject, branches, otherwise, span: since(start) };
});

const cast = rule("cast", (): Expression => {
  const start = here();
  const safe = closed(pick("CAST", "TRY_CAST"), "(") === "TRY_CAST";
  const inner = closed(expression(), "AS");
  return { kind: "cast", operand: inner, type: closed(castType(), ")"), safe, span: since(start) };
});
