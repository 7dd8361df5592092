// The plan nodes that go by time. A node without `timeColumn` runs in processing time.
import type { Span } from "../../sql/span";
import type { Expr } from "../expressions/expr";
import type { LogicalBase } from "../logical/nodes";
import type { NodeBase } from "../physical/node";
import type { AggregateCall, JoinType, SortKey } from "../terms";
import type {
  Firing,
  OverCall,
  OverWindow,
  RowPattern,
  WindowColumns,
  Windowing,
  WindowProperty,
  WindowSpec,
} from "./terms";

/** Gives the input's columns, then the start, end and time of a window; a group window also gives its `proctime`. */
export interface WindowTable extends LogicalBase {
  readonly kind: "windowTable";
  readonly spec: WindowSpec;
  readonly timeColumn: number;
  readonly partitionBy: readonly number[];
  /** Whether it was written in GROUP BY. */
  readonly groupWindow: boolean;
  /** Where the time column was named, unless that was in a view. */
  readonly timeSpan?: Span;
}

/** Gives the input's columns, then the calls, of which the aggregates come first. */
export interface Over extends LogicalBase {
  readonly kind: "over";
  readonly window: OverWindow;
  readonly calls: readonly OverCall[];
  /** Set if its calls run even when nobody reads them. */
  readonly keepsCalls?: boolean;
  /** Whether the frame is written as reaching from PRECEDING to CURRENT ROW, as it must be on a stream. */
  readonly trailing: boolean;
  /** One object for all the windows of a SELECT. */
  readonly select: Span;
}

/** Gives the partition keys, then the measures. */
export interface Match extends LogicalBase {
  readonly kind: "match";
  readonly pattern: RowPattern;
  /** Where the time column was named, unless that was in a view. */
  readonly timeSpan?: Span;
}

export type TemporalLogicalNode = WindowTable | Over | Match;

/** Gives the columns of a `WindowTable`. */
export interface WindowTableNode extends NodeBase {
  readonly kind: "windowTable";
  readonly windowing: Windowing;
  readonly timeColumn?: number;
  readonly partitionBy: readonly number[];
  readonly groupWindow: boolean;
}

/** Gives the keys, then the calls. It assigns windows by `timeColumn`, unless the rows come with one `attached`. */
export interface WindowAggregateNode extends NodeBase {
  readonly kind: "windowAggregate";
  readonly windowing: Windowing;
  readonly timeColumn?: number;
  readonly attached?: WindowColumns;
  readonly keys: readonly (number | WindowProperty)[];
  readonly calls: readonly AggregateCall[];
  readonly groupWindow: boolean;
  /** Absent if each window gives one result, at its end. */
  readonly firing?: Firing;
}

/** Top-N and deduplication within each window. Gives the input's columns, then the rank if `outputRank`. */
export interface WindowRankNode extends NodeBase {
  readonly kind: "windowRank";
  readonly windowing: Windowing;
  readonly attached: WindowColumns;
  /** Without the window's own columns. */
  readonly partitionBy: readonly number[];
  readonly orderBy: readonly SortKey[];
  /** Counted from 1, both ends included. */
  readonly range: { readonly start: number; readonly end: number };
  readonly outputRank: boolean;
  /** Set for deduplication: which of two rows of equal time is kept. */
  readonly keep?: "first" | "last";
}

export interface TimeJoinBase extends NodeBase {
  readonly type: JoinType;
  /** Columns of each input, pairwise of one type. There may be none. */
  readonly leftKeys: readonly number[];
  readonly rightKeys: readonly number[];
  /** For each pair of keys, whether NULL matches NULL. */
  readonly nullSafe: readonly boolean[];
  /** The rest of the condition, over the left columns followed by the right. */
  readonly condition?: Expr;
}

export interface WindowJoinNode extends TimeJoinBase {
  readonly kind: "windowJoin";
  readonly windowing: Windowing;
  readonly attached: readonly [left: WindowColumns, right: WindowColumns];
}

/** Joins rows for which `lower <= left time - right time <= upper`. */
export interface IntervalJoinNode extends TimeJoinBase {
  readonly kind: "intervalJoin";
  readonly timeColumns?: readonly [left: number, right: number];
  readonly lower: number;
  readonly upper: number;
}

/** Joins each left row with the version that its key had at the row's time. `rightKeys` is the primary key. */
export interface TemporalJoinNode extends TimeJoinBase {
  readonly kind: "temporalJoin";
  readonly timeColumns: readonly [left: number, right: number];
  readonly ttl: number;
}

/** Gives the input's columns, then the calls, of which the aggregates come first. */
export interface OverNode extends NodeBase {
  readonly kind: "over";
  /** What the first sort key is; in batch mode that makes no difference. */
  readonly order: "rowtime" | "proctime" | "value" | "batch";
  readonly window: OverWindow;
  readonly calls: readonly OverCall[];
  readonly ttl: number;
}

export interface TimeSortNode extends NodeBase {
  readonly kind: "timeSort";
  readonly timeColumn?: number;
  /** The first key is the time. */
  readonly orderBy: readonly SortKey[];
}

/** Gives the partition keys, then the measures. */
export interface MatchNode extends NodeBase {
  readonly kind: "match";
  readonly timeColumn?: number;
  readonly pattern: RowPattern;
}

export type TemporalNode =
  | WindowTableNode
  | WindowAggregateNode
  | WindowRankNode
  | WindowJoinNode
  | IntervalJoinNode
  | TemporalJoinNode
  | OverNode
  | TimeSortNode
  | MatchNode;
