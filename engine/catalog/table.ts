import type { Expression } from "../sql/ast";
import type { LogicalType } from "../types/logical-type";

export interface ObjectPath {
  readonly catalog: string;
  readonly database: string;
  readonly name: string;
}

interface ColumnBase {
  readonly name: string;
  readonly type: LogicalType;
  readonly comment?: string;
}

export type Column =
  | (ColumnBase & { readonly kind: "physical" })
  | (ColumnBase & { readonly kind: "metadata"; readonly key?: string; readonly virtual: boolean })
  /** `proctime` marks a column that is exactly `PROCTIME()`. */
  | (ColumnBase & { readonly kind: "computed"; readonly expression: Expression; readonly proctime: boolean });

export type TableOptions = ReadonlyMap<string, string>;

/** A table as the catalog holds it. Spans in its expressions belong to the statement that defined it. */
export interface TableDefinition {
  readonly path: ObjectPath;
  readonly columns: readonly Column[];
  readonly primaryKey?: { readonly name: string; readonly columns: readonly string[] };
  readonly watermark?: { readonly column: string; readonly expression: Expression };
  readonly partitionKeys: readonly string[];
  /** Kept for SHOW CREATE TABLE. No connector here writes buckets. */
  readonly distribution?: {
    readonly algorithm?: "HASH" | "RANGE";
    readonly columns: readonly string[];
    readonly buckets?: number;
  };
  readonly options: TableOptions;
  readonly comment?: string;
}
