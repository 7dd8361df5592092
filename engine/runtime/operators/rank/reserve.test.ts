import fc from "fast-check";
import { expect, it } from "vitest";
import { NO_SLOT, RowSlots } from "../../state/row-slots";
import { Reserve } from "./reserve";

/** NULL sorts first, and has no lead. */
const compare = ([a], [b]) => (a ?? -1) - (b ?? -1);
const order = { compare, lead: ([value]) => (value === null ? NaN : Math.floor(value / 3)) };

it("finds the oldest of equal rows, and gives up the rest in order, also from a copy", () => {
  const change = fc.tuple(fc.constantFrom(true, true, false), fc.option(fc.integer({ min: 0, max: 30 })));
  fc.assert(
    fc.property(fc.array(change, { maxLength: 300, size: "max" }), (changes) => {
      const [slots, reserve, rows] = [new RowSlots([0]), new Reserve(order), []];
      for (const [arrival, [adds, value]] of changes.entries()) {
        if (adds) {
          rows.push([value, arrival]);
          reserve.add(slots.add(rows.at(-1)), slots);
          continue;
        }
        const [slot, at] = [slots.find([value]), rows.findIndex(([other]) => other === value)];
        expect(slot === NO_SLOT).toBe(at < 0);
        if (at < 0) continue;
        expect(slots.rowAt(slot)).toBe(rows.splice(at, 1)[0]);
        reserve.remove(slot, slots);
        slots.remove(slot);
      }
      for (const [ownSlots, own] of [
        [slots.copy(), reserve.copy()],
        [slots, reserve],
      ]) {
        const taken = [];
        for (let slot = own.best; slot !== NO_SLOT; slot = own.best) {
          taken.push(ownSlots.rowAt(slot));
          own.remove(slot, ownSlots);
          ownSlots.remove(slot);
        }
        expect(taken).toEqual(rows.toSorted(compare));
      }
    }),
  );
});
