import type { OverNode } from "../../../../planner/temporal/nodes";
import { INSERT, type Row, type RowKind } from "../../../../types/value";
import type { Operator, OperatorContext } from "../../../operator";
import type { Entry } from "../../../state/entry";
import { TimeQueue } from "../../../state/time-queue";
import { fieldsAt } from "../../rows";
import { growsWithKeys } from "../../unbounded";
import { Fifo } from "../fifo";
import { holdRows, popEarliest } from "../held-rows";
import { TimeDomain } from "../time-domain";
import { RunningCalls, type Running } from "./running-calls";

interface Partition {
  readonly running: Running;
  /** The rows in a bounded frame, and their times. */
  readonly rows: Fifo<Row>;
  readonly times: Fifo<number>;
  firstTime: number;
  /** The time of its last row or timer, as in Flink. A bounded frame takes no more rows of this time or before. */
  reached: number;
  /** When all that a bounded RANGE frame holds will be out of reach. */
  forgetAt: number;
}

/** OVER in order of event time or processing time, with a frame that ends at the current row. */
export function timeOver(node: OverNode, context: OperatorContext): Operator {
  const { partitionBy: keyColumns, orderBy, frame } = node.window;
  const { state, trace } = context;
  const timeColumn = node.order === "rowtime" ? orderBy[0].column : undefined;
  const domain = new TimeDomain(context, timeColumn === undefined);
  const bounded = frame.start !== -Infinity;
  const boundedByTime = bounded && frame.unit === "range";
  const reach = -frame.start;
  const calls = new RunningCalls(node, context);
  const keyFields = fieldsAt(node.fields, keyColumns);
  const partitions = state.keyed<Partition>("frames", {
    keyFields,
    ttl: boundedByTime ? 0 : node.ttl,
    rows: (partition) => Math.max(1, partition.rows.size, calls.kept(partition.running)),
  });
  const held = holdRows<Row>(state, { fields: node.fields, keyColumns, rowOf: (row) => row });
  const cleanups = state.cell(new TimeQueue<Entry<Partition>>());
  const send = (result: Row): void => context.emit(INSERT, result);

  function partitionOf(row: Row): Entry<Partition> {
    return (
      partitions.find(row, keyColumns) ??
      partitions.add(row, keyColumns, {
        running: calls.start(),
        rows: new Fifo(),
        times: new Fifo(),
        firstTime: Infinity,
        reached: -Infinity,
        forgetAt: -Infinity,
      })
    );
  }

  function handle(_kind: RowKind, row: Row): void {
    const time = domain.timeOf(row, timeColumn);
    // Only a frame measured in time makes peers of the rows that arrive in one millisecond.
    if (domain.processingTime && !boundedByTime) return pass(partitionOf(row), [row], time);
    const entry = bounded ? partitionOf(row) : undefined;
    if (entry === undefined ? domain.isLate(time) : time <= entry.value.reached) return context.dropLate();
    held.value.push(time, row);
    domain.expect(time);
    if (entry !== undefined && boundedByTime && entry.value.forgetAt <= time + reach) {
      // Half a frame of slack, so that not every row sets a timer.
      entry.value.forgetAt = time + Math.floor(reach * 1.5) + 1;
      cleanups.value.push(entry.value.forgetAt, entry);
    }
  }

  function advance(progress: number): void {
    while (held.value.hasDue(progress)) {
      const time = held.value.earliest;
      const rows = popEarliest(held.value);
      if (rows.length === 1) pass(partitionOf(rows[0]), rows, time);
      else if (frame.unit === "rows") for (const row of rows) pass(partitionOf(row), [row], time);
      else for (const [entry, peers] of byPartition(rows)) pass(entry, peers, time);
    }
    while (cleanups.value.hasDue(progress)) {
      const time = cleanups.value.earliest;
      const entry = cleanups.value.pop();
      if (entry.value.forgetAt === time) partitions.remove(entry);
      else entry.value.reached = Math.max(entry.value.reached, time);
    }
  }

  function byPartition(rows: readonly Row[]): Map<Entry<Partition>, Row[]> {
    const groups = new Map<Entry<Partition>, Row[]>();
    for (const row of rows) {
      const entry = partitionOf(row);
      const peers = groups.get(entry);
      if (peers === undefined) groups.set(entry, [row]);
      else peers.push(row);
    }
    return groups;
  }

  function pass(entry: Entry<Partition>, peers: readonly Row[], time: number): void {
    const partition = entry.value;
    const { running, rows, times } = partition;
    partitions.touch(entry);
    partition.reached = time;
    partition.firstTime = Math.min(partition.firstTime, time);
    if (bounded) {
      while (boundedByTime ? rows.size > 0 && times.at(0) < time - reach : rows.size > reach) {
        times.drop(1);
        calls.retract(running, rows.shift());
      }
      for (const row of peers) {
        rows.push(row);
        times.push(time);
      }
    }
    if (trace === undefined) return calls.pass(running, peers, send);
    const start = boundedByTime ? time - reach : bounded ? times.at(0) : partition.firstTime;
    calls.pass(running, peers, (result) => {
      trace.relate({ kind: "frame", key: entry.key, anchor: time, range: { start, end: time } });
      send(result);
    });
  }

  const operator = domain.orderingOperator({
    kind: "over",
    inputs: [{ handle, timeColumn, keyColumns }],
    earliest: () => Math.min(held.value.earliest, cleanups.value.earliest),
    firstRelease: () => held.value.earliest,
    advance,
  });
  if (boundedByTime) return operator;
  return { ...operator, unboundedState: growsWithKeys("a frame", keyFields, node.ttl, "bound it by a RANGE of time") };
}
