export const NO_ITEM = -1;

const LEAST_BITS = 4;

/** Numbers items from 0 as they come, and links those of one hash, oldest first. It holds nothing but typed arrays. */
export class HashChains {
  count = 0;
  /** Open addressing. A slot is a hash, and the newest item that has it plus one; 0 there marks an empty slot. */
  private slots = new Int32Array(2 << LEAST_BITS);
  private shift = 32 - LEAST_BITS;
  private used = 0;
  /** For each item, the next of its chain. The newest leads back to the oldest, so a slot gives both ends. */
  private following = new Int32Array(1 << LEAST_BITS);

  add(hash: number): void {
    const item = this.count++;
    if (item === this.following.length) {
      const longer = new Int32Array(2 * item);
      longer.set(this.following);
      this.following = longer;
    }
    const { slots, following } = this;
    const at = this.slotOf(hash);
    const newest = slots[at + 1] - 1;
    slots[at] = hash;
    slots[at + 1] = item + 1;
    if (newest === NO_ITEM) {
      following[item] = item;
      if (3 * ++this.used > slots.length) this.grow();
    } else {
      following[item] = following[newest];
      following[newest] = item;
    }
  }

  first(hash: number): number {
    const newest = this.slots[this.slotOf(hash) + 1] - 1;
    return newest === NO_ITEM ? NO_ITEM : this.following[newest];
  }

  after(item: number): number {
    const next = this.following[item];
    return next > item ? next : NO_ITEM;
  }

  private slotOf(hash: number): number {
    const { slots } = this;
    // The high bits, so that growing writes the new table in order.
    let at = (hash >>> this.shift) << 1;
    while (slots[at + 1] !== 0 && slots[at] !== hash) at = (at + 2) & (slots.length - 1);
    return at;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    this.shift--;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      const at = this.slotOf(old[from]);
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
  }
}
