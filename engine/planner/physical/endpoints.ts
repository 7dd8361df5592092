import type { TableDefinition } from "../../catalog/table";
import type { IoColumn, SinkTraits, SourceTraits } from "../../catalog/table-traits";
import type { Value } from "../../types/value";
import type { Expr } from "../expressions/expr";
import type { NodeBase } from "./node";

/** Reads a table, works out its computed columns, and makes its watermarks. */
export interface SourceNode extends NodeBase {
  readonly kind: "source";
  readonly table: TableDefinition;
  readonly traits: SourceTraits;
  /** What the connector is asked for. */
  readonly columns: readonly IoColumn[];
  /** Makes `fields` from a row of `columns`; absent if they are the same. */
  readonly projection?: readonly Expr[];
  /** Both refer to `fields`. */
  readonly watermark?: { readonly timeColumn: number; readonly expression: Expr };
  /** A condition on a row of the values of `table.partitionKeys`. Partitions that fail it need not be read. */
  readonly partitionFilter?: Expr;
}

/** Each row is a list of expressions that read no column. */
export interface ValuesNode extends NodeBase {
  readonly kind: "values";
  readonly rows: readonly (readonly Expr[])[];
}

/** Writes its input, which has exactly `columns`, to a table. It passes the rows on, so that they can be shown. */
export interface SinkNode extends NodeBase {
  readonly kind: "sink";
  readonly table: TableDefinition;
  readonly traits: SinkTraits;
  readonly columns: readonly IoColumn[];
  readonly overwrite: boolean;
  readonly staticPartition: ReadonlyMap<string, Value>;
}

export type EndpointNode = SourceNode | ValuesNode | SinkNode;
