import type { FunctionDeclaration } from "../../functions/declaration";
import type { Expression } from "../../sql/ast";
import type { Warn } from "../../sql/error";
import type { Span } from "../../sql/span";
import type { Expr } from "./expr";

/** What the expression binder needs from the query around an expression. */
export interface Scope {
  /** The session's time zone, for working out constants. */
  readonly zone: string;
  readonly warn: Warn;
  /**
   * The column that a dotted name means, or a `SqlError`. Parts left over after the column are fields of a ROW:
   * pass each to `accessField`.
   */
  resolveName(parts: readonly string[], span: Span): Expr;
  /**
   * Asked first about every sub-expression. An answer stands in for it, as for a group key, an aggregate call, an OVER
   * call, a subquery or pattern navigation. Any of those that is not taken over is refused as out of place.
   */
  takeOver?(node: Expression): Expr | undefined;
  /** A function of the catalog. A built-in is tried if there is none, so leave out those that a built-in hides. */
  findFunction?(parts: readonly string[], span: Span): FunctionDeclaration | undefined;
  /** The names of the catalog's functions, to suggest one for a misspelt name. */
  functionNames?(): Iterable<string>;
  /** Whether `table.exec.legacy-cast-behaviour` is ENABLED. */
  readonly legacyCast?: boolean;
  /** For CURRENT_DATABASE(). */
  readonly database?: string;
  /** Whether it is an event-time attribute, as the argument of CURRENT_WATERMARK must be. */
  isRowtime?(expr: Expr): boolean;
  /** Set while binding text of another statement, such as a view's: all spans become this one. */
  readonly origin?: Span;
}
