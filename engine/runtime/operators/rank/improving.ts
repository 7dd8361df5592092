import type { RankNode } from "../../../planner/physical/relational";
import { SortedList } from "../../../types/sorted-list";
import { isRetraction, type Row } from "../../../types/value";
import type { OperatorContext, RowHandler } from "../../operator";
import { RowList, UNHASHED, type Link } from "../../state/row-list";
import { byArrivalToo, makesTheTop, partitionState, rankEnd, trim, type Compare, type Partition } from "./partition";
import { Ranking } from "./ranking";

/** A row that can be looked up again. */
interface Held extends Link<Held> {
  readonly arrival: number;
}

interface UpdatingPartition extends Partition<Held> {
  /** Every row that is held. */
  readonly all: RowList<Held>;
  arrivals: number;
}

function hold(partition: UpdatingPartition, row: Row): Held {
  return {
    row,
    previous: undefined,
    next: undefined,
    nextInSlot: undefined,
    hash: UNHASHED,
    arrival: partition.arrivals++,
  };
}

function emptyPartition(order: Compare<Held>, identity: readonly number[], end: number): UpdatingPartition {
  return { top: new SortedList(order), end, all: new RowList(identity), arrivals: 0 };
}

/** The input upserts by `key`, and rows only ever move up. One that has fallen out can come back only as an upsert. */
export function improvingTopN(
  node: RankNode,
  key: readonly number[],
  compare: Compare,
  context: OperatorContext,
): RowHandler {
  const { partitionBy } = node;
  const order = byArrivalToo(compare);
  const partitions = partitionState<UpdatingPartition>(node, context, { rows: ({ all }) => all.size });
  const ranking = new Ranking<Held>(node, context.emit, (held) => held.row);

  function update(partition: UpdatingPartition, known: Held, held: Held): void {
    const old = known.row;
    const from = partition.top.countBefore(known);
    if (compare(held.row, old) === 0) {
      known.row = held.row;
      return ranking.replaced(old, held.row, from);
    }
    partition.all.remove(partition.top.removeAt(from));
    partition.all.append(held);
    ranking.moved(partition, old, from, partition.top.add(held));
  }

  function admit(partition: UpdatingPartition, held: Held): void {
    partition.all.append(held);
    ranking.added(partition, partition.top.add(held));
    const fallen = trim(partition);
    if (fallen !== undefined) partition.all.remove(fallen);
  }

  return (kind, row) => {
    if (isRetraction(kind)) return;
    const entry =
      partitions.find(row, partitionBy) ??
      partitions.add(row, partitionBy, emptyPartition(order, key, rankEnd(node, row)));
    const partition = entry.value;
    const known = partition.all.find(row);
    const held = hold(partition, row);
    if (known === undefined && !makesTheTop(held, partition, order)) return;
    partitions.touch(entry);
    if (known === undefined) admit(partition, held);
    else update(partition, known, held);
  };
}
