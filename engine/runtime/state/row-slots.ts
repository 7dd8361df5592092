import type { Row } from "../../types/value";
import { hashOf, sameIn } from "./row-list";

export const NO_SLOT = -1;

/** What `cells` has for each slot. `NEXT` is the next of its chain, where the newest leads back to the oldest, or the next free slot. */
const [HASH, NEXT, ARRIVAL, WIDTH] = [0, 1, 2, 3];

/**
 * Rows in numbered slots, any of which can be found by its `identity` columns. Beside the rows it has only arrays of
 * small integers, so even a large one is quick to copy.
 */
export class RowSlots {
  size = 0;
  private rows: (Row | undefined)[] = [];
  private cells: number[] = [];
  /** By the low bits of the hash, the newest slot that has them. */
  private chains: number[] = [NO_SLOT];
  private free = NO_SLOT;
  private arrivals = 0;

  constructor(private readonly identity: readonly number[]) {}

  rowAt(slot: number): Row {
    return this.rows[slot] as Row;
  }

  /** How many rows were added before it. */
  arrivalOf(slot: number): number {
    return this.cells[slot * WIDTH + ARRIVAL];
  }

  add(row: Row): number {
    const { cells } = this;
    const slot = this.free === NO_SLOT ? this.rows.length : this.free;
    if (this.free !== NO_SLOT) this.free = cells[slot * WIDTH + NEXT];
    this.rows[slot] = row;
    cells[slot * WIDTH + HASH] = hashOf(row, this.identity);
    cells[slot * WIDTH + NEXT] = slot;
    cells[slot * WIDTH + ARRIVAL] = this.arrivals++;
    if (++this.size > this.chains.length) this.grow();
    this.enter(slot);
    return slot;
  }

  /** The slot of the oldest row that is the same as this one. */
  find(row: Row): number {
    const { cells, chains } = this;
    const hash = hashOf(row, this.identity);
    const newest = chains[hash & (chains.length - 1)];
    if (newest === NO_SLOT) return NO_SLOT;
    for (let slot = cells[newest * WIDTH + NEXT]; ; slot = cells[slot * WIDTH + NEXT]) {
      if (cells[slot * WIDTH + HASH] === hash && sameIn(this.identity, this.rowAt(slot), row)) return slot;
      if (slot === newest) return NO_SLOT;
    }
  }

  remove(slot: number): void {
    const { cells, chains } = this;
    const chain = cells[slot * WIDTH + HASH] & (chains.length - 1);
    let before = chains[chain];
    while (cells[before * WIDTH + NEXT] !== slot) before = cells[before * WIDTH + NEXT];
    cells[before * WIDTH + NEXT] = cells[slot * WIDTH + NEXT];
    if (chains[chain] === slot) chains[chain] = before === slot ? NO_SLOT : before;
    cells[slot * WIDTH + NEXT] = this.free;
    this.free = slot;
    this.rows[slot] = undefined;
    this.size--;
  }

  copy(): RowSlots {
    const copy = new RowSlots(this.identity);
    [copy.size, copy.free, copy.arrivals] = [this.size, this.free, this.arrivals];
    [copy.rows, copy.cells, copy.chains] = [this.rows.slice(), this.cells.slice(), this.chains.slice()];
    return copy;
  }

  private enter(slot: number): void {
    const { cells, chains } = this;
    const chain = cells[slot * WIDTH + HASH] & (chains.length - 1);
    const newest = chains[chain];
    cells[slot * WIDTH + NEXT] = newest === NO_SLOT ? slot : cells[newest * WIDTH + NEXT];
    if (newest !== NO_SLOT) cells[newest * WIDTH + NEXT] = slot;
    chains[chain] = slot;
  }

  private grow(): void {
    const { cells, chains: old } = this;
    this.chains = new Array<number>(2 * old.length).fill(NO_SLOT);
    for (const newest of old) {
      if (newest === NO_SLOT) continue;
      for (let slot = NO_SLOT, next = cells[newest * WIDTH + NEXT]; slot !== newest;) {
        slot = next;
        next = cells[slot * WIDTH + NEXT];
        this.enter(slot);
      }
    }
  }
}
