/** An item that knows its place in a `Heap`: -1 while it is in none. */
export interface HeapItem {
  heapIndex: number;
}

/** A binary heap from which any item can be removed. On average, adding or removing one takes a few comparisons. */
export class Heap<T extends HeapItem> {
  private items: T[] = [];

  constructor(private readonly compare: (a: T, b: T) => number) {}

  get size(): number {
    return this.items.length;
  }

  get least(): T | undefined {
    return this.items.length === 0 ? undefined : this.items[0];
  }

  add(item: T): void {
    this.settle(item, this.items.push(item) - 1);
  }

  remove(item: T): void {
    const last = this.items.pop() as T;
    if (last !== item) this.settle(last, item.heapIndex);
    item.heapIndex = -1;
  }

  /** Another heap in the same order. Give it a copy of each item, by `replace`, before it is used. */
  copy(): Heap<T> {
    const copy = new Heap(this.compare);
    copy.items = this.items.slice();
    return copy;
  }

  /** Puts an item at its `heapIndex`, in place of one that compares the same. */
  replace(item: T): void {
    this.items[item.heapIndex] = item;
  }

  /** Moves the gap at `at` up or down to where `item` belongs, and puts it there. */
  private settle(item: T, at: number): void {
    const { items, compare } = this;
    while (at > 0 && compare(item, items[(at - 1) >> 1]) < 0) at = this.move((at - 1) >> 1, at);
    for (let child = 2 * at + 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && compare(items[child + 1], items[child]) < 0) child++;
      if (compare(items[child], item) >= 0) break;
      at = this.move(child, at);
    }
    items[at] = item;
    item.heapIndex = at;
  }

  /** Returns the place that is left free. */
  private move(from: number, to: number): number {
    this.items[to] = this.items[from];
    this.items[to].heapIndex = to;
    return from;
  }
}
