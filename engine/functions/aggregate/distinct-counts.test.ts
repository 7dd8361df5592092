import fc from "fast-check";
import { expect, it } from "vitest";
import { DistinctCounts } from "./distinct-counts";

const value = fc.oneof(fc.integer({ min: -20, max: 300 }), fc.constantFrom(null, -0, 0.5, NaN, 2 ** 30, 2 ** 32 + 1));
const additions = fc.array(fc.tuple(value, fc.integer({ min: 0, max: 7 })), { maxLength: 300, size: "max" });

function counted(added) {
  const counts = new DistinctCounts(3);
  for (const [one, mask] of added) counts.add(one, mask);
  return counts;
}

function expected(added) {
  return [1, 2, 4].map((bit) => new Set(added.filter(([v, mask]) => v !== null && mask & bit).map(([v]) => v)).size);
}

it("counts as a set for each filter would, also when merged into a copy", () => {
  fc.assert(
    fc.property(additions, additions, (first, second) => {
      const counts = counted(first);
      const copy = counts.copy();
      copy.merge(counted(second));
      expect(counts.cells.slice(0, 3)).toEqual(expected(first));
      expect(copy.cells.slice(0, 3)).toEqual(expected([...first, ...second]));
    }),
  );
});
