import type { SortNode } from "../../planner/physical/relational";
import { INSERT, isAppendOnly, isRetraction, type Row, type RowKind } from "../../types/value";
import type { Operator, OperatorContext } from "../operator";
import { RowList, type Link } from "../state/row-list";
import { rowComparator, stableColumns } from "./rows";

/** With a LIMIT, the rows that cannot make it are dropped whenever at least this many of them have gathered. */
const SLACK = 1024;

type Held = Link<Held>;

/** ORDER BY any columns, which must wait for the end of input. Equal rows stay in order of arrival. */
export function sort(node: SortNode, { state, emit }: OperatorContext): Operator {
  const compare = rowComparator(node.orderBy, node.fields);
  const end = node.offset + (node.fetch ?? Infinity);
  const identity = stableColumns(node.fields);
  const certain = state.cell<Row[]>([]);
  const retractable = state.cell(new RowList<Held>(identity));
  const size = (): number => certain.value.length + retractable.value.size;
  state.report({ name: "rows to sort", keyFields: [], size, lines: () => [{ key: [], rows: size() }] });

  function sortAndTrim(): void {
    certain.value.sort(compare);
    if (certain.value.length > end) certain.value.length = end;
  }

  function onInsert(_kind: RowKind, row: Row): void {
    if (certain.value.push(row) >= 2 * end + SLACK) sortAndTrim();
  }

  function onChange(kind: RowKind, row: Row): void {
    if (!isRetraction(kind)) return retractable.value.append({ row, previous: undefined, next: undefined });
    const held = retractable.value.find(row);
    if (held !== undefined) retractable.value.remove(held);
  }

  function finish(): void {
    for (let held = retractable.value.first; held !== undefined; held = held.next) certain.value.push(held.row);
    sortAndTrim();
    const rows = certain.value;
    certain.value = [];
    retractable.value = new RowList(identity);
    for (let i = node.offset; i < rows.length; i++) emit(INSERT, rows[i]);
  }

  return { inputs: [isAppendOnly(node.inputs[0].changelog) ? onInsert : onChange], finish };
}
