import type { IToken } from "chevrotain";
import type { DateTimeLiteral, Expression, IntervalLiteral, Literal } from "../ast";
import { SqlError } from "../error";
import { spanOf } from "../lexer";
import { prefixOf, stringValue } from "../string-literal";
import { BytesToken, NumberToken, StringToken } from "../tokens";
import { intervalQualifier } from "./data-types";
import {
  accept,
  act,
  after,
  branch,
  closed,
  lastSpan,
  here,
  oneOf,
  optionalPick,
  parenthesized,
  pick,
  read,
  refuse,
  repeat,
  rule,
  since,
  startsLine,
  take,
} from "./dsl";
import { expression } from "./expressions";
import { dottedName, identifier, text } from "./names";

/** A string continues in another pair of quotes, but only on a new line. */
const continuation = rule("continuation", (head: IToken): IToken[] => {
  const parts = [head];
  repeat("more of the string", () => {
    const onNewLine = startsLine();
    const part = take(StringToken, "a string");
    if (!onNewLine) act(() => refuseAdjacent(parts[parts.length - 1], part));
    parts.push(part);
  });
  return parts;
});

function refuseAdjacent(previous: IToken, next: IToken): never {
  const gap = { start: spanOf(previous).end, end: next.startOffset };
  throw new SqlError("Two strings stand side by side.", {
    span: spanOf(next),
    hint: "Put a comma between them, or join them with ||.",
    fix: { title: "Join them with ||", edits: [{ span: gap, text: " || " }] },
  });
}

const stringLiteral = rule("stringLiteral", (): Literal => {
  const start = here();
  const head = take(StringToken, "a string");
  const parts = continuation(head);
  const escape = after("UESCAPE", text, () => prefixOf(head) === "U&");
  const value = act(() => parts.map((part) => stringValue(part, prefixOf(head), escape)).join(""));
  return { kind: "string", value, span: since(start) };
});

const bytesLiteral = rule("bytesLiteral", (): Literal => {
  const start = here();
  const parts = continuation(take(BytesToken, "bytes"));
  const span = since(start);
  return act(() => {
    const hex = parts.map((part) => stringValue(part)).join("");
    if (hex.length % 2 === 0 && !/[^\da-fA-F]/.test(hex)) return { kind: "bytes", hex, span };
    throw new SqlError("A binary literal holds two hexadecimal digits for each byte.", { span });
  });
});

function numberLiteral(): Literal {
  const start = here();
  return { kind: "number", text: take(NumberToken, "a number").image, span: since(start) };
}

/** A number with its sign folded in, since the smallest BIGINT has no positive twin. */
export function signed(operator: "-" | "+", operand: Expression, start: number): Expression {
  const span = since(start);
  if (operand.kind !== "number") return { kind: "unary", operator, operand, span };
  if (operator === "+") return { ...operand, span };
  return { kind: "number", text: operand.text.startsWith("-") ? operand.text.slice(1) : `-${operand.text}`, span };
}

const dateTimeLiteral = rule("dateTimeLiteral", (): Literal => {
  const start = here();
  const type = branch<DateTimeLiteral["type"]>({
    DATE: () => "DATE",
    TIME: () => "TIME",
    TIMESTAMP: () => (accept("WITH LOCAL TIME ZONE") ? "TIMESTAMP_LTZ" : "TIMESTAMP"),
  });
  return { kind: "datetime", type, text: text(), span: since(start) };
});

const JDBC_TYPES: ReadonlyMap<string, DateTimeLiteral["type"]> = new Map([
  ["D", "DATE"],
  ["T", "TIME"],
  ["TS", "TIMESTAMP"],
]);

/** `{d '2024-01-01'}`, which tools that speak JDBC write. */
const jdbcLiteral = rule("jdbcLiteral", (): Literal => {
  const start = here();
  read("{");
  const letter = identifier("d, t or ts");
  const type =
    act(() => JDBC_TYPES.get(letter.name.toUpperCase())) ??
    refuse("Of JDBC's escapes, Weir takes only {d '…'}, {t '…'} and {ts '…'}.", {
      span: lastSpan(),
      hint: "Call a function directly.",
    });
  return { kind: "datetime", type, text: closed(text(), "}"), span: since(start) };
});

function decimalLiteral(): Literal {
  const start = here();
  const digits = read("DECIMAL") && text();
  const span = since(start);
  if (/^[+-]?(?:\d+\.?\d*|\.\d+)$/.test(digits)) return { kind: "number", text: digits.replace("+", ""), span };
  return refuse(`'${digits}' is not a decimal number.`, { span });
}

function quotedInterval(start: number, negative: boolean): IntervalLiteral {
  return { kind: "interval", negative, text: text(), qualifier: intervalQualifier(), span: since(start) };
}

export const intervalLiteral = rule("intervalLiteral", (): IntervalLiteral => {
  const start = here();
  read("INTERVAL");
  return quotedInterval(start, optionalPick("-", "+") === "-");
});

export const interval = rule("interval", (): Expression => {
  const start = here();
  read("INTERVAL");
  const negative = optionalPick("-", "+") === "-";
  const of = (amount: Expression): Expression => {
    const operand = negative ? signed("-", amount, start) : amount;
    const qualifier = intervalQualifier();
    if (qualifier.to)
      refuse("An interval of two units takes its amount in quotes, as in '1 12' DAY TO HOUR.", { span: since(start) });
    return { kind: "interval-of", operand, qualifier, span: since(start) };
  };
  return oneOf<Expression>("an amount in single quotes", [
    () => quotedInterval(start, negative),
    () => of(numberLiteral()),
    () => of(dottedName("a column name")),
    () => of(parenthesized(expression)),
  ]);
});

const CONSTANTS = { TRUE: true, FALSE: false, UNKNOWN: null };

const constant = rule("constant", (): Literal => {
  const start = here();
  const word = pick("NULL", "TRUE", "FALSE", "UNKNOWN");
  const span = since(start);
  return word === "NULL" ? { kind: "null", span } : act(() => ({ kind: "boolean", value: CONSTANTS[word], span }));
});

export const literal = rule("literal", (): Expression =>
  oneOf<Expression>("a literal", [
    numberLiteral,
    stringLiteral,
    constant,
    dateTimeLiteral,
    interval,
    bytesLiteral,
    decimalLiteral,
    jdbcLiteral,
  ]),
);

export const signedLiteral = rule("signedLiteral", (): Expression => {
  const start = here();
  const sign = optionalPick("-", "+");
  const value = literal();
  return sign ? act(() => signed(sign, value, start)) : value;
});
