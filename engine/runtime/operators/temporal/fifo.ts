/** A queue whose items can also be read by position. Snapshots can copy it. */
export class Fifo<T> {
  private items: T[] = [];
  private head = 0;

  get size(): number {
    return this.items.length - this.head;
  }

  /** Position 0 is the oldest item. */
  at(position: number): T {
    return this.items[this.head + position];
  }

  push(item: T): void {
    this.items.push(item);
  }

  /** The queue must not be empty. */
  shift(): T {
    const item = this.items[this.head];
    this.drop(1);
    return item;
  }

  /** Forgets the oldest `count` items. */
  drop(count: number): void {
    this.head += count;
    if (this.head >= 8 && this.head * 2 >= this.items.length) {
      this.items = this.items.slice(this.head);
      this.head = 0;
    }
  }
}
