import type { EnforceNode } from "../../planner/physical/relational";
import { SqlError } from "../../sql/error";
import { MAX_LENGTH, type LogicalType, type RowField } from "../../types/logical-type";
import { isBinary, isString, type TypeOf } from "../../types/predicates";
import { typeText } from "../../types/text";
import { MapValue, type Row, type RowKind, type Value } from "../../types/value";
import type { Operator, OperatorContext } from "../operator";

/** Gives the value as it is to be written, or `undefined` if its row is to be dropped. */
type Check<T extends Value = Value> = (value: T) => T | undefined;

/** Holds rows to the NOT NULL and length constraints of the sink's columns. */
export function enforce(node: EnforceNode, { emit }: OperatorContext): Operator {
  const check = fieldsCheck(node.fields, "", node);
  if (check === undefined) return { inputs: [emit] };
  const onRow = (kind: RowKind, row: Row): void => {
    const checked = check(row);
    if (checked !== undefined) emit(kind, checked);
  };
  return { inputs: [onRow] };
}

// Each function below gives `undefined` if there is nothing to check.

function fieldsCheck(fields: readonly RowField[], prefix: string, node: EnforceNode): Check<Row> | undefined {
  const checks = fields.flatMap(({ name, type }, column) => {
    const check = valueCheck(type, prefix + name, node);
    return check ? [{ column, check }] : [];
  });
  if (checks.length === 0) return undefined;
  return (row) => {
    let copy: Value[] | undefined;
    for (const { column, check } of checks) {
      const value = check(row[column]);
      if (value === undefined) return undefined;
      if (value !== row[column]) (copy ??= row.slice())[column] = value;
    }
    return copy ?? row;
  };
}

function valueCheck(type: LogicalType, path: string, node: EnforceNode): Check | undefined {
  const check = contentCheck(type, path, node);
  if (type.nullable) return check && ((value) => (value === null ? null : check(value)));
  return (value) => {
    if (value !== null) return check === undefined ? value : check(value);
    if (node.notNull === "DROP") return undefined;
    throw new SqlError(`Column '${path}' is NOT NULL, but the query gives it a NULL.`, {
      span: node.span,
      hint: "Use COALESCE, or SET 'table.exec.sink.not-null-enforcer' = 'DROP' to skip such rows.",
    });
  };
}

/** For a value that is not NULL. */
function contentCheck(type: LogicalType, path: string, node: EnforceNode): Check | undefined {
  if (isString(type) || isBinary(type)) return lengthCheck(type, path, node);
  if (node.nested === "IGNORE") return undefined;
  if (type.kind === "ROW") return fieldsCheck(type.fields, `${path}.`, node) as Check | undefined;
  if (node.nested === "ROWS") return undefined;
  if (type.kind === "ARRAY") return elementsCheck(type.element, `${path}[]`, node) as Check | undefined;
  if (type.kind !== "MAP") return undefined;
  const checkKeys = elementsCheck(type.key, `${path}.key`, node);
  const checkValues = elementsCheck(type.value, `${path}.value`, node);
  if (checkKeys === undefined && checkValues === undefined) return undefined;
  return (value) => {
    const map = value as MapValue;
    const keys = checkKeys ? checkKeys(map.keys) : map.keys;
    const values = checkValues ? checkValues(map.values) : map.values;
    return keys && values && new MapValue(keys, values);
  };
}

function elementsCheck(type: LogicalType, path: string, node: EnforceNode): Check<readonly Value[]> | undefined {
  const check = valueCheck(type, path, node);
  if (check === undefined) return undefined;
  return (elements) => {
    const checked = elements.map(check);
    return checked.every((element) => element !== undefined) ? checked : undefined;
  };
}

function lengthCheck(
  type: TypeOf<"CHAR" | "VARCHAR" | "BINARY" | "VARBINARY">,
  path: string,
  node: EnforceNode,
): Check | undefined {
  const limit = type.length;
  if (node.length === "IGNORE" || limit === MAX_LENGTH) return undefined;
  const padded = type.kind === "CHAR" || type.kind === "BINARY";
  return (value) => {
    const units = typeof value === "string" ? Array.from(value) : (value as Uint8Array);
    if (units.length === limit || (units.length < limit && !padded)) return value;
    if (node.length === "TRIM_PAD") return resize(units, limit);
    const declared = typeText({ ...type, nullable: true });
    throw new SqlError(`Column '${path}' is ${declared}, but the query gives it a value of length ${units.length}.`, {
      span: node.span,
      hint: "SET 'table.exec.sink.type-length-enforcer' = 'TRIM_PAD' to cut and pad such values.",
    });
  };
}

function resize(units: string[] | Uint8Array, length: number): Value {
  if (Array.isArray(units)) return units.slice(0, length).join("") + " ".repeat(Math.max(0, length - units.length));
  const bytes = new Uint8Array(length);
  bytes.set(units.subarray(0, length));
  return bytes;
}
