import type { OverNode } from "../../../../planner/temporal/nodes";
import { sameRow, sameValue } from "../../../../types/identity";
import { DELETE, isRetraction, UPDATE_AFTER, type Row, type RowKind } from "../../../../types/value";
import type { Operator, OperatorContext } from "../../../operator";
import { fieldsAt, rowComparator, stableColumns } from "../../rows";
import { TTL_ADVICE } from "../../unbounded";
import { updateSender } from "../../updates";
import { RunningCalls, type Running } from "./running-calls";

interface Entry {
  readonly row: Row;
  /** Absent until the row has been sent. */
  result: Row | undefined;
}

interface Partition {
  /** In sort order, and in order of arrival among equals. */
  readonly entries: Entry[];
  /** The calls after the last entry. */
  running: Running;
}

/** OVER on a stream in order of an ordinary column. A row may land anywhere, and updates the rows after it. */
export function valueOver(node: OverNode, context: OperatorContext): Operator {
  const { partitionBy, orderBy, frame } = node.window;
  const { emit } = context;
  const update = updateSender(node.changelog, emit);
  const stable = stableColumns(node.inputs[0].fields);
  const compare = rowComparator(orderBy, node.fields);
  const arePeers = (a: Row, b: Row): boolean => frame.unit === "range" && compare(a, b) === 0;
  const calls = new RunningCalls(node, context);
  const partitions = context.state.keyed<Partition>("rows in order", {
    keyFields: fieldsAt(node.fields, partitionBy),
    ttl: node.ttl,
    rows: (partition) => partition.entries.length,
  });

  function add(kind: RowKind, row: Row): void {
    const entry =
      partitions.find(row, partitionBy) ?? partitions.add(row, partitionBy, { entries: [], running: calls.start() });
    partitions.touch(entry);
    const { entries } = entry.value;
    let place = entries.length;
    while (place > 0 && compare(entries[place - 1].row, row) > 0) place--;
    const extendsOrder = place === entries.length && (place === 0 || !arePeers(entries[place - 1].row, row));
    entries.splice(place, 0, { row, result: undefined });
    const from = extendsOrder ? place : 0;
    resultsFrom(entry.value, from).forEach((result, i) => settle(entries[from + i], result, kind));
  }

  function remove(row: Row): void {
    const entry = partitions.find(row, partitionBy);
    const place = entry?.value.entries.findIndex((held) => stable.every((i) => sameValue(held.row[i], row[i]))) ?? -1;
    if (entry === undefined || place === -1) return;
    const { entries } = entry.value;
    const [{ result }] = entries.splice(place, 1);
    const results = resultsFrom(entry.value, 0);
    for (let i = 0; i <= entries.length; i++) {
      if (i === place) emit(DELETE, result as Row);
      if (i < entries.length) settle(entries[i], results[i], UPDATE_AFTER);
    }
    partitions.touch(entry);
    if (entries.length === 0) partitions.remove(entry);
  }

  /** `from` is 0, or the first entry that `running` has not passed. */
  function resultsFrom(partition: Partition, from: number): Row[] {
    const { entries } = partition;
    if (from === 0) partition.running = calls.start();
    const results: Row[] = [];
    const gather = (result: Row): void => void results.push(result);
    for (let next = from; next < entries.length;) {
      const peers = [entries[next++].row];
      while (next < entries.length && arePeers(peers[0], entries[next].row)) peers.push(entries[next++].row);
      calls.pass(partition.running, peers, gather);
    }
    return results;
  }

  function settle(entry: Entry, result: Row, kindIfNew: RowKind): void {
    const before = entry.result;
    entry.result = result;
    if (before === undefined) emit(kindIfNew, result);
    else if (!sameRow(before, result)) update(before, result);
  }

  return {
    inputs: [(kind, row) => (isRetraction(kind) ? remove(row) : add(kind, row))],
    unboundedState: node.ttl > 0 ? undefined : `It keeps every row. ${TTL_ADVICE}, or order by a time attribute.`,
  };
}
