import type { Identifier, Node } from "./node";

/** Synonyms are resolved: INTEGER is INT, NUMERIC is DECIMAL, TIMESTAMP WITH LOCAL TIME ZONE is TIMESTAMP_LTZ. */
export type SimpleTypeName =
  | "BOOLEAN"
  | "TINYINT"
  | "SMALLINT"
  | "INT"
  | "BIGINT"
  | "FLOAT"
  | "DOUBLE"
  | "DECIMAL"
  | "CHAR"
  | "VARCHAR"
  | "STRING"
  | "BINARY"
  | "VARBINARY"
  | "BYTES"
  | "DATE"
  | "TIME"
  | "TIMESTAMP"
  | "TIMESTAMP_LTZ";

export type IntervalUnit = "YEAR" | "QUARTER" | "MONTH" | "WEEK" | "DAY" | "HOUR" | "MINUTE" | "SECOND";

/** `DAY(3) TO SECOND(6)`, or `SECOND(2, 3)`. Plurals are resolved. */
export interface IntervalQualifier extends Node<"interval-qualifier"> {
  readonly from: IntervalUnit;
  readonly to?: IntervalUnit;
  readonly precision?: number;
  readonly fractionalPrecision?: number;
}

interface TypeNode<Kind extends string> extends Node<Kind> {
  readonly notNull: boolean;
}

export interface SimpleTypeNode extends TypeNode<"simple-type"> {
  readonly name: SimpleTypeName;
  /** The first number in parentheses, which is a length for strings and bytes. Its range is not checked yet. */
  readonly precision?: number;
  readonly scale?: number;
}

export interface IntervalTypeNode extends TypeNode<"interval-type"> {
  readonly qualifier: IntervalQualifier;
}

/** `ARRAY<INT>` or `INT ARRAY`, and the same for MULTISET. */
export interface CollectionTypeNode extends TypeNode<"array-type" | "multiset-type"> {
  readonly element: DataTypeNode;
}

export interface MapTypeNode extends TypeNode<"map-type"> {
  readonly key: DataTypeNode;
  readonly value: DataTypeNode;
}

export interface RowFieldNode extends Node<"row-field"> {
  readonly name: Identifier;
  readonly type: DataTypeNode;
  readonly description?: string;
}

export interface RowTypeNode extends TypeNode<"row-type"> {
  readonly fields: readonly RowFieldNode[];
}

/** Unknown type names, RAW and VARIANT are refused by the parser. */
export type DataTypeNode = SimpleTypeNode | IntervalTypeNode | CollectionTypeNode | MapTypeNode | RowTypeNode;
