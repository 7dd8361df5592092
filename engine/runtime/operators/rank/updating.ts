import type { RankNode } from "../../../planner/physical/relational";
import { SortedList } from "../../../types/sorted-list";
import { isRetraction, type Row } from "../../../types/value";
import type { OperatorContext, RowHandler } from "../../operator";
import { Heap, type HeapItem } from "../../state/heap";
import { RowList, UNHASHED, type Link } from "../../state/row-list";
import { stableColumns } from "../rows";
import { makesTheTop, partitionState, rankEnd, trim, type Compare, type Partition } from "./partition";
import { Ranking } from "./ranking";

/** A row that can be looked up again. `arrival` breaks ties, which gives it a place of its own in the order. */
interface Held extends Link<Held>, HeapItem {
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
    heapIndex: -1,
    arrival: partition.arrivals++,
  };
}

function orderOf(compare: Compare): Compare<Held> {
  return (a, b) => compare(a.row, b.row) || a.arrival - b.arrival;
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
  const order = orderOf(compare);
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

/** The rows below the top need no full order: only the best of them is ever asked for. */
interface RetractingPartition extends UpdatingPartition {
  readonly reserve: Heap<Held>;
}

/** Any row may be retracted, so all are kept. The retraction of a row that is not held is ignored. */
export function retractingTopN(node: RankNode, compare: Compare, context: OperatorContext): RowHandler {
  const { partitionBy } = node;
  const identity = stableColumns(node.inputs[0].fields);
  const order = orderOf(compare);
  const partitions = partitionState<RetractingPartition>(node, context, { rows: ({ all }) => all.size, copy });
  const ranking = new Ranking<Held>(node, context.emit, (held) => held.row);

  function newPartition(row: Row): RetractingPartition {
    const { top, end, all, arrivals } = emptyPartition(order, identity, rankEnd(node, row));
    return { top, end, all, arrivals, reserve: new Heap(order) };
  }

  function copy({ end, all, arrivals, reserve }: RetractingPartition): RetractingPartition {
    const copied = {
      top: new SortedList(order),
      end,
      all: new RowList<Held>(identity),
      arrivals,
      reserve: reserve.copy(),
    };
    for (let original = all.first; original !== undefined; original = original.next) {
      const { row, hash, heapIndex, arrival } = original;
      const held = { row, previous: undefined, next: undefined, nextInSlot: undefined, hash, heapIndex, arrival };
      copied.all.append(held);
      if (heapIndex < 0) copied.top.add(held);
      else copied.reserve.replace(held);
    }
    return copied;
  }

  function add(row: Row): void {
    const entry = partitions.find(row, partitionBy) ?? partitions.add(row, partitionBy, newPartition(row));
    const partition = entry.value;
    const held = hold(partition, row);
    partitions.touch(entry);
    partition.all.append(held);
    if (!makesTheTop(held, partition, order)) return partition.reserve.add(held);
    ranking.added(partition, partition.top.add(held));
    const fallen = trim(partition);
    if (fallen !== undefined) partition.reserve.add(fallen);
  }

  function retract(row: Row): void {
    const entry = partitions.find(row, partitionBy);
    const held = entry?.value.all.find(row);
    if (entry === undefined || held === undefined) return;
    const { top, all, reserve } = entry.value;
    all.remove(held);
    if (all.size === 0) partitions.remove(entry);
    else partitions.touch(entry);
    if (held.heapIndex >= 0) return reserve.remove(held);
    const position = top.countBefore(held);
    top.removeAt(position);
    const promoted = reserve.least;
    if (promoted !== undefined) {
      reserve.remove(promoted);
      top.add(promoted);
    }
    ranking.removed(entry.value, position, held.row);
  }

  return (kind, row) => (isRetraction(kind) ? retract(row) : add(row));
}
