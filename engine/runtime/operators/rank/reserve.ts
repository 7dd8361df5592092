import type { Row } from "../../../types/value";
import { NO_SLOT, type RowSlots } from "../../state/row-slots";
import type { Compare } from "./partition";

export interface Order {
  readonly compare: Compare;
  /** A number that is lower for a row that comes earlier. Where two are equal or one is NaN, `compare` decides. */
  readonly lead: (row: Row) => number;
}

/** The rows below the top, as a binary heap of their slots: only the best of them is ever asked for. */
export class Reserve {
  /** A lead and a slot for each row, so that most comparisons need not reach for the row. */
  private heap: number[] = [];
  /** By slot: its place in the heap, or -1. */
  private places: number[] = [];

  constructor(private readonly order: Order) {}

  /** The slot of the best row. */
  get best(): number {
    return this.heap.length === 0 ? NO_SLOT : this.heap[1];
  }

  has(slot: number): boolean {
    return slot < this.places.length && this.places[slot] >= 0;
  }

  add(slot: number, slots: RowSlots): void {
    const lead = this.order.lead(slots.rowAt(slot));
    while (this.places.length <= slot) this.places.push(-1);
    this.settle(lead, slot, this.heap.push(lead, slot) / 2 - 1, slots);
  }

  remove(slot: number, slots: RowSlots): void {
    const last = this.heap.pop() as number;
    const lead = this.heap.pop() as number;
    if (last !== slot) this.settle(lead, last, this.places[slot], slots);
    this.places[slot] = -1;
  }

  copy(): Reserve {
    const copy = new Reserve(this.order);
    [copy.heap, copy.places] = [this.heap.slice(), this.places.slice()];
    return copy;
  }

  /** Moves the gap at `at` up or down to where the slot belongs, and puts it there. */
  private settle(lead: number, slot: number, at: number, slots: RowSlots): void {
    const { heap } = this;
    while (at > 0 && !this.precedes((at - 1) >> 1, lead, slot, slots)) at = this.move((at - 1) >> 1, at);
    for (let child = 2 * at + 1; 2 * child < heap.length; child = 2 * at + 1) {
      if (2 * child + 2 < heap.length && this.precedes(child + 1, heap[2 * child], heap[2 * child + 1], slots)) child++;
      if (!this.precedes(child, lead, slot, slots)) break;
      at = this.move(child, at);
    }
    this.put(at, lead, slot);
  }

  /** Whether the row at `at` comes before another. Of equal rows, the first to arrive does. */
  private precedes(at: number, lead: number, slot: number, slots: RowSlots): boolean {
    const ownLead = this.heap[2 * at];
    if (ownLead < lead || ownLead > lead) return ownLead < lead;
    const own = this.heap[2 * at + 1];
    return (
      (this.order.compare(slots.rowAt(own), slots.rowAt(slot)) || slots.arrivalOf(own) - slots.arrivalOf(slot)) < 0
    );
  }

  /** Returns the place that is left free. */
  private move(from: number, to: number): number {
    this.put(to, this.heap[2 * from], this.heap[2 * from + 1]);
    return from;
  }

  private put(at: number, lead: number, slot: number): void {
    this.heap[2 * at] = lead;
    this.heap[2 * at + 1] = slot;
    this.places[slot] = at;
  }
}
