import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Row } from "../../types/value";
import { cloneState } from "./clone";
import { RowList, UNHASHED, type Link } from "./row-list";

type Item = Link<Item>;

function itemOf(row: Row): Item {
  return { row, previous: undefined, next: undefined, nextInSlot: undefined, hash: UNHASHED };
}

function listOf(rows: readonly Row[]): RowList<Item> {
  const list = new RowList<Item>([0]);
  for (const row of rows) list.append(itemOf(row));
  return list;
}

function take(list: RowList<Item>, row: Row): Row | undefined {
  const item = list.find(row);
  if (item) list.remove(item);
  return item?.row;
}

function rowsOf(list: RowList<Item>): Row[] {
  const rows: Row[] = [];
  for (let item = list.first; item; item = item.next) rows.push(item.row);
  return rows;
}

describe.each([
  ["short", 0],
  ["indexed", 50],
])("a %s RowList", (_, fillerCount) => {
  const filler = Array.from({ length: fillerCount }, (_, i) => [1000 + i]);

  it("finds the oldest row with the same identity, and keeps the rest in order", () => {
    const list = listOf([[1, "a"], [2, "b"], ...filler, [1, "c"]]);
    expect(take(list, [1, "other"])).toEqual([1, "a"]);
    expect(rowsOf(list)).toEqual([[2, "b"], ...filler, [1, "c"]]);
    expect([take(list, [1]), take(list, [1])]).toEqual([[1, "c"], undefined]);
    expect(list.size).toBe(fillerCount + 1);
  });

  it("finds NULL, NaN, fractions, large integers and collections", () => {
    const rows = (): Row[] => [[null], [NaN], [0.25], [2n ** 60n], [[1, null]], [Uint8Array.of(1)]];
    const list = listOf([...filler, ...rows()]);
    expect(rows().map((row) => take(list, row))).toEqual(rows());
  });

  it("is independent of its snapshot", () => {
    const list = listOf([...filler, [1], [2]]);
    take(list, [2]);
    const copy = cloneState(list);
    take(list, [1]);
    expect(take(copy, [1])).toEqual([1]);
    expect(rowsOf(copy)).toEqual(filler);
  });
});

it("a RowList agrees with an array, while it grows and shrinks", () => {
  const change = fc.tuple(fc.constantFrom(true, true, false), fc.integer({ min: 0, max: 40 }));
  fc.assert(
    fc.property(fc.array(change, { maxLength: 400, size: "max" }), (changes) => {
      const list = listOf([]);
      const rows = [];
      for (const [arrival, [adds, key]] of changes.entries()) {
        const at = rows.findIndex(([other]) => other === key);
        if (adds) list.append(itemOf((rows[rows.length] = [key, arrival])));
        else expect(take(list, [key])).toBe(at < 0 ? undefined : rows.splice(at, 1)[0]);
      }
      expect(rowsOf(list)).toEqual(rows);
    }),
  );
});
