import type { TableDefinition } from "../../catalog/table";
import type { SourceTraits } from "../../catalog/table-traits";
import type { TableFunction } from "../../functions/declaration";
import type { Span } from "../../sql/span";
import type { Expr, ResolvedCall } from "../expressions/expr";
import type { Field } from "../field";
import type { TemporalLogicalNode } from "../temporal/nodes";
import type { AggregateCall, JoinType, RankFunction, RankRange, SortKey } from "../terms";

/** Column numbers in a node with two inputs count through the left input and on into the right. */
export interface LogicalBase {
  readonly inputs: readonly LogicalNode[];
  readonly fields: readonly Field[];
  /** The SQL behind the node, in the statement being run; for a node from a view, the view's name there. */
  readonly span?: Span;
}

export interface Scan extends LogicalBase {
  readonly kind: "scan";
  readonly table: TableDefinition;
  readonly traits: SourceTraits;
  /** For each field, its place in `table.columns`. */
  readonly columns: readonly number[];
  /** For each of `table.columns`, its value in terms of those that are stored, numbered as in `table.columns`. */
  readonly definitions: readonly Expr[];
  /** Both refer to `table.columns`. */
  readonly watermark?: { readonly timeColumn: number; readonly expression: Expr };
  /** A condition on a row of the values of `table.partitionKeys`. */
  readonly partitionFilter?: Expr;
}

export interface Values extends LogicalBase {
  readonly kind: "values";
  readonly rows: readonly (readonly Expr[])[];
}

export interface Project extends LogicalBase {
  readonly kind: "project";
  readonly expressions: readonly Expr[];
  /** The full name of the view whose columns these are. */
  readonly view?: string;
  /** Set if no filter may pass it, and no column be left out. */
  readonly whole?: boolean;
}

export interface Filter extends LogicalBase {
  readonly kind: "filter";
  readonly condition: Expr;
}

/** Gives the keys, then the calls. */
export interface Aggregate extends LogicalBase {
  readonly kind: "aggregate";
  readonly keys: readonly number[];
  readonly calls: readonly AggregateCall[];
  /** The keys that are the bounds of a window in GROUP BY. */
  readonly windowKeys?: readonly number[];
  /** From a STATE_TTL hint, in milliseconds. */
  readonly ttl?: number;
}

/** Gives a row for each projection: the first step of grouping sets. */
export interface Expand extends LogicalBase {
  readonly kind: "expand";
  readonly projections: readonly (readonly Expr[])[];
}

export interface Join extends LogicalBase {
  readonly kind: "join";
  readonly type: JoinType;
  readonly condition: Expr;
  /** The left column of `FOR SYSTEM_TIME AS OF`, which makes this a lookup join or a temporal join. */
  readonly asOf?: number;
  /** From a STATE_TTL hint, for each input. */
  readonly ttl?: readonly (number | undefined)[];
}

/** What a correlate calls for each row. Its expressions read the input. */
export type Generator =
  | { readonly kind: "function"; readonly call: ResolvedCall<TableFunction> }
  /** Gives an element, the fields of an element that is a ROW, or a key and a value; then the position, from 1. */
  | { readonly kind: "unnest"; readonly collection: Expr; readonly ordinality: boolean }
  /** Gives so many rows of no columns. */
  | { readonly kind: "repeat"; readonly count: Expr };

/** Gives the input's columns, then those of the generator. */
export interface Correlate extends LogicalBase {
  readonly kind: "correlate";
  readonly type: "inner" | "left";
  readonly generator: Generator;
  /** Over the output. A generated row that fails it does not count, so a left correlate may pad instead. */
  readonly condition?: Expr;
}

/** UNION ALL. The other set operations are built from it, aggregates and joins. */
export interface Union extends LogicalBase {
  readonly kind: "union";
}

/** ORDER BY, OFFSET and LIMIT, in any combination. */
export interface Sort extends LogicalBase {
  readonly kind: "sort";
  readonly orderBy: readonly SortKey[];
  readonly offset: number;
  readonly fetch?: number;
  /** Input columns that it keeps even if nobody reads them. */
  readonly carried?: readonly number[];
}

/** Top-N and deduplication. Gives the input's columns, then the rank if `outputRank`. */
export interface Rank extends LogicalBase {
  readonly kind: "rank";
  readonly function: RankFunction;
  readonly partitionBy: readonly number[];
  readonly orderBy: readonly SortKey[];
  readonly range: RankRange;
  readonly outputRank: boolean;
  /** Input columns that it keeps even if nobody reads them. */
  readonly carried?: readonly number[];
}

export type RelationalLogicalNode =
  Scan | Values | Project | Filter | Aggregate | Expand | Join | Correlate | Union | Sort | Rank;

export type LogicalNode = RelationalLogicalNode | TemporalLogicalNode;
