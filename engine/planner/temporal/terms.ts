// The words that the nodes of this folder share. Durations are milliseconds, and a bare number is an input column.
import type { Expr } from "../expressions/expr";
import type { AggregateCall, RankFunction, SortKey } from "../terms";

/** Windows whose bounds follow from a row's time alone. */
export type AlignedWindow =
  | { readonly kind: "tumble"; readonly size: number; readonly offset: number }
  | { readonly kind: "hop"; readonly size: number; readonly slide: number; readonly offset: number }
  | { readonly kind: "cumulate"; readonly size: number; readonly step: number; readonly offset: number };

export type WindowSpec = AlignedWindow | { readonly kind: "session"; readonly gap: number };

export interface Windowing {
  readonly spec: WindowSpec;
  readonly processingTime: boolean;
  /** Whether time is an instant, so that the bounds are wall-clock times of the session zone. */
  readonly zoned: boolean;
}

/** `time` is the window's last millisecond, and `proctime` the moment at which it fires. */
export type WindowProperty = "start" | "end" | "time" | "proctime";

/** The columns in which rows carry a window that was assigned to them earlier. */
export interface WindowColumns {
  readonly start: number;
  readonly end: number;
}

/** Results before and after a window's end. A delay of 0 means after every row; an absent one, never. */
export interface Firing {
  readonly earlyDelay?: number;
  readonly lateDelay?: number;
  readonly allowedLateness: number;
}

/**
 * The bounds are distances from the current row, negative before it and infinite if unbounded: in rows, or in the
 * form that values of the sort key have.
 */
export interface Frame {
  readonly unit: "rows" | "range";
  readonly start: number;
  readonly end: number;
}

export interface OverWindow {
  readonly partitionBy: readonly number[];
  readonly orderBy: readonly SortKey[];
  readonly frame: Frame;
}

/** LAG and LEAD. */
export interface OffsetCall {
  readonly kind: "offset";
  readonly function: "LAG" | "LEAD";
  readonly value: number;
  readonly distance: number | { readonly column: number };
  readonly fallback?: number;
  readonly ignoreNulls: boolean;
}

export type OverCall =
  | { readonly kind: "aggregate"; readonly call: AggregateCall }
  | { readonly kind: "rank"; readonly function: RankFunction | "PERCENT_RANK" | "CUME_DIST" }
  | { readonly kind: "ntile"; readonly buckets: number }
  | OffsetCall;

/** What an expression of MATCH_RECOGNIZE takes from the rows of one pattern variable, or of the whole match. */
export type PatternRead =
  | {
      readonly kind: "first" | "last";
      readonly variable: number | "all";
      readonly offset: number;
      readonly column: number;
    }
  /** The call reads a row of `args`, which in turn read the input. */
  | {
      readonly kind: "aggregate";
      readonly variable: number | "all";
      readonly call: AggregateCall;
      readonly args: readonly Expr[];
    }
  /** MATCH_ROWTIME. */
  | { readonly kind: "time" };

/** Expressions whose columns are the values of `reads`. */
export interface PatternExpressions {
  readonly reads: readonly PatternRead[];
  readonly expressions: readonly Expr[];
}

export interface PatternVariable {
  readonly name: string;
  readonly min: number;
  /** Infinity if there is no limit. */
  readonly max: number;
  /** Whether the next variable may take only a row that this one would not. */
  readonly greedy: boolean;
  /** One expression. Without it, the variable takes any row. */
  readonly condition?: PatternExpressions;
}

export type AfterMatch =
  { readonly kind: "pastLastRow" | "toNextRow" } | { readonly kind: "toFirst" | "toLast"; readonly variable: number };

export interface RowPattern {
  readonly partitionBy: readonly number[];
  /** The first key is the time. */
  readonly orderBy: readonly SortKey[];
  /** They follow one another in this order. */
  readonly variables: readonly PatternVariable[];
  readonly measures: PatternExpressions;
  readonly afterMatch: AfterMatch;
  /** A match spans less than this. Infinity without WITHIN. */
  readonly within: number;
}
