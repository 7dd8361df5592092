import type { HashKey } from "../../types/identity";

/**
 * A `Map` that holds its oldest entry in itself. The later columns of a key often follow from the first, and a real
 * `Map` for each lone entry would cost four times the memory and two more cache misses.
 */
export class SmallMap<T> {
  private firstKey: HashKey | undefined = undefined;
  private firstValue: T | undefined = undefined;
  private others: Map<HashKey, T> | undefined = undefined;

  get size(): number {
    return (this.firstKey === undefined ? 0 : 1) + (this.others?.size ?? 0);
  }

  get(key: HashKey): T | undefined {
    return this.isFirst(key) ? this.firstValue : this.others?.get(key);
  }

  set(key: HashKey, value: T): void {
    if (this.size === 0 || this.isFirst(key)) {
      this.firstKey = key;
      this.firstValue = value;
    } else {
      (this.others ??= new Map()).set(key, value);
    }
  }

  delete(key: HashKey): boolean {
    if (!this.isFirst(key)) return this.others?.delete(key) ?? false;
    this.firstKey = this.firstValue = undefined;
    return true;
  }

  /** In order of insertion. Entries may be deleted on the way. */
  *values(): Iterable<T> {
    if (this.firstKey !== undefined) yield this.firstValue as T;
    if (this.others !== undefined) yield* this.others.values();
  }

  private isFirst(key: HashKey): boolean {
    return key === this.firstKey || (key !== key && this.firstKey !== this.firstKey);
  }
}
