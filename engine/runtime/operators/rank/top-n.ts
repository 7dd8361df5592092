import type { RankNode } from "../../../planner/physical/relational";
import { SortedList } from "../../../types/sorted-list";
import { INSERT, isRetraction, type Row } from "../../../types/value";
import type { Operator, OperatorContext, RowHandler } from "../../operator";
import type { KeyedState } from "../../state/keyed-state";
import { RowList, sameIn, type Link } from "../../state/row-list";
import { fieldsAt, rowComparator, stableColumns } from "../rows";
import { growsWithKeys, TTL_ADVICE } from "../unbounded";
import { rankEnd, Ranking, type Partition, type PartitionView, type Ranked } from "./ranking";

type Compare = (a: Row, b: Row) => number;

/** A row that can be looked up again. `arrival` breaks ties, which gives it a place of its own in the order. */
interface Findable extends Link<Findable> {
  readonly arrival: number;
}

interface FindablePartition extends Partition<Findable> {
  readonly lookup: RowList<Findable>;
  arrivals: number;
}

/** Top-N on a stream, by one of Flink's strategies. Rows that tie rank in order of arrival. */
export function topN(node: RankNode, context: OperatorContext): Operator {
  const { fields } = node.inputs[0];
  const compare = rowComparator(node.orderBy, fields);
  const { strategy, range, ttl } = node;
  if (strategy.kind === "retract") {
    const why = `Its input retracts rows, so it keeps all of them: any may yet reach the top. ${TTL_ADVICE}.`;
    return { inputs: [retracting(node, compare, context)], unboundedState: ttl > 0 ? undefined : why };
  }
  const unboundedState = growsWithKeys("the top rows", fieldsAt(fields, node.partitionBy), ttl, "rank within a window");
  if (range.start === 1 && range.end === 1) return { inputs: [topOne(node, compare, context)], unboundedState };
  if (strategy.kind === "append") return { inputs: [appending(node, compare, context)], unboundedState };
  return { inputs: [improving(node, strategy.key, compare, context)], unboundedState };
}

export function partitionState<P extends PartitionView>(node: RankNode, { state }: OperatorContext): KeyedState<P> {
  const keyFields = fieldsAt(node.inputs[0].fields, node.partitionBy);
  return state.keyed<P>("ranked rows", { keyFields, ttl: node.ttl, rows: (partition) => partition.rows.size });
}

export function hasRoomFor(row: Row, { rows, end }: PartitionView, compare: Compare): boolean {
  return rows.size < end || (end > 0 && compare(row, rows.at(end - 1).row) < 0);
}

function topOne(node: RankNode, compare: Compare, { state, emit }: OperatorContext): RowHandler {
  const { partitionBy, strategy, ttl } = node;
  const { fields } = node.inputs[0];
  const leaders = state.keyed<Row>("top rows", { keyFields: fieldsAt(fields, partitionBy), ttl });
  const ranking = new Ranking(node, emit);
  const columns = stableColumns(fields);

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

/** The input only inserts, so a row that has fallen out of the range can be forgotten. */
function appending(node: RankNode, compare: Compare, context: OperatorContext): RowHandler {
  const { partitionBy } = node;
  const partitions = partitionState<Partition>(node, context);
  const ranking = new Ranking(node, context.emit);
  const order = (a: Ranked, b: Ranked): number => compare(a.row, b.row);

  return (_kind, row) => {
    const entry =
      partitions.find(row, partitionBy) ??
      partitions.add(row, partitionBy, { rows: new SortedList(order), end: rankEnd(node, row) });
    const partition = entry.value;
    if (!hasRoomFor(row, partition, compare)) return;
    partitions.touch(entry);
    ranking.added(partition, partition.rows.add({ row }));
    if (partition.rows.size > partition.end) partition.rows.removeAt(partition.end);
  };
}

function partitionMaker(
  node: RankNode,
  identity: readonly number[],
  compare: Compare,
): (row: Row) => FindablePartition {
  const order = (a: Findable, b: Findable): number => compare(a.row, b.row) || a.arrival - b.arrival;
  return (row) => ({
    rows: new SortedList(order),
    end: rankEnd(node, row),
    lookup: new RowList(identity),
    arrivals: 0,
  });
}

/** Returns the row's position. */
function insert(partition: FindablePartition, row: Row): number {
  const findable = { row, previous: undefined, next: undefined, arrival: partition.arrivals++ };
  partition.lookup.append(findable);
  return partition.rows.add(findable);
}

function removeAt(partition: FindablePartition, position: number): void {
  partition.lookup.remove(partition.rows.removeAt(position));
}

/** The input upserts by `key`, and rows only ever move up. One that has fallen out can come back only as an upsert. */
function improving(node: RankNode, key: readonly number[], compare: Compare, context: OperatorContext): RowHandler {
  const { partitionBy } = node;
  const partitions = partitionState<FindablePartition>(node, context);
  const newPartition = partitionMaker(node, Object.freeze([...key]), compare);
  const ranking = new Ranking(node, context.emit);

  function update(partition: FindablePartition, known: Findable, row: Row): void {
    const old = known.row;
    const from = partition.rows.countBefore(known);
    if (compare(row, old) === 0) {
      known.row = row;
      ranking.replaced(old, row, from);
    } else {
      removeAt(partition, from);
      ranking.moved(partition, old, from, insert(partition, row));
    }
  }

  return (kind, row) => {
    if (isRetraction(kind)) return;
    const entry = partitions.find(row, partitionBy) ?? partitions.add(row, partitionBy, newPartition(row));
    const partition = entry.value;
    const known = partition.lookup.find(row);
    if (known !== undefined) {
      update(partition, known, row);
    } else if (hasRoomFor(row, partition, compare)) {
      ranking.added(partition, insert(partition, row));
      if (partition.rows.size > partition.end) removeAt(partition, partition.end);
    } else return;
    partitions.touch(entry);
  };
}

/** Any row may be retracted, so all are kept. The retraction of a row that is not held is ignored. */
function retracting(node: RankNode, compare: Compare, context: OperatorContext): RowHandler {
  const { partitionBy } = node;
  const partitions = partitionState<FindablePartition>(node, context);
  const newPartition = partitionMaker(node, stableColumns(node.inputs[0].fields), compare);
  const ranking = new Ranking(node, context.emit);

  return (kind, row) => {
    let entry = partitions.find(row, partitionBy);
    if (!isRetraction(kind)) {
      entry ??= partitions.add(row, partitionBy, newPartition(row));
      partitions.touch(entry);
      return ranking.added(entry.value, insert(entry.value, row));
    }
    const known = entry?.value.lookup.find(row);
    if (entry === undefined || known === undefined) return;
    const partition = entry.value;
    const position = partition.rows.countBefore(known);
    removeAt(partition, position);
    if (partition.rows.size === 0) partitions.remove(entry);
    else partitions.touch(entry);
    ranking.removed(partition, position, known.row);
  };
}
