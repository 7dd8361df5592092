import type { Row } from "../../types/value";
import { Entry } from "./entry";
import { firstColumns, pickColumns, RowMap } from "./row-map";
import { entriesBytes, longestCopyOf, saveEntries, type ValueTraits } from "./saved-entries";
import { SelfSaving, type Saved } from "./self-saving";
import type { StateCell } from "./store";
import type { TimeQueue } from "./time-queue";

export interface Expiry<T> {
  readonly ttl: number;
  readonly queue: StateCell<TimeQueue<Entry<T>>>;
  now(): number;
}

/** One value per key. With a TTL, an entry lasts that long after its last write, as in Flink; reading does not help. */
export class KeyedState<T> extends SelfSaving {
  /** Pass these as `columns` to look up a row that is itself a key. */
  readonly keyColumns: readonly number[];
  private readonly byKey: RowMap<Entry<T>>;
  /** Keys added since it was last saved. */
  private added = 0;

  constructor(
    width: number,
    private readonly traits: ValueTraits<T>,
    private readonly expiry?: Expiry<T>,
  ) {
    super();
    this.keyColumns = firstColumns(width);
    this.byKey = new RowMap(width);
  }

  get size(): number {
    this.expire();
    return this.byKey.size;
  }

  find(row: Row, columns: readonly number[]): Entry<T> | undefined {
    if (this.expiry !== undefined) this.expire();
    return this.byKey.get(row, columns);
  }

  /** Adds an entry for a key that has none. */
  add(row: Row, columns: readonly number[], value: T): Entry<T> {
    const entry = new Entry(pickColumns(row, columns), value);
    this.byKey.set(row, columns, entry);
    this.added++;
    if (this.expiry !== undefined) {
      this.touch(entry);
      this.expiry.queue.value.push(entry.expiresAt, entry);
    }
    return entry;
  }

  /** Call after writing to an entry, to restart its TTL. */
  touch(entry: Entry<T>): void {
    if (this.expiry !== undefined) entry.expiresAt = this.expiry.now() + this.expiry.ttl;
  }

  remove(entry: Entry<T>): void {
    this.byKey.delete(entry.key, this.keyColumns);
  }

  entries(): Iterable<Entry<T>> {
    this.expire();
    return this.byKey.values();
  }

  override bytes(): number {
    return entriesBytes(this.byKey.values(), this.byKey.size, this.traits);
  }

  longestCopy(): number {
    return longestCopyOf(this.byKey.values(), this.traits);
  }

  save(): Saved {
    const entries = [...this.byKey.values()];
    const { added } = this;
    this.added = 0;
    return saveEntries(entries, added, this.traits, () => {
      this.byKey.clear();
      for (const entry of entries) this.byKey.set(entry.key, this.keyColumns, entry);
    });
  }

  private expire(): void {
    if (this.expiry === undefined) return;
    const now = this.expiry.now();
    const queue = this.expiry.queue.value;
    while (queue.hasDue(now)) {
      const entry = queue.pop();
      if (this.byKey.get(entry.key, this.keyColumns) !== entry) continue;
      if (entry.expiresAt <= now) this.remove(entry);
      else queue.push(entry.expiresAt, entry);
    }
  }
}
