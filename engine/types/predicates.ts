import type { IntegerKind, LogicalType, TypeKind } from "./logical-type";

/** The logical types whose kind is one of `Kind`. */
export type TypeOf<Kind extends TypeKind> = LogicalType & { readonly kind: Kind };

export function isInteger(type: LogicalType): type is TypeOf<IntegerKind> {
  return type.kind === "INT" || type.kind === "BIGINT" || type.kind === "SMALLINT" || type.kind === "TINYINT";
}

export function isExact(type: LogicalType): type is TypeOf<IntegerKind | "DECIMAL"> {
  return isInteger(type) || type.kind === "DECIMAL";
}

export function isFloating(type: LogicalType): type is TypeOf<"FLOAT" | "DOUBLE"> {
  return type.kind === "DOUBLE" || type.kind === "FLOAT";
}

export function isNumeric(type: LogicalType): type is TypeOf<IntegerKind | "DECIMAL" | "FLOAT" | "DOUBLE"> {
  return isExact(type) || isFloating(type);
}

export function isString(type: LogicalType): type is TypeOf<"CHAR" | "VARCHAR"> {
  return type.kind === "VARCHAR" || type.kind === "CHAR";
}

export function isBinary(type: LogicalType): type is TypeOf<"BINARY" | "VARBINARY"> {
  return type.kind === "VARBINARY" || type.kind === "BINARY";
}

/** With or without a time zone. */
export function isTimestamp(type: LogicalType): type is TypeOf<"TIMESTAMP" | "TIMESTAMP_LTZ"> {
  return type.kind === "TIMESTAMP" || type.kind === "TIMESTAMP_LTZ";
}

export function isDateTime(type: LogicalType): type is TypeOf<"DATE" | "TIME" | "TIMESTAMP" | "TIMESTAMP_LTZ"> {
  return isTimestamp(type) || type.kind === "DATE" || type.kind === "TIME";
}

export function isInterval(type: LogicalType): type is TypeOf<"INTERVAL_DAY_TIME" | "INTERVAL_YEAR_MONTH"> {
  return type.kind === "INTERVAL_DAY_TIME" || type.kind === "INTERVAL_YEAR_MONTH";
}

/** Whether it is made of other types. */
export function isComposite(type: LogicalType): type is TypeOf<"ARRAY" | "MULTISET" | "MAP" | "ROW"> {
  return type.kind === "ARRAY" || type.kind === "MULTISET" || type.kind === "MAP" || type.kind === "ROW";
}

/** The types that a composite type is made of. */
export function componentTypes(type: LogicalType): readonly LogicalType[] {
  if (type.kind === "ROW") return type.fields.map((field) => field.type);
  if (type.kind === "MAP") return [type.key, type.value];
  return "element" in type ? [type.element] : [];
}

/** The same kind of composite type, made of `parts` in the order of `componentTypes`. */
export function withComponents(type: LogicalType, parts: readonly LogicalType[]): LogicalType {
  if (type.kind === "ROW") return { ...type, fields: type.fields.map((field, i) => ({ ...field, type: parts[i] })) };
  if (type.kind === "MAP") return { ...type, key: parts[0], value: parts[1] };
  return "element" in type ? { ...type, element: parts[0] } : type;
}

/** Whether two types are the same but for nullability, at any depth, and the names of fields. */
export function sameType(a: LogicalType, b: LogicalType): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind) return false;
  if (isInterval(a)) return true;
  if ("length" in a && "length" in b) return a.length === b.length;
  if ("scale" in a && "scale" in b && a.scale !== b.scale) return false;
  if ("precision" in a && "precision" in b) return a.precision === b.precision;
  const [left, right] = [componentTypes(a), componentTypes(b)];
  return left.length === right.length && left.every((part, i) => sameType(part, right[i]));
}
