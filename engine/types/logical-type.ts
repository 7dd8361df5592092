/** The length of STRING and BYTES, which are VARCHAR and VARBINARY at their longest. */
export const MAX_LENGTH = 2147483647;

export type IntegerKind = "TINYINT" | "SMALLINT" | "INT" | "BIGINT";
export type YearMonthResolution = "YEAR" | "YEAR TO MONTH" | "MONTH";
export type DayTimeResolution =
  | "DAY"
  | "DAY TO HOUR"
  | "DAY TO MINUTE"
  | "DAY TO SECOND"
  | "HOUR"
  | "HOUR TO MINUTE"
  | "HOUR TO SECOND"
  | "MINUTE"
  | "MINUTE TO SECOND"
  | "SECOND";

export interface RowField {
  readonly name: string;
  readonly type: LogicalType;
  readonly description?: string;
}

export type TypeShape =
  /** NULL is the type of a bare NULL, and SYMBOL of a keyword argument such as the DAY of EXTRACT. */
  | { readonly kind: "BOOLEAN" | IntegerKind | "FLOAT" | "DOUBLE" | "DATE" | "VARIANT" | "NULL" | "SYMBOL" }
  | { readonly kind: "DECIMAL"; readonly precision: number; readonly scale: number }
  | { readonly kind: "CHAR" | "VARCHAR" | "BINARY" | "VARBINARY"; readonly length: number }
  | { readonly kind: "TIME" | "TIMESTAMP" | "TIMESTAMP_LTZ"; readonly precision: number }
  | { readonly kind: "INTERVAL_YEAR_MONTH"; readonly resolution: YearMonthResolution; readonly precision: number }
  | {
      readonly kind: "INTERVAL_DAY_TIME";
      readonly resolution: DayTimeResolution;
      readonly precision: number;
      readonly fractionalPrecision: number;
    }
  | { readonly kind: "ARRAY" | "MULTISET"; readonly element: LogicalType }
  | { readonly kind: "MAP"; readonly key: LogicalType; readonly value: LogicalType }
  /** With a `className` it is a structured type, as OBJECT_OF makes. */
  | { readonly kind: "ROW"; readonly className?: string; readonly fields: readonly RowField[] };

/** Types are plain immutable data. Whether a column is a time attribute is a fact of the plan, not of its type. */
export type LogicalType = TypeShape & { readonly nullable: boolean };
export type TypeKind = LogicalType["kind"];

export const BOOLEAN: LogicalType = { kind: "BOOLEAN", nullable: true };
export const TINYINT: LogicalType = { kind: "TINYINT", nullable: true };
export const SMALLINT: LogicalType = { kind: "SMALLINT", nullable: true };
export const INT: LogicalType = { kind: "INT", nullable: true };
export const BIGINT: LogicalType = { kind: "BIGINT", nullable: true };
export const FLOAT: LogicalType = { kind: "FLOAT", nullable: true };
export const DOUBLE: LogicalType = { kind: "DOUBLE", nullable: true };
export const DATE: LogicalType = { kind: "DATE", nullable: true };
export const VARIANT: LogicalType = { kind: "VARIANT", nullable: true };
export const NULL_TYPE: LogicalType = { kind: "NULL", nullable: true };
export const SYMBOL: LogicalType = { kind: "SYMBOL", nullable: false };
/** In a query, every interval has one of these two types, whatever units it was written in. */
export const YEAR_MONTH: LogicalType = {
  kind: "INTERVAL_YEAR_MONTH",
  resolution: "MONTH",
  precision: 2,
  nullable: true,
};
export const DAY_TIME: LogicalType = {
  kind: "INTERVAL_DAY_TIME",
  resolution: "SECOND",
  precision: 2,
  fractionalPrecision: 3,
  nullable: true,
};
export const STRING: LogicalType = varchar(MAX_LENGTH);
export const BYTES: LogicalType = varbinary(MAX_LENGTH);

export function decimal(precision: number, scale: number): LogicalType {
  return { kind: "DECIMAL", precision, scale, nullable: true };
}

export function char(length: number): LogicalType {
  return { kind: "CHAR", length, nullable: true };
}

export function varchar(length: number): LogicalType {
  return { kind: "VARCHAR", length, nullable: true };
}

export function binary(length: number): LogicalType {
  return { kind: "BINARY", length, nullable: true };
}

export function varbinary(length: number): LogicalType {
  return { kind: "VARBINARY", length, nullable: true };
}

export function time(precision: number): LogicalType {
  return { kind: "TIME", precision, nullable: true };
}

export function timestamp(precision: number): LogicalType {
  return { kind: "TIMESTAMP", precision, nullable: true };
}

export function timestampLtz(precision: number): LogicalType {
  return { kind: "TIMESTAMP_LTZ", precision, nullable: true };
}

export function arrayOf(element: LogicalType): LogicalType {
  return { kind: "ARRAY", element, nullable: true };
}

export function multisetOf(element: LogicalType): LogicalType {
  return { kind: "MULTISET", element, nullable: true };
}

export function mapOf(key: LogicalType, value: LogicalType): LogicalType {
  return { kind: "MAP", key, value, nullable: true };
}

export function rowOf(fields: readonly RowField[]): LogicalType {
  return { kind: "ROW", fields, nullable: true };
}

export function withNullable(type: LogicalType, nullable: boolean): LogicalType {
  return type.nullable === nullable ? type : { ...type, nullable };
}

export function notNull(type: LogicalType): LogicalType {
  return withNullable(type, false);
}

export function nullable(type: LogicalType): LogicalType {
  return withNullable(type, true);
}
