import { hashColumns, sameValue } from "../../types/identity";
import type { Row } from "../../types/value";

/** A list this short is searched from end to end, which is quicker than hashing a row. */
const SHORT = 8;

/** A row in a `RowList`, with whatever its owner keeps beside it. Both links start as `undefined`. */
export interface Link<Self> {
  row: Row;
  previous: Self | undefined;
  next: Self | undefined;
}

/** By hash: the one row that has it, or all that do, oldest first. */
type Index<T> = Map<number, T | T[]>;

/**
 * Rows in order of arrival, any of which can be found and removed in constant time. Two rows are the same if they
 * agree in the `identity` columns. A list that is never searched is never indexed.
 */
export class RowList<T extends Link<T>> {
  size = 0;
  first: T | undefined = undefined;
  last: T | undefined = undefined;
  private index: Index<T> | undefined = undefined;

  constructor(private readonly identity: readonly number[]) {}

  append(link: T): void {
    link.previous = this.last;
    if (this.last === undefined) this.first = link;
    else this.last.next = link;
    this.last = link;
    this.size++;
    if (this.index !== undefined) this.enter(this.index, link);
  }

  /** The oldest row that is the same as this one. */
  find(row: Row): T | undefined {
    if (this.index === undefined && this.size <= SHORT) {
      let link = this.first;
      while (link !== undefined && !sameIn(this.identity, link.row, row)) link = link.next;
      return link;
    }
    const candidates = (this.index ??= this.buildIndex()).get(hashOf(row, this.identity));
    if (candidates === undefined) return undefined;
    if (!Array.isArray(candidates)) return sameIn(this.identity, candidates.row, row) ? candidates : undefined;
    for (const link of candidates) if (sameIn(this.identity, link.row, row)) return link;
    return undefined;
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
    const hash = hashOf(link.row, this.identity);
    const candidates = this.index.get(hash) as T | T[];
    if (!Array.isArray(candidates) || candidates.length === 1) this.index.delete(hash);
    else if (candidates[0] === link) candidates.shift();
    else candidates.splice(candidates.indexOf(link), 1);
  }

  private buildIndex(): Index<T> {
    const index: Index<T> = new Map();
    for (let link = this.first; link !== undefined; link = link.next) this.enter(index, link);
    return index;
  }

  private enter(index: Index<T>, link: T): void {
    const hash = hashOf(link.row, this.identity);
    const candidates = index.get(hash);
    if (candidates === undefined) index.set(hash, link);
    else if (Array.isArray(candidates)) candidates.push(link);
    else index.set(hash, [candidates, link]);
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

/** Thirty bits, which a `Map` holds without boxing. */
function hashOf(row: Row, columns: readonly number[]): number {
  return hashColumns(row, columns) >> 2;
}
