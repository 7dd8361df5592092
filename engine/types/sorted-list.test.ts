import { describe, expect, it } from "vitest";
import { randomAt } from "./random";
import { SortedList } from "./sorted-list";

interface Item {
  readonly key: number;
  readonly id: number;
}

const byKey = (a: Item, b: Item) => a.key - b.key;

describe("SortedList", () => {
  it("keeps equal items in order of arrival, and removes the oldest", () => {
    const list = new SortedList(byKey);
    expect([2, 1, 2, 3, 2].map((key, id) => list.add({ key, id }))).toEqual([0, 0, 2, 3, 3]);
    expect([list.countBefore({ key: 2, id: 9 }), list.countThrough({ key: 2, id: 9 })]).toEqual([1, 4]);
    expect([list.remove({ key: 2, id: 9 }), list.remove({ key: 7, id: 9 })]).toEqual([true, false]);
    expect(list.toArray().map(({ id }) => id)).toEqual([1, 2, 4, 3]);
  });

  it("agrees with a sorted array while it grows to three levels and shrinks to nothing", () => {
    const list = new SortedList(byKey);
    const items = Array.from({ length: 6000 }, (_, id) => ({ key: Math.floor(randomAt(1, id) * 500), id }));
    for (const item of items) list.add(item);
    const model = [...items].sort(byKey);
    expect(list.toArray()).toEqual(model);

    const wrong: number[] = [];
    for (let step = 0; model.length > 0; step++) {
      const position = Math.floor(randomAt(2, step) * model.length);
      const item = model[position];
      const first = model.findIndex(({ key }) => key === item.key);
      if (list.at(position) !== item || list.indexOf(item) !== first) wrong.push(step);
      if (list.removeAt(position) !== model.splice(position, 1)[0] || list.size !== model.length) wrong.push(step);
    }
    expect(wrong).toEqual([]);
    expect(list.add(items[0])).toBe(0);
  });
});
