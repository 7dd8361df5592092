import fc from "fast-check";
import { expect, test } from "vitest";
import type { HashKey } from "../../types/identity";
import { SmallMap } from "./small-map";

const KEYS: HashKey[] = [null, NaN, 0, -0, 1n, "a", false];

test("behaves as a Map under any sets and deletes", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.boolean(), fc.constantFrom(...KEYS))), (steps) => {
      const [small, real] = [new SmallMap<number>(), new Map<HashKey, number>()];
      for (const [value, [sets, key]] of steps.entries()) {
        if (sets) for (const map of [small, real]) map.set(key, value);
        else expect(small.delete(key)).toBe(real.delete(key));
        expect([small.size, ...small.values()]).toEqual([real.size, ...real.values()]);
        expect(KEYS.map((each) => small.get(each))).toEqual(KEYS.map((each) => real.get(each)));
      }
    }),
  );
});
