import type { Span } from "../span";

/** The tree is plain immutable data. Parentheses leave no node, and a node's span leaves out those around it. */
export interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

/** A name as written, without its backticks. */
export interface Identifier extends Node<"identifier"> {
  readonly name: string;
  readonly quoted: boolean;
}

/** `a` or `a.b.c`. As an expression: a column, with any table before it and any row fields after it. */
export interface Name extends Node<"name"> {
  readonly parts: readonly Identifier[];
}

/** `'key' = 'value'`, in a WITH clause or a hint. */
export interface Property extends Node<"property"> {
  readonly key: string;
  readonly value: string;
  readonly keySpan: Span;
  readonly valueSpan: Span;
}
