import { hashColumns, sameValue } from "../../types/identity";
import type { Row } from "../../types/value";

/** A list this short is searched from end to end, which is quicker than hashing a row. */
const SHORT = 8;

/** The `hash` of a link that no list has hashed yet. */
export const UNHASHED = -1;

/** A row in a `RowList`, with whatever its owner keeps beside it. The three links start as `undefined`. */
export interface Link<Self> {
  row: Row;
  previous: Self | undefined;
  next: Self | undefined;
  /** The next in the same slot of the index. The newest leads back to the oldest. */
  nextInSlot: Self | undefined;
  hash: number;
}

/**
 * Rows in order of arrival, any of which can be found and removed in constant time. Two rows are the same if they
 * agree in the `identity` columns. A list that is never searched is never indexed.
 */
export class RowList<T extends Link<T>> {
  size = 0;
  first: T | undefined = undefined;
  last: T | undefined = undefined;
  /** By the low bits of the hash, the newest link that has them. A `Map` would be rebuilt again and again by updates. */
  private index: (T | undefined)[] | undefined = undefined;

  constructor(private readonly identity: readonly number[]) {}

  append(link: T): void {
    link.previous = this.last;
    if (this.last === undefined) this.first = link;
    else this.last.next = link;
    this.last = link;
    this.size++;
    if (this.index === undefined) return;
    if (this.size > this.index.length) this.index = this.buildIndex();
    else this.enter(this.index, link);
  }

  /** The oldest row that is the same as this one. */
  find(row: Row): T | undefined {
    if (this.index === undefined && this.size <= SHORT) {
      let link = this.first;
      while (link !== undefined && !sameIn(this.identity, link.row, row)) link = link.next;
      return link;
    }
    const index = (this.index ??= this.buildIndex());
    const hash = hashOf(row, this.identity);
    const newest = index[hash & (index.length - 1)];
    if (newest === undefined) return undefined;
    for (let link = newest.nextInSlot as T; ; link = link.nextInSlot as T) {
      if (link.hash === hash && sameIn(this.identity, link.row, row)) return link;
      if (link === newest) return undefined;
    }
  }

  remove(link: T): void {
    const { previous, next } = link;
    if (previous === undefined) this.first = next;
    else previous.next = next;
    if (next === undefined) this.last = previous;
    else next.previous = previous;
    link.previous = link.next = undefined;
    this.size--;
    if (this.index === undefined) return;
    const slot = link.hash & (this.index.length - 1);
    let before = this.index[slot] as T;
    while (before.nextInSlot !== link) before = before.nextInSlot as T;
    before.nextInSlot = link.nextInSlot;
    link.nextInSlot = undefined;
    if (this.index[slot] === link) this.index[slot] = before === link ? undefined : before;
  }

  private buildIndex(): (T | undefined)[] {
    const index = new Array<T | undefined>(2 ** (32 - Math.clz32(this.size))).fill(undefined);
    for (let link = this.first; link !== undefined; link = link.next) this.enter(index, link);
    return index;
  }

  private enter(index: (T | undefined)[], link: T): void {
    if (link.hash === UNHASHED) link.hash = hashOf(link.row, this.identity);
    const slot = link.hash & (index.length - 1);
    const newest = index[slot] ?? link;
    link.nextInSlot = newest === link ? link : newest.nextInSlot;
    newest.nextInSlot = link;
    index[slot] = link;
  }
}

/** Whether two rows agree in these columns. */
export function sameIn(columns: readonly number[], a: Row, b: Row): boolean {
  for (let i = 0; i < columns.length; i++) {
    const column = columns[i];
    if (a[column] !== b[column] && !sameValue(a[column], b[column])) return false;
  }
  return true;
}

/** Thirty bits, which a field holds without boxing. */
export function hashOf(row: Row, columns: readonly number[]): number {
  return hashColumns(row, columns) >>> 2;
}
