import type { RankNode } from "../../../planner/physical/relational";
import { INSERT, isRetraction, type Row } from "../../../types/value";
import type { OperatorContext, RowHandler } from "../../operator";
import { unchanging } from "../../state/entry";
import { sameIn } from "../../state/row-list";
import { stableColumns } from "../rows";
import { makesTheTop, partitionState, RowPartitions, trim, type Compare } from "./partition";
import { Ranking } from "./ranking";

/** The input only inserts, so a row that has fallen out of the range can be forgotten. */
export function appendingTopN(node: RankNode, compare: Compare, context: OperatorContext): RowHandler {
  const partitions = new RowPartitions(node, context, compare);
  const ranking = new Ranking<Row>(node, context.emit, (row) => row);

  return (_kind, row) => {
    const entry = partitions.entryFor(row);
    const partition = entry.value;
    if (!makesTheTop(row, partition, compare)) return;
    partitions.state.touch(entry);
    ranking.added(partition, partition.top.add(row));
    trim(partition);
  };
}

/** One row for each partition is enough as long as the leader cannot fall. A new leader is sent as an update. */
export function topOne(node: RankNode, compare: Compare, context: OperatorContext): RowHandler {
  const { partitionBy, strategy } = node;
  const leaders = partitionState<Row>(node, context, { copy: unchanging });
  const ranking = new Ranking<Row>(node, context.emit, (row) => row);
  const columns = stableColumns(node.inputs[0].fields);

  function revises(row: Row, leader: Row): boolean {
    return strategy.kind === "update" && sameIn(strategy.key, row, leader) && !sameIn(columns, row, leader);
  }

  return (kind, row) => {
    if (isRetraction(kind)) return;
    const entry = leaders.find(row, partitionBy);
    if (entry === undefined) {
      leaders.add(row, partitionBy, row);
      ranking.send(INSERT, row, 0);
    } else if (compare(row, entry.value) < 0 || revises(row, entry.value)) {
      const before = entry.value;
      entry.value = row;
      leaders.touch(entry);
      ranking.replaced(before, row, 0);
    }
  };
}
