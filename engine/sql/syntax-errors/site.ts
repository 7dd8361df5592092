import { tokenMatcher, type IToken } from "chevrotain";
import type { Failure } from "../attempt";
import type { TextEdit } from "../error";
import { spanOf, terminalOf } from "../lexer";
import type { Span } from "../span";
import { NameToken } from "../tokens";

/** The place where the parser gave up. Tokens are counted from there: 0 is the one that did not fit. */
export class Site {
  constructor(readonly failure: Failure) {}

  token(offset: number): IToken | undefined {
    return this.failure.tokens[this.failure.at + offset];
  }

  /** A word in upper case, a symbol, or the name of a class of tokens. */
  word(offset: number): string {
    const word = terminalOf(this.token(offset));
    return word === "Word" ? this.image(offset).toUpperCase() : word;
  }

  words(from: number, to: number): string {
    return Array.from({ length: to - from + 1 }, (_, i) => this.word(from + i)).join(" ");
  }

  image(offset: number): string {
    return this.token(offset)?.image ?? "";
  }

  isName(offset: number): boolean {
    const token = this.token(offset);
    return token !== undefined && tokenMatcher(token, NameToken);
  }

  /** Past either end of the statement, the span is the empty one at that end. */
  span(from: number, to = from): Span {
    const [first, last] = [this.token(from), this.token(to)];
    const final = this.failure.tokens.at(-1);
    const edge = final && this.failure.at + from >= 0 ? spanOf(final).end : 0;
    return { start: first?.startOffset ?? edge, end: last ? spanOf(last).end : edge };
  }

  text(from: number, to = from): string {
    const { start, end } = this.span(from, to);
    return this.failure.text.slice(start, end);
  }

  expects(expectation: string): boolean {
    return this.failure.expected.includes(expectation);
  }

  replace(from: number, to: number, text: string): TextEdit {
    return { span: this.span(from, to), text };
  }

  /** Removes tokens with the space that follows them. */
  remove(from: number, to = from): TextEdit {
    return { span: { start: this.span(from).start, end: this.span(to + 1).start }, text: "" };
  }

  insertAfter(offset: number, text: string): TextEdit {
    const { end } = this.span(offset);
    return { span: { start: end, end }, text };
  }

  /** Where the operand that ends at a token starts: a dotted name, a literal, or a call with its parentheses. */
  operandStart(end: number): number {
    let at = end;
    for (let depth = 0; this.token(at); at--) {
      depth += this.word(at) === ")" ? 1 : this.word(at) === "(" ? -1 : 0;
      if (depth === 0) break;
    }
    if (at !== end && this.span(at - 1).end === this.span(at).start && /^\w/.test(this.image(at - 1))) at--;
    while (this.word(at - 1) === ".") at -= 2;
    return at;
  }
}
