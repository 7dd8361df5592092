import type { IToken } from "chevrotain";
import { runRule, type Rule } from "./grammar/dsl";
import type { Mismatch } from "./grammar/parser";
import { tokenize } from "./lexer";

/** A text that the grammar does not fit. */
export interface Failure extends Mismatch {
  readonly text: string;
  readonly tokens: readonly IToken[];
}

export type Attempt<T> =
  { readonly value: T; readonly size: number; readonly failure?: undefined } | { readonly failure: Failure };

/** Runs a rule over a whole text. Only a mismatch is returned; other faults are thrown as a `SqlError`. */
export function attempt<T>(start: Rule<T>, text: string): Attempt<T> {
  const tokens = tokenize(text);
  const { value, mismatch } = runRule(start, text, tokens);
  return mismatch ? { failure: { ...mismatch, text, tokens } } : { value, size: tokens.length };
}
