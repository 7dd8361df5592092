import { hashKey, type HashKey } from "../../types/identity";
import type { Row } from "../../types/value";
import { SmallMap } from "./small-map";

type Level = Map<HashKey, unknown> | SmallMap<unknown>;

/**
 * A hash map whose key is some columns of a row, held as one nested map per column. Every call names the columns, so
 * no key is built to look a row up, and both sides of a join can use one map.
 */
export class RowMap<T> {
  size = 0;
  private readonly root = new Map<HashKey, unknown>();

  constructor(private readonly width: number) {}

  get(row: Row, columns: readonly number[]): T | undefined {
    if (this.width === 0) return this.root.get(null) as T | undefined;
    let found = this.root.get(hashKey(row[columns[0]]));
    for (let i = 1; i < this.width && found !== undefined; i++) found = (found as Level).get(hashKey(row[columns[i]]));
    return found as T | undefined;
  }

  set(row: Row, columns: readonly number[], value: T): void {
    let level: Level = this.root;
    for (let i = 0; i < this.width - 1; i++) {
      const key = hashKey(row[columns[i]]);
      let next = level.get(key) as Level | undefined;
      if (next === undefined) level.set(key, (next = new SmallMap()));
      level = next;
    }
    const before = level.size;
    level.set(this.width === 0 ? null : hashKey(row[columns[this.width - 1]]), value);
    this.size += level.size - before;
  }

  delete(row: Row, columns: readonly number[]): void {
    if (this.deleteFrom(this.root, row, columns, 0)) this.size--;
  }

  clear(): void {
    this.root.clear();
    this.size = 0;
  }

  /** In order of first insertion, column by column. Entries may be deleted on the way. */
  values(): Iterable<T> {
    return leaves<T>(this.root, this.width);
  }

  private deleteFrom(level: Level, row: Row, columns: readonly number[], depth: number): boolean {
    const key = this.width === 0 ? null : hashKey(row[columns[depth]]);
    if (depth >= this.width - 1) return level.delete(key);
    const next = level.get(key) as Level | undefined;
    if (next === undefined || !this.deleteFrom(next, row, columns, depth + 1)) return false;
    if (next.size === 0) level.delete(key);
    return true;
  }
}

function leaves<T>(level: Level, depth: number): Iterable<T> {
  return depth <= 1 ? (level.values() as Iterable<T>) : nestedLeaves(level, depth);
}

function* nestedLeaves<T>(level: Level, depth: number): Iterable<T> {
  for (const next of level.values()) yield* leaves<T>(next as Level, depth - 1);
}

/** The columns 0 to `count` - 1: how to name a row that is itself a key. */
export function firstColumns(count: number): readonly number[] {
  return Object.freeze(Array.from({ length: count }, (_, i) => i));
}

export function pickColumns(row: Row, columns: readonly number[]): Row {
  // A slice has the layout of the row, which `map` would not keep: see `makeRow`.
  const picked = row.slice(0, columns.length);
  for (let i = 0; i < columns.length; i++) picked[i] = row[columns[i]];
  return picked;
}
