// An operator sends -U exactly if its own `changelog.updateBefore` is set. A `ttl` is in milliseconds, with any hint
// applied, and 0 keeps state for ever. With `batch` the inputs only insert, and so must the operator.
import type { TableDefinition } from "../../catalog/table";
import type { IoColumn, SourceTraits } from "../../catalog/table-traits";
import type { Expr } from "../expressions/expr";
import type { Generator } from "../logical/nodes";
import type { AggregateCall, JoinType, MiniBatch, RankFunction, RankRange, SortKey } from "../terms";
import type { NodeBase } from "./node";

/** Keeps the input rows that meet `condition`, and projects them. Both read the input. */
export interface CalcNode extends NodeBase {
  readonly kind: "calc";
  readonly projection: readonly Expr[];
  readonly condition?: Expr;
}

/** Sends each row once for each projection, in their order. */
export interface ExpandNode extends NodeBase {
  readonly kind: "expand";
  readonly projections: readonly (readonly Expr[])[];
}

export interface UnionNode extends NodeBase {
  readonly kind: "union";
}

/** Gives the keys, then the calls. In batch mode it gives one row even for no input if it has no keys. */
export interface AggregateNode extends NodeBase {
  readonly kind: "aggregate";
  readonly keys: readonly number[];
  /** A MAX of a column that only grows `ignoresRetractions`, and so does a MIN of one that only falls. */
  readonly calls: readonly (AggregateCall & { readonly ignoresRetractions?: boolean })[];
  readonly ttl: number;
  readonly miniBatch?: MiniBatch;
  readonly batch: boolean;
}

export interface JoinNode extends NodeBase {
  readonly kind: "join";
  readonly type: JoinType;
  /** Columns of each input, pairwise of one type. There may be none. */
  readonly leftKeys: readonly number[];
  readonly rightKeys: readonly number[];
  /** For each pair of keys, whether NULL matches NULL. */
  readonly nullSafe: readonly boolean[];
  /** The rest of the condition, over the left columns followed by the right. */
  readonly condition?: Expr;
  readonly ttl: readonly [left: number, right: number];
  readonly miniBatch?: MiniBatch;
  readonly batch: boolean;
}

/** Joins each input row with what a table holds for it at that moment. Gives the input's columns, then `projection`. */
export interface LookupJoinNode extends NodeBase {
  readonly kind: "lookupJoin";
  readonly type: "inner" | "left";
  readonly table: TableDefinition;
  readonly traits: SourceTraits;
  /** What the connector is asked for. */
  readonly columns: readonly IoColumn[];
  /** `column` is a place in `columns`; `value` reads the input, and has that column's type. NULL finds nothing. */
  readonly keys: readonly { readonly column: number; readonly value: Expr }[];
  /** Both read a row of `columns`. */
  readonly projection: readonly Expr[];
  readonly filter?: Expr;
  /** The rest of the condition, over the input's columns followed by those of `projection`. */
  readonly condition?: Expr;
  readonly batch: boolean;
}

/** Gives the input's columns, then those of each generated row; with `left`, NULLs if there is no such row. */
export interface CorrelateNode extends NodeBase {
  readonly kind: "correlate";
  readonly type: "inner" | "left";
  readonly generator: Generator;
  /** Over the output. A generated row that fails it does not count, so a left correlate may pad instead. */
  readonly condition?: Expr;
}

export type RankStrategy =
  /** The input only inserts. */
  | { readonly kind: "append" }
  /** The input updates by `key` without -U, and an update never moves a row down the order. */
  | { readonly kind: "update"; readonly key: readonly number[] }
  | { readonly kind: "retract" };

/**
 * Top-N. Gives the input's columns, then the rank if `outputRank`. On a stream, ORDER BY with LIMIT is a rank without
 * partitions, and so is a LIMIT over updates, with no order either.
 */
export interface RankNode extends NodeBase {
  readonly kind: "rank";
  /** On a stream, always ROW_NUMBER. */
  readonly function: RankFunction;
  readonly partitionBy: readonly number[];
  readonly orderBy: readonly SortKey[];
  readonly range: RankRange;
  readonly outputRank: boolean;
  readonly strategy: RankStrategy;
  /** Set if it was written as LIMIT, which gives other upsert keys. */
  readonly limit?: boolean;
  readonly ttl: number;
  readonly batch: boolean;
}

/**
 * Keeps one row for each key of a stream that only inserts. Keeping the first by row time waits for the watermark if
 * the node's changelog is append-only, and otherwise corrects itself with updates.
 */
export interface DeduplicateNode extends NodeBase {
  readonly kind: "deduplicate";
  readonly keys: readonly number[];
  readonly keep: "first" | "last";
  /** Absent for processing time. */
  readonly timeColumn?: number;
  /** If the reader does not ask for -U, a key's first row is sent as +U like any other. */
  readonly firstAsUpdate?: boolean;
  /** A mini-batch by row time sends only the best row of each key, not every version. */
  readonly compact?: boolean;
  readonly ttl: number;
  readonly miniBatch?: MiniBatch;
}

/** Holds all its input, and sends it in order at the end. Only in batch mode. */
export interface SortNode extends NodeBase {
  readonly kind: "sort";
  readonly orderBy: readonly SortKey[];
  readonly offset: number;
  readonly fetch?: number;
}

/** Takes rows in order of arrival from an input that only inserts. */
export interface LimitNode extends NodeBase {
  readonly kind: "limit";
  readonly offset: number;
  readonly fetch?: number;
}

/** Remembers the last row of each key, to turn upserts and repeated changes into a well-formed changelog. */
export interface NormalizeNode extends NodeBase {
  readonly kind: "normalize";
  readonly keys: readonly number[];
  /** A row that fails it counts as a delete of its key. */
  readonly condition?: Expr;
  readonly ttl: number;
  readonly miniBatch?: MiniBatch;
}

export interface DropUpdateBeforeNode extends NodeBase {
  readonly kind: "dropUpdateBefore";
}

/** Turns retractions into upserts by the sink's key, where the input's own upsert key is another. */
export interface MaterializeNode extends NodeBase {
  readonly kind: "materialize";
  readonly keys: readonly number[];
  readonly ttl: number;
}

/** Holds rows to the NOT NULL and length constraints of `fields`, which have the sink's names and types. */
export interface EnforceNode extends NodeBase {
  readonly kind: "enforce";
  readonly notNull: "ERROR" | "DROP";
  readonly length: "IGNORE" | "TRIM_PAD" | "ERROR";
  readonly nested: "IGNORE" | "ROWS" | "ROWS_AND_COLLECTIONS";
}

export type RelationalNode =
  | CalcNode
  | ExpandNode
  | UnionNode
  | AggregateNode
  | JoinNode
  | LookupJoinNode
  | CorrelateNode
  | RankNode
  | DeduplicateNode
  | SortNode
  | LimitNode
  | NormalizeNode
  | DropUpdateBeforeNode
  | MaterializeNode
  | EnforceNode;
