import fc from "fast-check";
import { expect, test } from "vitest";
import { concatenated, readingAhead, sourceOf } from "./sources";

const reads = fc.array(fc.tuple(fc.nat(80), fc.nat(30)), { minLength: 1 });

test("any read of parts, or through a window, gives the bytes of the whole", () => {
  fc.assert(
    fc.property(fc.array(fc.uint8Array()), fc.integer({ min: 1, max: 20 }), reads, (parts, windowSize, ranges) => {
      const whole = parts.flatMap((part) => [...part]);
      const joined = concatenated(parts.map(sourceOf));
      for (const source of [joined, readingAhead(joined, windowSize)]) {
        expect(source.size).toBe(whole.length);
        for (const [offset, length] of ranges)
          expect([...source.read(offset, length)]).toEqual(whole.slice(offset, offset + length));
      }
    }),
  );
});

test("small reads share a window", () => {
  const asked: number[] = [];
  const bytes = sourceOf(new Uint8Array(100));
  const source = readingAhead({ size: 100, read: (at, length) => (asked.push(at), bytes.read(at, length)) }, 40);
  for (let at = 0; at <= 100; at += 10) source.read(at, 10);
  expect(asked).toEqual([0, 40, 80]);
});
