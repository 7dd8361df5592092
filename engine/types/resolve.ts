import type { DataTypeNode, IntervalQualifier, RowTypeNode, SimpleTypeNode } from "../sql/ast";
import { SqlError } from "../sql/error";
import { MAX_PRECISION } from "./decimal";
import {
  arrayOf,
  BYTES,
  DAY_TIME,
  decimal,
  mapOf,
  MAX_LENGTH,
  multisetOf,
  rowOf,
  STRING,
  time,
  withNullable,
  YEAR_MONTH,
  type LogicalType,
} from "./logical-type";

/** The type that a piece of SQL names. As in Flink, a precision that is too high is lowered and every TIME is TIME(0). */
export function resolveType(node: DataTypeNode): LogicalType {
  return withNullable(resolveShape(node), !node.notNull);
}

export function intervalType({ from }: IntervalQualifier): LogicalType {
  return from === "YEAR" || from === "QUARTER" || from === "MONTH" ? YEAR_MONTH : DAY_TIME;
}

function resolveShape(node: DataTypeNode): LogicalType {
  switch (node.kind) {
    case "simple-type":
      return resolveSimple(node);
    case "interval-type":
      return intervalType(node.qualifier);
    case "array-type":
      return arrayOf(resolveType(node.element));
    case "multiset-type":
      return multisetOf(resolveType(node.element));
    case "map-type":
      return mapOf(resolveType(node.key), resolveType(node.value));
    case "row-type":
      return resolveRow(node);
  }
}

function resolveSimple({ name, precision, scale = 0, span }: SimpleTypeNode): LogicalType {
  switch (name) {
    case "STRING":
      return STRING;
    case "BYTES":
      return BYTES;
    case "CHAR":
    case "BINARY":
    case "VARCHAR":
    case "VARBINARY": {
      const length = precision ?? (name.startsWith("VAR") ? MAX_LENGTH : 1);
      if (length > MAX_LENGTH) throw new SqlError(`The length of a ${name} can be ${MAX_LENGTH} at most.`, { span });
      return { kind: name, length, nullable: true };
    }
    case "DECIMAL": {
      const digits = Math.min(precision ?? 10, MAX_PRECISION);
      if (digits < 1) throw new SqlError(`A DECIMAL has from 1 to ${MAX_PRECISION} digits.`, { span });
      if (scale <= digits) return decimal(digits, scale);
      throw new SqlError(`A DECIMAL of ${digits} digits cannot have ${scale} of them after the point.`, {
        span,
        hint: "In DECIMAL(p, s), p counts all digits and s those after the point.",
      });
    }
    case "TIME":
      return time(0);
    case "TIMESTAMP":
    case "TIMESTAMP_LTZ":
      return { kind: name, precision: Math.min(precision ?? 6, 9), nullable: true };
    default:
      return { kind: name, nullable: true };
  }
}

function resolveRow(node: RowTypeNode): LogicalType {
  const seen = new Set<string>();
  return rowOf(
    node.fields.map(({ name: { name, span }, type }) => {
      if (seen.has(name)) throw new SqlError(`This ROW has two fields named ${name}.`, { span });
      seen.add(name);
      return { name, type: resolveType(type) };
    }),
  );
}
