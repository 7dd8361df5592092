import { positionAt, type Span } from "./span";

export interface TextEdit {
  readonly span: Span;
  readonly text: string;
}

/** A repair that an editor can apply with one click. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

/** A repair to a table's definition. That is another statement, so only whoever has the whole script can make it a `Fix`. */
export interface Amendment {
  readonly title: string;
  /** Catalog, database and name. */
  readonly table: readonly string[];
  /** A WATERMARK or PRIMARY KEY clause, to add or to put in the place of the table's own. */
  readonly clause: string;
  readonly replaces?: boolean;
  readonly retype?: { readonly column: string; readonly type: string };
}

export interface ErrorDetails {
  readonly span?: Span;
  /** What to do about it, in a sentence or a line of SQL. */
  readonly hint?: string;
  readonly fix?: Fix;
  readonly amendment?: Amendment;
  readonly cause?: unknown;
}

/** Something that runs, but probably not as its author means, here or on a cluster. */
export interface Warning extends Omit<ErrorDetails, "cause"> {
  readonly message: string;
}

export type Warn = (warning: Warning) => void;

/** The one kind of error that SQL or its data can cause. Any other exception is a bug in Weir. */
export class SqlError extends Error {
  override readonly name = "SqlError";
  /** Counted from 1 within the statement's text. */
  line = 1;
  column = 1;
  span: Span | undefined;
  readonly hint: string | undefined;
  readonly fix: Fix | undefined;
  readonly amendment?: Amendment;

  constructor(message: string, details: ErrorDetails = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.span = details.span;
    this.hint = details.hint;
    this.fix = details.fix;
    this.amendment = details.amendment;
  }

  /** Gives the error a place, unless an inner layer knew a more exact one. */
  at(span: Span | undefined): this {
    this.span ??= span;
    return this;
  }

  /** Works out the line and column from the text that the span refers to. */
  locateIn(text: string): this {
    const { line, column } = positionAt(text, this.span?.start ?? 0);
    this.line = line;
    this.column = column;
    return this;
  }
}

export function replaceWith(span: Span, text: string, title = `Change to ${text}`): Fix {
  return { title, edits: [{ span, text }] };
}

/** The text after some edits, which must not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = "";
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start)) {
    result += text.slice(done, edit.span.start) + edit.text;
    done = edit.span.end;
  }
  return result + text.slice(done);
}

/** The task's result, or undefined if it throws a `SqlError`. */
export function unlessRefused<T>(task: () => T): T | undefined {
  try {
    return task();
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}
