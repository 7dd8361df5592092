const WIDTH = 64;

class Branch<T> {
  size: number;

  constructor(readonly children: Node<T>[]) {
    this.size = children.reduce((total, child) => total + sizeOf(child), 0);
  }
}

/** No node but the root is ever empty. */
type Node<T> = T[] | Branch<T>;

/**
 * Items in order, in a B-tree that counts them: finding, adding and removing take logarithmic time, whether by value
 * or by position. Equal items stay in order of arrival. A short list is one array. Snapshots can copy it.
 */
export class SortedList<T> {
  private root: Node<T> = [];

  constructor(private readonly compare: (a: T, b: T) => number) {}

  get size(): number {
    return sizeOf(this.root);
  }

  /** The item at a position from 0 to `size` - 1. */
  at(index: number): T {
    let node = this.root;
    while (!Array.isArray(node)) {
      if (index === node.size - 1) return lastOf(node);
      let child = 0;
      while (index >= sizeOf(node.children[child])) index -= sizeOf(node.children[child++]);
      node = node.children[child];
    }
    return node[index];
  }

  /** How many items come before `item`: the position of its first equal, if there is one. */
  countBefore(item: T): number {
    return this.search(item, false);
  }

  /** How many items come before `item` or equal it. */
  countThrough(item: T): number {
    return this.search(item, true);
  }

  /** The position of the first equal of `item`, or -1. */
  indexOf(item: T): number {
    const index = this.search(item, false);
    return index < this.size && this.compare(this.at(index), item) === 0 ? index : -1;
  }

  /** Puts the item after its equals, and returns its position. */
  add(item: T): number {
    if (this.size === 0) {
      // Many lists never get a second item, and a push would make room for sixteen.
      this.root = [item];
      return 0;
    }
    const index = this.search(item, true);
    const sibling = insert(this.root, index, item);
    if (sibling !== undefined) this.root = new Branch([this.root, sibling]);
    return index;
  }

  removeAt(index: number): T {
    const item = remove(this.root, index);
    while (!Array.isArray(this.root) && this.root.children.length === 1) this.root = this.root.children[0];
    return item;
  }

  /** Removes the first equal of `item`, and says whether there was one. */
  remove(item: T): boolean {
    const index = this.indexOf(item);
    if (index >= 0) this.removeAt(index);
    return index >= 0;
  }

  toArray(): T[] {
    const items: T[] = [];
    collect(this.root, items);
    return items;
  }

  /** Another list of the same items, or of their copies. */
  copy(copyItem?: (item: T) => T): SortedList<T> {
    const copy = new SortedList(this.compare);
    copy.root = copyOf(this.root, copyItem);
    return copy;
  }

  private search(item: T, pastEquals: boolean): number {
    const compare = this.compare;
    let node = this.root;
    let skipped = 0;
    for (;;) {
      let low = 0;
      let high = Array.isArray(node) ? node.length : node.children.length - 1;
      while (low < high) {
        const middle = (low + high) >> 1;
        const order = compare(Array.isArray(node) ? node[middle] : lastOf(node.children[middle]), item);
        if (order < 0 || (pastEquals && order === 0)) low = middle + 1;
        else high = middle;
      }
      if (Array.isArray(node)) return skipped + low;
      for (let child = 0; child < low; child++) skipped += sizeOf(node.children[child]);
      node = node.children[low];
    }
  }
}

function sizeOf<T>(node: Node<T>): number {
  return Array.isArray(node) ? node.length : node.size;
}

function copyOf<T>(node: Node<T>, copyItem: ((item: T) => T) | undefined): Node<T> {
  if (!Array.isArray(node)) return new Branch(node.children.map((child) => copyOf(child, copyItem)));
  return copyItem ? node.map((item) => copyItem(item)) : node.slice();
}

function lastOf<T>(node: Node<T>): T {
  while (!Array.isArray(node)) node = node.children[node.children.length - 1];
  return node[node.length - 1];
}

/** Returns the second half of the node if it had to split. */
function insert<T>(node: Node<T>, index: number, item: T): Node<T> | undefined {
  if (Array.isArray(node)) {
    node.push(item);
    for (let i = node.length - 1; i > index; i--) node[i] = node[i - 1];
    node[index] = item;
    return node.length > WIDTH ? node.splice(WIDTH / 2) : undefined;
  }
  const { children } = node;
  let child = 0;
  while (index > sizeOf(children[child])) index -= sizeOf(children[child++]);
  node.size++;
  const sibling = insert(children[child], index, item);
  if (sibling === undefined) return undefined;
  children.splice(child + 1, 0, sibling);
  if (children.length <= WIDTH) return undefined;
  const half = new Branch(children.splice(WIDTH / 2));
  node.size -= half.size;
  return half;
}

function remove<T>(node: Node<T>, index: number): T {
  if (Array.isArray(node)) {
    const item = node[index];
    for (let i = index + 1; i < node.length; i++) node[i - 1] = node[i];
    node.pop();
    return item;
  }
  const { children } = node;
  let child = 0;
  while (index >= sizeOf(children[child])) index -= sizeOf(children[child++]);
  node.size--;
  const item = remove(children[child], index);
  if (sizeOf(children[child]) === 0) children.splice(child, 1);
  return item;
}

function collect<T>(node: Node<T>, items: T[]): void {
  if (Array.isArray(node)) items.push(...node);
  else for (const child of node.children) collect(child, items);
}
