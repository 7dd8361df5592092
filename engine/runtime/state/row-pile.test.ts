import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sameValue } from "../../types/identity";
import { BIGINT, DOUBLE, STRING } from "../../types/logical-type";
import { CHUNK_ROWS, RowPile } from "./row-pile";

const FIELDS = [BIGINT, STRING, DOUBLE].map((type, i) => ({ name: `f${i}`, type }));

function pileOf(rows, keys = [0]) {
  const pile = new RowPile(FIELDS, keys);
  for (const row of rows) pile.add(row);
  return pile;
}

function found(pile, key) {
  const rows = [];
  for (let row = pile.first(key, [...key.keys()]); row; row = pile.next()) rows.push(row);
  return rows;
}

const numbered = (count, label = "a") => Array.from({ length: count }, (_, i) => [i % 7, label, i]);

describe("a RowPile", () => {
  it("gives the rows of a key as they were put in, oldest first", () => {
    const row = fc.tuple(
      fc.constantFrom(null, 0, 1, -5, 2 ** 40, 2n ** 62n),
      fc.constantFrom(null, "", "a", "null"),
      fc.constantFrom(null, NaN, -0, 0, 0.5, Infinity),
    );
    const keys = fc.subarray([0, 1, 2]);
    fc.assert(
      fc.property(fc.array(row, { maxLength: 40 }), row, keys, (rows, probe, columns) => {
        const expected = rows.filter((other) => columns.every((i) => sameValue(other[i], probe[i])));
        const key = columns.map((i) => probe[i]);
        expect(found(pileOf(rows, columns), key)).toEqual(expected);
      }),
    );
  });

  it("tells apart keys that have the same hash", () => {
    const pile = pileOf(
      [
        [1, "costarring", 0],
        [2, "liquid", 0],
        [3, "costarring", 0],
      ],
      [1],
    );
    expect(found(pile, ["liquid"])).toEqual([[2, "liquid", 0]]);
    expect([...pile.lines()]).toEqual([
      { key: ["costarring"], rows: 2 },
      { key: ["liquid"], rows: 1 },
    ]);
  });

  it("finds every one of many keys", () => {
    const rows = Array.from({ length: 5 * CHUNK_ROWS }, (_, i) => [i * 1024, "a", i]);
    const pile = pileOf(rows);
    expect(rows.flatMap(([key]) => found(pile, [key]))).toEqual(rows);
  });

  it.each([0, 10, CHUNK_ROWS, CHUNK_ROWS + 10])("goes back to %i rows, and on again to a later saving", (count) => {
    const pile = pileOf(numbered(count));
    const earlier = pile.save();
    pile.add([3, "later", NaN]);
    const later = pile.save();
    const ofThree = numbered(count).filter(([key]) => key === 3);

    earlier.restore();
    pile.add([3, "instead", null]);
    expect(found(pile, [3])).toEqual([...ofThree, [3, "instead", null]]);
    later.restore();
    expect(found(pile, [3])).toEqual([...ofThree, [3, "later", NaN]]);
  });
});
