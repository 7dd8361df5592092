import type { IToken } from "chevrotain";
import type { Identifier, Name, Property } from "../ast";
import { SqlError } from "../error";
import { spanOf } from "../lexer";
import { LIMITS } from "../limits";
import { stringValue } from "../string-literal";
import { NameToken, NumberToken, QuotedName, StringToken } from "../tokens";
import { act, here, list, optional, parenthesized, read, repeat, rule, since, take } from "./dsl";

export function identifierOf(token: IToken): Identifier {
  const span = spanOf(token);
  const quoted = token.tokenType === QuotedName;
  const name = quoted ? token.image.slice(1, -1).replaceAll("``", "`") : token.image;
  if (name === "") throw new SqlError("A name cannot be empty.", { span });
  if (name.length > LIMITS.nameLength) {
    throw new SqlError(`A name can be at most ${LIMITS.nameLength} characters long.`, { span });
  }
  return { kind: "identifier", name, quoted, span };
}

export function identifier(what = "a name"): Identifier {
  const token = take(NameToken, what);
  return act(() => identifierOf(token));
}

export function columnName(): Identifier {
  return identifier("a column name");
}

export const columnList = rule("columnList", (): Identifier[] => parenthesized(() => list(columnName)));

export const dottedName = rule("dottedName", (what: string): Name => {
  const start = here();
  const parts = [identifier(what)];
  repeat(".", () => read(".") && parts.push(identifier(what)));
  return { kind: "name", parts, span: since(start) };
});

export function tableName(): Name {
  return dottedName("a table name");
}

/** A name that can have only one part. */
export function simpleName(what: string): Name {
  const part = identifier(what);
  return act(() => ({ kind: "name", parts: [part], span: part.span }));
}

export function text(what = "a string in single quotes"): string {
  const token = take(StringToken, what);
  return act(() => stringValue(token));
}

export function wholeNumber(): number {
  const token = take(NumberToken, "a whole number");
  return act(() => {
    if (/^\d+$/.test(token.image)) return Number(token.image);
    throw new SqlError(`Expected a whole number, but found ${token.image}.`, { span: spanOf(token) });
  });
}

export function optionKey(): string {
  return text("an option name in single quotes");
}

export function propertyWith(readKey: () => string): Property {
  const start = here();
  const key = readKey();
  const keySpan = since(start);
  read("=");
  const valueStart = here();
  const value = text("a value in single quotes");
  return { kind: "property", key, value, keySpan, valueSpan: since(valueStart), span: since(start) };
}

export const property = rule("property", (): Property => propertyWith(optionKey));

export const properties = rule(
  "properties",
  (): Property[] => parenthesized(() => optional("an option name in single quotes", () => list(property))) ?? [],
);
