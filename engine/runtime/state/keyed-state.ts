import type { Row } from "../../types/value";
import { firstColumns, pickColumns, RowMap } from "./row-map";
import type { StateCell } from "./store";
import { TimeQueue } from "./time-queue";

export interface KeyedEntry<T> {
  readonly key: Row;
  value: T;
  /** The clock time at which the entry is dropped. Without a TTL it stays 0, which takes no memory of its own. */
  expiresAt: number;
}

export interface KeyedData<T> {
  readonly entries: RowMap<KeyedEntry<T>>;
  readonly expiries: TimeQueue<KeyedEntry<T>>;
}

export interface Expiry {
  readonly ttl: number;
  now(): number;
}

export function emptyKeyedData<T>(width: number): KeyedData<T> {
  return { entries: new RowMap(width), expiries: new TimeQueue() };
}

/** One value per key. With a TTL, an entry lasts that long after its last write, as in Flink; reading does not help. */
export class KeyedState<T> {
  /** Pass these as `columns` to look up a row that is itself a key. */
  readonly keyColumns: readonly number[];

  constructor(
    private readonly data: StateCell<KeyedData<T>>,
    width: number,
    private readonly expiry?: Expiry,
  ) {
    this.keyColumns = firstColumns(width);
  }

  get size(): number {
    this.expire();
    return this.data.value.entries.size;
  }

  find(row: Row, columns: readonly number[]): KeyedEntry<T> | undefined {
    if (this.expiry !== undefined) this.expire();
    return this.data.value.entries.get(row, columns);
  }

  /** Adds an entry for a key that has none. */
  add(row: Row, columns: readonly number[], value: T): KeyedEntry<T> {
    const entry = { key: pickColumns(row, columns), value, expiresAt: 0 };
    this.data.value.entries.set(row, columns, entry);
    if (this.expiry !== undefined) {
      this.touch(entry);
      this.data.value.expiries.push(entry.expiresAt, entry);
    }
    return entry;
  }

  /** Call after writing to an entry, to restart its TTL. */
  touch(entry: KeyedEntry<T>): void {
    if (this.expiry !== undefined) entry.expiresAt = this.expiry.now() + this.expiry.ttl;
  }

  remove(entry: KeyedEntry<T>): void {
    this.data.value.entries.delete(entry.key, this.keyColumns);
  }

  entries(): Iterable<KeyedEntry<T>> {
    this.expire();
    return this.data.value.entries.values();
  }

  private expire(): void {
    if (this.expiry === undefined) return;
    const now = this.expiry.now();
    const { entries, expiries } = this.data.value;
    while (expiries.hasDue(now)) {
      const entry = expiries.pop();
      if (entries.get(entry.key, this.keyColumns) !== entry) continue;
      if (entry.expiresAt <= now) this.remove(entry);
      else expiries.push(entry.expiresAt, entry);
    }
  }
}
