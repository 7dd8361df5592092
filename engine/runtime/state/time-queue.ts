interface Slot<T> {
  readonly time: number;
  readonly order: number;
  readonly item: T;
}

/** A binary heap by time. Items of equal time leave in the order in which they came. */
export class TimeQueue<T> {
  private readonly slots: Slot<T>[] = [];
  private pushed = 0;

  get size(): number {
    return this.slots.length;
  }

  /** Infinity when the queue is empty. */
  get earliest(): number {
    return this.slots.length === 0 ? Infinity : this.slots[0].time;
  }

  /** Whether an item has a time of `time` or less. Unlike a test of `earliest`, this is safe for a time of Infinity. */
  hasDue(time: number): boolean {
    return this.slots.length > 0 && this.slots[0].time <= time;
  }

  push(time: number, item: T): void {
    const slots = this.slots;
    const slot = { time, order: this.pushed++, item };
    let at = slots.length;
    while (at > 0 && slots[(at - 1) >> 1].time > time) {
      slots[at] = slots[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    slots[at] = slot;
  }

  /** Takes the earliest item. The queue must not be empty. */
  pop(): T {
    const slots = this.slots;
    const { item } = slots[0];
    const last = slots.pop() as Slot<T>;
    if (slots.length === 0) return item;
    let at = 0;
    for (let child = 1; child < slots.length; child = 2 * at + 1) {
      if (child + 1 < slots.length && precedes(slots[child + 1], slots[child])) child++;
      if (!precedes(slots[child], last)) break;
      slots[at] = slots[child];
      at = child;
    }
    slots[at] = last;
    return item;
  }

  /** In no particular order. */
  *items(): Iterable<T> {
    for (const slot of this.slots) yield slot.item;
  }
}

function precedes<T>(a: Slot<T>, b: Slot<T>): boolean {
  return a.time < b.time || (a.time === b.time && a.order < b.order);
}
