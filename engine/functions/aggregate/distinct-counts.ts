import { hashKey, type HashKey } from "../../types/identity";
import type { Value } from "../../types/value";

/** As many as there are bits in an integer that a `Map` holds without boxing. */
export const MOST_SHARED_COUNTS = 30;

/**
 * Several COUNT(DISTINCT x) of one x, each with a FILTER of its own, over rows that are never retracted. They share one
 * map, so a row costs one look-up. A mask has a bit for each of the counts.
 */
export class DistinctCounts {
  readonly counts: number[];
  private readonly countedBy = new Map<HashKey, number>();

  constructor(size: number) {
    this.counts = new Array<number>(size).fill(0);
  }

  add(value: Value, mask: number): void {
    if (value !== null && mask !== 0) this.count(hashKey(value), mask);
  }

  merge(later: DistinctCounts): void {
    later.countedBy.forEach((mask, key) => this.count(key, mask));
  }

  private count(key: HashKey, mask: number): void {
    const before = this.countedBy.get(key) ?? 0;
    let fresh = mask & ~before;
    if (fresh === 0) return;
    this.countedBy.set(key, before | mask);
    for (let bit = 0; fresh !== 0; bit++, fresh >>= 1) this.counts[bit] += fresh & 1;
  }
}
