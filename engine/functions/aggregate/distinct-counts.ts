import { hashKey, type HashKey } from "../../types/identity";
import type { Value } from "../../types/value";

/** As many as there are bits in an integer that is held without boxing. */
export const MOST_SHARED_COUNTS = 30;
const LARGEST_SMALL = 2 ** 30 - 1;
const LEAST_BITS = 1;

/**
 * Several COUNT(DISTINCT x) of one x, each with a FILTER of its own, over rows that are never retracted. They share one
 * table, so a row costs one look-up. A mask has a bit for each of the counts.
 */
export class DistinctCounts {
  /**
   * The counts, and after them a hash table of the small integers seen: pairs of a value and the mask of the counts that
   * have it, 0 if the slot is free. With many groups time goes to cache misses, and this has a third of those of a `Map`.
   */
  cells: number[];
  private bits = LEAST_BITS;
  private used = 0;
  private others: Map<HashKey, number> | undefined = undefined;

  constructor(private readonly size: number) {
    this.cells = emptyCells(size, LEAST_BITS);
  }

  /** The different values that it keeps. */
  get kept(): number {
    return this.used + (this.others?.size ?? 0);
  }

  add(value: Value, mask: number): void {
    if (value === null || mask === 0) return;
    if (typeof value === "number" && (value & LARGEST_SMALL) === value) this.addSmall(value | 0, mask);
    else this.addOther(hashKey(value), mask);
  }

  merge({ cells, size, bits, others }: DistinctCounts): void {
    // Values come in the order of their hashes, and would pile up at the front of a smaller table.
    while (this.bits < bits) this.grow();
    for (let at = size; at < cells.length; at += 2) if (cells[at + 1] !== 0) this.addSmall(cells[at], cells[at + 1]);
    others?.forEach((mask, key) => this.addOther(key, mask));
  }

  copy(): DistinctCounts {
    const copy = new DistinctCounts(this.size);
    copy.cells = this.cells.slice();
    copy.bits = this.bits;
    copy.used = this.used;
    copy.others = this.others && new Map(this.others);
    return copy;
  }

  private addSmall(value: number, mask: number): void {
    const { cells } = this;
    const at = this.slotOf(value);
    const before = cells[at + 1];
    if ((mask & ~before) === 0) return;
    cells[at] = value;
    cells[at + 1] = before | mask;
    this.count(mask & ~before);
    if (before === 0 && 3 * ++this.used > 2 << this.bits) this.grow();
  }

  private addOther(key: HashKey, mask: number): void {
    const others = (this.others ??= new Map<HashKey, number>());
    const before = others.get(key) ?? 0;
    if ((mask & ~before) === 0) return;
    others.set(key, before | mask);
    this.count(mask & ~before);
  }

  private count(mask: number): void {
    for (let bit = 0; mask !== 0; bit++, mask >>= 1) this.cells[bit] += mask & 1;
  }

  private slotOf(value: number): number {
    const { cells, size } = this;
    let at = size + 2 * (Math.imul(value, 0x9e3779b1) >>> (32 - this.bits));
    while (cells[at + 1] !== 0 && cells[at] !== value) at = at + 2 === cells.length ? size : at + 2;
    return at;
  }

  private grow(): void {
    const { cells: old, size } = this;
    const cells = (this.cells = emptyCells(size, ++this.bits));
    for (let i = 0; i < size; i++) cells[i] = old[i];
    for (let from = size; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      const at = this.slotOf(old[from]);
      cells[at] = old[from];
      cells[at + 1] = old[from + 1];
    }
  }
}

function emptyCells(size: number, bits: number): number[] {
  return new Array<number>(size + (2 << bits)).fill(0);
}
