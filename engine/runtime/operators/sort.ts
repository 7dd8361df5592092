import type { SortNode } from "../../planner/physical/relational";
import { INSERT, type Row, type RowKind } from "../../types/value";
import type { Operator, OperatorContext } from "../operator";
import { rowComparator } from "./rows";

/** With a LIMIT, the rows that cannot make it are dropped whenever at least this many of them have gathered. */
const SLACK = 1024;

/** ORDER BY in batch mode. Equal rows stay in order of arrival. */
export function sort(node: SortNode, { state, emit }: OperatorContext): Operator {
  const compare = rowComparator(node.orderBy, node.fields);
  const end = node.offset + (node.fetch ?? Infinity);
  const held = state.cell<Row[]>([]);
  state.report({
    name: "rows to sort",
    keyFields: [],
    size: () => held.value.length,
    lines: () => [{ key: [], rows: held.value.length }],
  });

  function sortAndTrim(): void {
    held.value.sort(compare);
    if (held.value.length > end) held.value.length = end;
  }

  function onRow(_kind: RowKind, row: Row): void {
    if (held.value.push(row) >= 2 * end + SLACK) sortAndTrim();
  }

  function finish(): void {
    sortAndTrim();
    const rows = held.value;
    held.value = [];
    for (let i = node.offset; i < rows.length; i++) emit(INSERT, rows[i]);
  }

  return { inputs: [onRow], finish };
}
