/**
 * A heap by time, with four children to a node, whose keys share a cache line. Items of equal time leave in the order in which they came. The keys are in a flat array of
 * their own, a time and an arrival number for each item, so that sifting follows no pointers and allocates nothing.
 */
export class TimeQueue<T> {
  private readonly keys: number[] = [];
  private readonly values: T[] = [];
  private pushed = 0;

  get size(): number {
    return this.values.length;
  }

  /** Infinity when the queue is empty. */
  get earliest(): number {
    return this.keys.length === 0 ? Infinity : this.keys[0];
  }

  /** The ticket of the earliest item. The queue must not be empty. */
  get earliestTicket(): number {
    return this.keys[1];
  }

  /** Whether an item has a time of `time` or less. Unlike a test of `earliest`, this is safe for a time of Infinity. */
  hasDue(time: number): boolean {
    return this.keys.length > 0 && this.keys[0] <= time;
  }

  /** Gives a ticket, which no other item of the queue has. */
  push(time: number, item: T): number {
    const { keys, values } = this;
    let at = values.length;
    for (let parent = (at - 1) >> 2; at > 0 && keys[2 * parent] > time; parent = (at - 1) >> 2) {
      this.put(at, keys[2 * parent], keys[2 * parent + 1], values[parent]);
      at = parent;
    }
    this.put(at, time, this.pushed, item);
    return this.pushed++;
  }

  /** Takes the earliest item. The queue must not be empty. */
  pop(): T {
    const { keys, values } = this;
    const first = values[0];
    const item = values.pop() as T;
    const order = keys.pop() as number;
    const time = keys.pop() as number;
    if (values.length === 0) return first;
    let at = 0;
    for (let child = 1; child < values.length; child = 4 * at + 1) {
      const end = Math.min(child + 4, values.length);
      for (let other = child + 1; other < end; other++)
        if (this.precedes(other, keys[2 * child], keys[2 * child + 1])) child = other;
      if (!this.precedes(child, time, order)) break;
      this.put(at, keys[2 * child], keys[2 * child + 1], values[child]);
      at = child;
    }
    this.put(at, time, order, item);
    return first;
  }

  /** In no particular order. */
  items(): Iterable<T> {
    return this.values;
  }

  private precedes(at: number, time: number, order: number): boolean {
    const own = this.keys[2 * at];
    return own < time || (own === time && this.keys[2 * at + 1] < order);
  }

  private put(at: number, time: number, order: number, item: T): void {
    this.keys[2 * at] = time;
    this.keys[2 * at + 1] = order;
    this.values[at] = item;
  }
}
