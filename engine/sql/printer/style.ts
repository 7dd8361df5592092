import type { Expression, Identifier } from "../ast";
import { nameText, quoteName, quoteString } from "../quote";

/** The choices that leave the meaning alone. */
export interface Style {
  name(name: string): string;
  string(value: string): string;
  /** The name of a call that has only one part. */
  functionName(name: Identifier): string;
  /** Keywords and symbols that are spelt in another way. */
  readonly spellings: Readonly<Record<string, string>>;
  /** An equivalent to print in an expression's place. */
  rewrite(expression: Expression): Expression;
}

/** As a person would write it. */
export const PLAIN: Style = {
  name: nameText,
  string: quoteString,
  functionName: ({ name, quoted }) => (quoted ? quoteName(name) : name),
  spellings: {},
  rewrite: (expression) => expression,
};

export function namesText(names: readonly Identifier[], style: Style, separator = ", "): string {
  return names.map(({ name }) => style.name(name)).join(separator);
}

/** Joins the parts that are there. */
export function spaced(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}
