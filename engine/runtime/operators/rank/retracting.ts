import type { RankNode } from "../../../planner/physical/relational";
import { SortedList } from "../../../types/sorted-list";
import { isRetraction, type Row } from "../../../types/value";
import type { OperatorContext, RowHandler } from "../../operator";
import { NO_SLOT, RowSlots } from "../../state/row-slots";
import { stableColumns } from "../rows";
import { byArrivalToo, makesTheTop, partitionState, rankEnd, trim, type Compare, type Partition } from "./partition";
import { Ranking } from "./ranking";
import { Reserve, type Order } from "./reserve";

interface Ranked {
  readonly row: Row;
  readonly arrival: number;
  readonly slot: number;
}

interface RetractingPartition extends Partition<Ranked> {
  /** Every row that is held. Each is either in `top` or in `reserve`. */
  readonly all: RowSlots;
  readonly reserve: Reserve;
}

function rankedAt(all: RowSlots, slot: number): Ranked {
  return { row: all.rowAt(slot), arrival: all.arrivalOf(slot), slot };
}

/** Every value that is held as a number sorts as that number does. */
function leadOf({ orderBy }: RankNode): Order["lead"] {
  if (orderBy.length === 0) return () => 0;
  const [{ column, descending }] = orderBy;
  return (row) => {
    const value = row[column];
    return typeof value !== "number" ? NaN : descending ? 0 - value : value;
  };
}

/** Any row may be retracted, so all are kept. The retraction of a row that is not held is ignored. */
export function retractingTopN(node: RankNode, compare: Compare, context: OperatorContext): RowHandler {
  const { partitionBy } = node;
  const identity = stableColumns(node.inputs[0].fields);
  const order = byArrivalToo(compare);
  const reserveOrder = { compare, lead: leadOf(node) };
  const partitions = partitionState<RetractingPartition>(node, context, {
    rows: ({ all }) => all.size,
    copy: ({ top, end, all, reserve }) => ({ top: top.copy(), end, all: all.copy(), reserve: reserve.copy() }),
  });
  const ranking = new Ranking<Ranked>(node, context.emit, (ranked) => ranked.row);

  function newPartition(row: Row): RetractingPartition {
    const top = new SortedList<Ranked>(order);
    return { top, end: rankEnd(node, row), all: new RowSlots(identity), reserve: new Reserve(reserveOrder) };
  }

  function add(row: Row): void {
    const entry = partitions.find(row, partitionBy) ?? partitions.add(row, partitionBy, newPartition(row));
    const partition = entry.value;
    const { top, all, reserve } = partition;
    const ranked = rankedAt(all, all.add(row));
    partitions.touch(entry);
    if (!makesTheTop(ranked, partition, order)) return reserve.add(ranked.slot, all);
    ranking.added(partition, top.add(ranked));
    const fallen = trim(partition);
    if (fallen !== undefined) reserve.add(fallen.slot, all);
  }

  function retract(row: Row): void {
    const entry = partitions.find(row, partitionBy);
    const slot = entry?.peek.all.find(row) ?? NO_SLOT;
    if (entry === undefined || slot === NO_SLOT) return;
    const partition = entry.value;
    if (partition.reserve.has(slot)) partition.reserve.remove(slot, partition.all);
    else leaveTop(partition, rankedAt(partition.all, slot));
    partition.all.remove(slot);
    if (partition.all.size === 0) partitions.remove(entry);
    else partitions.touch(entry);
  }

  function leaveTop(partition: RetractingPartition, ranked: Ranked): void {
    const { top, all, reserve } = partition;
    const position = top.countBefore(ranked);
    top.removeAt(position);
    const promoted = reserve.best;
    if (promoted !== NO_SLOT) {
      reserve.remove(promoted, all);
      top.add(rankedAt(all, promoted));
    }
    ranking.removed(partition, position, ranked.row);
  }

  return (kind, row) => (isRetraction(kind) ? retract(row) : add(row));
}
