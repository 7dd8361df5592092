import type { OffsetCall, OverCall } from "../../../../planner/temporal/terms";
import type { Value } from "../../../../types/value";
import type { SortedPartition } from "./frames";
import { distanceOf } from "./running-calls";

/** The value for each row of a call that goes by position in the partition rather than by frame. */
export function positionalValues(call: Exclude<OverCall, { kind: "aggregate" }>, partition: SortedPartition): Value[] {
  const { rows, firstPeer, pastPeers } = partition;
  if (call.kind === "offset") return offsetValues(call, partition);
  if (call.kind === "ntile") return rows.map((_, i) => bucketOf(i, rows.length, call.buckets));
  switch (call.function) {
    case "ROW_NUMBER":
      return rows.map((_, i) => i + 1);
    case "RANK":
      return firstPeer.map((first) => first + 1);
    case "DENSE_RANK": {
      let groups = 0;
      return firstPeer.map((first, i) => (first === i ? ++groups : groups));
    }
    case "PERCENT_RANK":
      return firstPeer.map((first) => (first === 0 ? 0 : first / (rows.length - 1)));
    case "CUME_DIST":
      return pastPeers.map((past) => past / rows.length);
  }
}

/** The first buckets take one row more each, until the rest divide evenly. */
function bucketOf(position: number, rows: number, buckets: number): number {
  const size = Math.floor(rows / buckets);
  const larger = rows % buckets;
  const inLarger = larger * (size + 1);
  return 1 + Math.floor(position < inLarger ? position / (size + 1) : larger + (position - inLarger) / size);
}

function offsetValues(call: OffsetCall, { rows }: SortedPartition): Value[] {
  const counts = (value: Value): boolean => value !== null || !call.ignoreNulls;
  const values = rows.map((row) => row[call.value]).filter(counts);
  let passed = 0;
  return rows.map((row) => {
    const before = passed;
    if (counts(row[call.value])) passed++;
    const distance = distanceOf(call, row);
    if (distance === 0) return row[call.value];
    const step = distance === null ? Infinity : call.function === "LEAD" ? distance : -distance;
    const target = step < 0 ? before + step : passed - 1 + step;
    if (target >= 0 && target < values.length) return values[target];
    return call.fallback === undefined ? null : row[call.fallback];
  });
}
