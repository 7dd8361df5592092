import { CHUNK, ChunkedLog } from "./chunked-log";

/** A log of items that never change once they are in. */
export class CappedLog<T> extends ChunkedLog<T[]> {
  constructor(cap: number) {
    super({ empty: () => [], copy: (chunk) => chunk.slice() }, cap);
  }

  push(item: T): void {
    this.open.push(item);
    this.pushed();
  }

  /** The item pushed at `position`, counted from 0, if it is still kept. */
  at(position: number): T | undefined {
    return position >= this.first && position < this.count ? this.chunkAt(position)[position % CHUNK] : undefined;
  }

  toArray(): T[] {
    return ([] as T[]).concat(...this.chunks);
  }
}
