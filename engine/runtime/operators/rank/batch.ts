import type { RankNode } from "../../../planner/physical/relational";
import { INSERT, type Row, type RowKind } from "../../../types/value";
import type { Operator, OperatorContext } from "../../operator";
import { rowComparator } from "../rows";
import { makesTheTop, rankEnd, RowPartitions, trim } from "./partition";
import { Ranking } from "./ranking";

/** A limit on ROW_NUMBER, RANK or DENSE_RANK in batch mode. */
export function batchRank(node: RankNode, context: OperatorContext): Operator {
  const compare = rowComparator(node.orderBy, node.inputs[0].fields);
  // With ties, or with a limit that each row brings, there is no fixed number of rows to keep.
  const keepsAll = node.function !== "ROW_NUMBER" || typeof node.range.end !== "number";
  const partitions = new RowPartitions(node, context, compare, keepsAll ? Infinity : undefined);
  const ranking = new Ranking<Row>(node, context.emit, (row) => row);

  function onRow(_kind: RowKind, row: Row): void {
    const partition = partitions.entryFor(row).value;
    if (!makesTheTop(row, partition, compare)) return;
    partition.top.add(row);
    trim(partition);
  }

  function send(rows: readonly Row[]): void {
    let rank = 0;
    rows.forEach((row, i) => {
      const ties = i > 0 && node.function !== "ROW_NUMBER" && compare(rows[i - 1], row) === 0;
      if (!ties) rank = node.function === "DENSE_RANK" ? rank + 1 : i + 1;
      if (rank <= rankEnd(node, row)) ranking.send(INSERT, row, rank - 1);
    });
  }

  function finish(): void {
    for (const entry of partitions.state.entries()) {
      partitions.state.remove(entry);
      send(entry.value.top.toArray());
    }
  }

  return { inputs: [onRow], finish };
}
