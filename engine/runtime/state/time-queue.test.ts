import fc from "fast-check";
import { expect, it } from "vitest";
import { TimeQueue } from "./time-queue";

it("gives items by time, and those of one time in order of arrival, with their tickets", () => {
  const steps = fc.array(fc.option(fc.integer({ min: 0, max: 20 }), { freq: 4 }), { maxLength: 200, size: "max" });
  fc.assert(
    fc.property(steps, (times) => {
      const queue = new TimeQueue<number>();
      const model = [];
      for (const [item, time] of [...times, ...times.map(() => null)].entries()) {
        if (time !== null) model.push({ time, ticket: queue.push(time, item), item });
        else if (model.length > 0) {
          const taken = { time: queue.earliest, ticket: queue.earliestTicket, item: queue.pop() };
          expect(taken).toEqual(model.sort((a, b) => a.time - b.time).shift());
        }
      }
      expect(queue.size).toBe(0);
    }),
  );
});
