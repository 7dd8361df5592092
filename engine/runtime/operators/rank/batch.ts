import type { RankNode } from "../../../planner/physical/relational";
import { SortedList } from "../../../types/sorted-list";
import { INSERT, type Row, type RowKind } from "../../../types/value";
import type { Operator, OperatorContext } from "../../operator";
import { rowComparator } from "../rows";
import { rankEnd, Ranking, type Partition, type Ranked } from "./ranking";
import { hasRoomFor, partitionState } from "./top-n";

/** A limit on ROW_NUMBER, RANK or DENSE_RANK in batch mode. */
export function batchRank(node: RankNode, context: OperatorContext): Operator {
  const { partitionBy } = node;
  const compare = rowComparator(node.orderBy, node.inputs[0].fields);
  const order = (a: Ranked, b: Ranked): number => compare(a.row, b.row);
  const partitions = partitionState<Partition>(node, context);
  const ranking = new Ranking(node, context.emit);
  // With ties, or with a limit that each row brings, there is no fixed number of rows to keep.
  const keepsAll = node.function !== "ROW_NUMBER" || typeof node.range.end !== "number";

  function onRow(_kind: RowKind, row: Row): void {
    const { value: partition } =
      partitions.find(row, partitionBy) ??
      partitions.add(row, partitionBy, { rows: new SortedList(order), end: keepsAll ? Infinity : rankEnd(node, row) });
    if (!hasRoomFor(row, partition, compare)) return;
    partition.rows.add({ row });
    if (partition.rows.size > partition.end) partition.rows.removeAt(partition.end);
  }

  function send(rows: readonly Ranked[]): void {
    let rank = 0;
    rows.forEach(({ row }, i) => {
      const ties = i > 0 && node.function !== "ROW_NUMBER" && compare(rows[i - 1].row, row) === 0;
      if (!ties) rank = node.function === "DENSE_RANK" ? rank + 1 : i + 1;
      if (rank <= rankEnd(node, row)) ranking.send(INSERT, row, rank - 1);
    });
  }

  function finish(): void {
    for (const entry of partitions.entries()) {
      partitions.remove(entry);
      send(entry.value.rows.toArray());
    }
  }

  return { inputs: [onRow], finish };
}
