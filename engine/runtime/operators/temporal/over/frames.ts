import type { Field } from "../../../../planner/field";
import type { OverWindow } from "../../../../planner/temporal/terms";
import { isTimestamp } from "../../../../types/predicates";
import { millisOf } from "../../../../types/timestamp";
import type { Integer, Row } from "../../../../types/value";

/** A whole partition in sort order. A row's peers are at the positions from `firstPeer` up to `pastPeers`. */
export interface SortedPartition {
  readonly rows: readonly Row[];
  readonly firstPeer: readonly number[];
  readonly pastPeers: readonly number[];
}

export function findPeers(rows: readonly Row[], compare: (a: Row, b: Row) => number): SortedPartition {
  const firstPeer = new Array<number>(rows.length);
  const pastPeers = new Array<number>(rows.length);
  for (let first = 0, past = 1; first < rows.length; first = past++) {
    while (past < rows.length && compare(rows[first], rows[past]) === 0) past++;
    firstPeer.fill(first, first, past);
    pastPeers.fill(past, first, past);
  }
  return { rows, firstPeer, pastPeers };
}

/** For each row, the position of the first row of its frame, or of the first row past it. Neither ever goes back. */
export function frameEdges(
  partition: SortedPartition,
  edge: "start" | "end",
  { frame, orderBy }: OverWindow,
  fields: readonly Field[],
): readonly number[] {
  const { rows } = partition;
  const bound = frame[edge];
  if (frame.unit === "rows" || !Number.isFinite(bound)) {
    const shift = edge === "start" ? bound : bound + 1;
    return rows.map((_, i) => Math.max(0, Math.min(rows.length, i + shift)));
  }
  const peers = edge === "start" ? partition.firstPeer : partition.pastPeers;
  if (bound === 0) return peers;
  const { column, descending, nullsFirst } = orderBy[0];
  const timestamps = isTimestamp(fields[column].type);
  const keys = rows.map(({ [column]: key }) => (timestamps && key !== null ? millisOf(key as Integer) : key));
  let position = 0;
  return keys.map((key, i) => {
    // NULL is no distance from any value, so it has only its peers within reach.
    if (key === null) return peers[i];
    for (; position < keys.length; position++) {
      const other = keys[position] as Integer | null;
      let distance = nullsFirst ? -Infinity : Infinity;
      if (other !== null) distance = difference(other, key as Integer) * (descending ? -1 : 1);
      if (edge === "start" ? distance >= bound : distance > bound) break;
    }
    return position;
  });
}

function difference(a: Integer, b: Integer): number {
  return typeof a === "number" && typeof b === "number" ? a - b : Number(BigInt(a) - BigInt(b));
}
