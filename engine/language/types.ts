import type { Amendment, Fix } from "../sql/error";
import type { Span } from "../sql/span";

/** The cells of a notebook, in order. A cell sees what those before it define. Offsets count within one cell. */
export interface Document {
  readonly cells: readonly { readonly id: string; readonly text: string }[];
}

export interface Cursor {
  readonly cellId: string;
  readonly offset: number;
}

export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly span: Span;
  readonly hint?: string;
  readonly fix?: Fix;
  readonly amendment?: Amendment;
  /** Set instead of `fix` when the edit is in another cell. */
  readonly cellFix?: CellFix;
}

/** A fix with the cell that it edits, and the text of that cell which its spans refer to. */
export interface CellFix extends Fix {
  readonly cellId: string;
  readonly text: string;
}

export type CompletionKind =
  "keyword" | "table" | "view" | "column" | "function" | "type" | "option" | "value" | "snippet";

export interface Completion {
  readonly label: string;
  readonly kind: CompletionKind;
  /** For a snippet, in the `${1:name}` syntax of editors. */
  readonly insert: string;
  readonly snippet?: boolean;
  readonly detail?: string;
  readonly documentation?: string;
}

export interface Completions {
  /** The text that an item replaces. */
  readonly span: Span;
  /** Best first. */
  readonly items: readonly Completion[];
}

/** Plain text, not Markdown: it can hold users' names and comments. */
export interface Hover {
  readonly span: Span;
  readonly code: string;
  readonly text?: string;
}

export interface SignatureHelp {
  readonly signatures: readonly {
    readonly label: string;
    readonly parameters: readonly string[];
    readonly text: string;
  }[];
  readonly activeSignature: number;
  readonly activeParameter: number;
}

export interface LanguageService {
  /** By cell id. */
  diagnose(document: Document): Promise<ReadonlyMap<string, readonly Diagnostic[]>>;
  complete(document: Document, cursor: Cursor): Promise<Completions>;
  hover(document: Document, cursor: Cursor): Promise<Hover | undefined>;
  signature(document: Document, cursor: Cursor): Promise<SignatureHelp | undefined>;
  /** Gives text that cannot be formatted back as it is. */
  format(sql: string): Promise<string>;
}
