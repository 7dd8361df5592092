import { expect, it } from "vitest";
import { randomAt } from "../../types/random";
import { Heap } from "./heap";

it("a Heap gives what is left in order after any items have been removed", () => {
  const items = Array.from({ length: 500 }, (_, i) => ({ key: randomAt(1, i), heapIndex: -1 }));
  const heap = new Heap<(typeof items)[number]>((a, b) => a.key - b.key);
  for (const item of items) heap.add(item);
  for (const item of items.splice(100, 250)) heap.remove(item);

  const drained: number[] = [];
  for (let item = heap.least; item; item = heap.least) {
    drained.push(item.key);
    heap.remove(item);
  }
  expect(drained).toEqual(items.map(({ key }) => key).sort((a, b) => a - b));
  expect(items.every(({ heapIndex }) => heapIndex === -1)).toBe(true);
});
