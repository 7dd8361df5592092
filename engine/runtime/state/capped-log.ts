const CHUNK = 256;

/**
 * The latest items of a sequence, at least `cap` of them. Full chunks are frozen, so snapshots share them rather than
 * copy them; an item must therefore never change once it is in.
 */
export class CappedLog<T> {
  /** The number of items ever pushed, and the position of the oldest one that is still kept. */
  count = 0;
  first = 0;
  private readonly sealed: (readonly T[])[] = [];
  private open: T[] = [];

  constructor(private readonly cap: number) {}

  push(item: T): void {
    this.count++;
    if (this.open.push(item) < CHUNK) return;
    this.sealed.push(Object.freeze(this.open));
    this.open = [];
    if (this.count - this.first - CHUNK >= this.cap) {
      this.sealed.shift();
      this.first += CHUNK;
    }
  }

  /** The item pushed at `position`, counted from 0, if it is still kept. */
  at(position: number): T | undefined {
    if (position < this.first) return undefined;
    const offset = position - this.first;
    const chunk = Math.floor(offset / CHUNK);
    return (chunk === this.sealed.length ? this.open : this.sealed[chunk])?.[offset % CHUNK];
  }

  toArray(): T[] {
    return ([] as T[]).concat(...this.sealed, this.open);
  }
}
