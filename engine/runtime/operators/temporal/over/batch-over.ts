import type { OverNode } from "../../../../planner/temporal/nodes";
import { isOrdered } from "../../../../types/compare";
import { isFloating } from "../../../../types/predicates";
import { INSERT, type Row, type RowKind, type Value } from "../../../../types/value";
import type { Operator, OperatorContext } from "../../../operator";
import { fieldsAt, rowComparator } from "../../rows";
import { findPeers, frameEdges, type SortedPartition } from "./frames";
import { positionalValues } from "./positions";
import { overAccumulators, widen } from "./running-calls";

/** OVER in batch mode: holds all its input, then works through each partition in order, with any frame. */
export function batchOver(node: OverNode, context: OperatorContext): Operator {
  const { window, calls } = node;
  const { partitionBy } = window;
  const { fields } = node.inputs[0];
  const compare = rowComparator(window.orderBy, fields);
  const retracts = window.frame.start !== -Infinity && retractsExactly(node);
  const accumulators = overAccumulators(node, retracts, context);
  const partitions = context.state.keyed<Row[]>("partitions", {
    keyFields: fieldsAt(fields, partitionBy),
    rows: (rows) => rows.length,
    copy: (rows) => rows.slice(),
  });

  function handle(_kind: RowKind, row: Row): void {
    (partitions.find(row, partitionBy) ?? partitions.add(row, partitionBy, [])).value.push(row);
  }

  function aggregate(partition: SortedPartition, results: Value[][]): void {
    const { rows } = partition;
    const starts = frameEdges(partition, "start", window, fields);
    const ends = frameEdges(partition, "end", window, fields);
    let accumulator = accumulators.create();
    let [from, to] = [0, 0];
    for (let i = 0; i < rows.length; i++) {
      if (starts[i] > from && (!retracts || starts[i] >= to)) {
        accumulator = accumulators.create();
        from = to = starts[i];
      }
      while (from < starts[i]) accumulators.retract(accumulator, rows[from++]);
      while (to < ends[i]) accumulators.add(accumulator, rows[to++]);
      accumulators.write(accumulator, results[i], fields.length);
    }
  }

  function send(rows: Row[]): void {
    const partition = findPeers(rows.sort(compare), compare);
    const results = rows.map((row) => widen(row, calls.length));
    if (calls[0].kind === "aggregate") aggregate(partition, results);
    calls.forEach((call, c) => {
      if (call.kind === "aggregate") return;
      positionalValues(call, partition).forEach((value, i) => (results[i][fields.length + c] = value));
    });
    for (const result of results) context.emit(INSERT, result);
  }

  function finish(): void {
    const sortable = partitionBy.filter((column) => isOrdered(fields[column].type));
    const compareKeys = rowComparator(
      sortable.map((column) => ({ column, descending: false, nullsFirst: true })),
      fields,
    );
    for (const entry of [...partitions.entries()].sort((a, b) => compareKeys(a.value[0], b.value[0]))) {
      partitions.remove(entry);
      send(entry.value);
    }
  }

  return { inputs: [handle], finish };
}

/** If not, a frame that slides is added up afresh: taking a float back leaves rounding behind. */
function retractsExactly({ calls, inputs: [input] }: OverNode): boolean {
  return calls.every(
    (over) =>
      over.kind !== "aggregate" ||
      (over.call.function.category !== "user" && !over.call.args.some((arg) => isFloating(input.fields[arg].type))),
  );
}
