import { makeRow, Source } from "../../codegen/compile";
import { compileRowComparator } from "../../codegen/expressions";
import type { Field } from "../../planner/field";
import type { PhysicalNode } from "../../planner/physical/plan";
import type { SortKey } from "../../planner/terms";
import type { Row, Value } from "../../types/value";

function columnsOf(name: string, width: number): string[] {
  return Array.from({ length: width }, (_, i) => `${name}[${i}]`);
}

/** Makes rows of the columns of one row followed by those of another. */
export function rowJoiner(leftWidth: number, rightWidth: number): (left: Row, right: Row) => Row {
  const columns = [...columnsOf("left", leftWidth), ...columnsOf("right", rightWidth)];
  return new Source().compile(`return (left, right) => { ${makeRow(columns)} return made; };`);
}

/** Makes rows of the columns of a row followed by one more value. */
export function rowExtender(width: number): (row: Row, value: Value) => Row {
  return new Source().compile(
    `return (row, value) => { ${makeRow([...columnsOf("row", width), "value"])} return made; };`,
  );
}

export function rowComparator(orderBy: readonly SortKey[], fields: readonly Field[]): (a: Row, b: Row) => number {
  return compileRowComparator(orderBy.map((key) => ({ ...key, index: key.column, type: fields[key.column].type })));
}

export function fieldsAt(fields: readonly Field[], columns: readonly number[]): Field[] {
  return columns.map((column) => fields[column]);
}

/** The columns in which a row and its retraction agree: all but processing time, which is read anew for each change. */
export function stableColumns(fields: readonly Field[]): readonly number[] {
  return fields.flatMap((field, column) => (field.time === "proctime" ? [] : [column]));
}

/** The shortest of the node's upsert keys, if it has any. */
export function upsertKeyOf(node: PhysicalNode): readonly number[] | undefined {
  return [...node.upsertKeys].sort((a, b) => a.length - b.length).at(0);
}
