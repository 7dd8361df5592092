import fc from "fast-check";
import { expect, test } from "vitest";
import { cos, exp, log, log10, pow, sin, tan } from "./elementary";

test("each function stays within rounding of the engine's own, special values included", () => {
  const pairs = [
    [exp, Math.exp],
    [log, Math.log],
    [log10, Math.log10],
    [sin, Math.sin],
    [cos, Math.cos],
    [tan, Math.tan],
    [pow, Math.pow],
  ];
  const numbers = fc.oneof(
    fc.double(),
    fc.integer({ min: -4000, max: 4000 }).map((n) => n / 8),
  );
  const property = fc.property(numbers, numbers, (x, y) => {
    for (const [ours, theirs] of pairs as ((x: number, y: number) => number)[][]) {
      const [actual, expected] = [ours(x, y), theirs(x, y)];
      if (!Object.is(actual, expected)) expect(Math.abs(actual / expected - 1)).toBeLessThan(5e-16);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test("powers of ten are the nearest doubles, and their logarithms exact", () => {
  for (let n = -290; n <= 290; n++) {
    // 10^23 lies exactly between two doubles.
    if (n !== 23) expect(pow(10, n)).toBe(Number(`1e${n}`));
    expect(log10(Number(`1e${n}`))).toBe(n);
  }
});

test("a power of one half is the square root, which every engine rounds correctly", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1 }), (n) => pow(n, 0.5) === Math.sqrt(n)),
    { seed: 1, numRuns: 1000 },
  );
});
