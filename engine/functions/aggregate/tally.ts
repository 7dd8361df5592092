import { hashKey, type HashKey } from "../../types/identity";
import type { Value } from "../../types/value";

/** How many copies there are of each value. A count is negative while a retraction waits for its row. */
export class Tally {
  private readonly counts = new Map<HashKey, number>();
  /** Bytes and collections, by hash key. Any other value is its own key. */
  private originals: Map<HashKey, Value> | undefined = undefined;

  get size(): number {
    return this.counts.size;
  }

  has(value: Value): boolean {
    return this.counts.has(hashKey(value));
  }

  /** Returns the count as it was before. */
  change(value: Value, by: number): number {
    const key = hashKey(value);
    const before = this.counts.get(key) ?? 0;
    if (before + by === 0) {
      this.counts.delete(key);
      this.originals?.delete(key);
    } else {
      this.counts.set(key, before + by);
      if (before === 0 && typeof value === "object" && value !== null) (this.originals ??= new Map()).set(key, value);
    }
    return before;
  }

  addAll(other: Tally): this {
    other.forEach((value, count) => this.change(value, count));
    return this;
  }

  /** In order of arrival. */
  forEach(visit: (value: Value, count: number) => void): void {
    this.counts.forEach((count, key) => visit(this.originals?.get(key) ?? key, count));
  }
}
