import { SortedList } from "../../../../types/sorted-list";
import type { TemporalJoinNode } from "../../../../planner/temporal/nodes";
import { isRetraction, type Row, type RowKind } from "../../../../types/value";
import type { Operator, OperatorContext } from "../../../operator";
import type { Entry } from "../../../state/entry";
import { pickColumns } from "../../../state/row-map";
import { TimeQueue } from "../../../state/time-queue";
import { fieldsAt } from "../../rows";
import { growsWithKeys } from "../../unbounded";
import { holdRows } from "../held-rows";
import { eventTime, TimeDomain } from "../time-domain";
import { Joiner } from "./joiner";

/** What a key holds from `time` until the next version. A delete leaves it without a row. */
interface Version {
  time: number;
  row: Row | undefined;
}

interface Waiting {
  readonly kind: RowKind;
  readonly row: Row;
  readonly arrival: number;
}

const byTime = (a: Version, b: Version): number => a.time - b.time;

/** Holds each left row until the watermark shows that all versions up to its time are known, then joins it. */
export function temporalJoin(node: TemporalJoinNode, context: OperatorContext): Operator {
  const { leftKeys, rightKeys } = node;
  const [leftTime, rightTime] = node.timeColumns;
  const { state, trace } = context;
  const joiner = new Joiner(node, context);
  const waiting = holdRows<Waiting>(state, {
    fields: node.inputs[0].fields,
    keyColumns: leftKeys,
    rowOf: (item) => item.row,
  });
  const arrivals = state.cell(0);
  const keyFields = fieldsAt(node.inputs[1].fields, rightKeys);
  const keys = state.keyed<SortedList<Version>>("versions", {
    keyFields,
    ttl: node.ttl,
    rows: (versions) => versions.size,
  });
  // When the watermark reaches a version, the earlier ones of its key can go.
  const superseding = state.cell(new TimeQueue<Entry<SortedList<Version>>>());
  const probe: Version = { time: 0, row: undefined };

  function handleLeft(kind: RowKind, row: Row): void {
    waiting.value.push(eventTime(row, leftTime), { kind, row, arrival: arrivals.value++ });
  }

  function handleRight(kind: RowKind, row: Row): void {
    const version = { time: eventTime(row, rightTime), row: isRetraction(kind) ? undefined : row };
    const entry = keys.find(row, rightKeys) ?? keys.add(row, rightKeys, new SortedList(byTime));
    keys.touch(entry);
    entry.value.remove(version);
    entry.value.add(version);
    superseding.value.push(version.time, entry);
  }

  function advance(watermark: number): void {
    const due: Waiting[] = [];
    while (waiting.value.hasDue(watermark)) due.push(waiting.value.pop());
    // In order of arrival, which keeps the changes of an updating left side in their order.
    for (const item of due.sort((a, b) => a.arrival - b.arrival)) join(item);
    while (superseding.value.hasDue(watermark)) dropOldVersions(superseding.value.pop(), watermark);
  }

  function join({ kind, row }: Waiting): void {
    const time = eventTime(row, leftTime);
    const versions = keys.find(row, leftKeys)?.value;
    probe.time = time;
    const known = versions?.countThrough(probe) ?? 0;
    const version = known > 0 ? versions?.at(known - 1) : undefined;
    const right = version?.row !== undefined && joiner.matches(row, version.row) ? version.row : undefined;
    if (right === undefined && !joiner.keepsUnmatched[0]) return;
    if (trace !== undefined && version !== undefined) {
      const range = { start: version.time, end: time };
      trace.relate({ kind: "version", key: pickColumns(row, leftKeys), anchor: time, range });
    }
    joiner.send(row, right, kind);
  }

  function dropOldVersions(entry: Entry<SortedList<Version>>, watermark: number): void {
    const versions = entry.value;
    while (versions.size > 1 && versions.at(1).time <= watermark) versions.removeAt(0);
    const deleted = versions.size === 1 && versions.at(0).row === undefined && versions.at(0).time <= watermark;
    if (deleted && keys.find(entry.key, keys.keyColumns) === entry) keys.remove(entry);
  }

  const operator = new TimeDomain(context, false).operator({
    kind: "temporal-join",
    inputs: [
      { handle: handleLeft, timeColumn: leftTime, keyColumns: leftKeys },
      { handle: handleRight, timeColumn: rightTime, keyColumns: rightKeys },
    ],
    earliest: () => waiting.value.earliest,
    advance,
  });
  return { ...operator, unboundedState: growsWithKeys("the latest version", keyFields, node.ttl) };
}
