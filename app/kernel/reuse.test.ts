import { expect, test } from "vitest";
import { reuse } from "./reuse";

test("equal parts keep their identity, and changed ones do not", () => {
  const before = { rows: [{ cells: ["a", null] }, { cells: ["b"] }], total: 2, times: Float64Array.of(1, NaN) };
  expect(reuse(before, structuredClone(before))).toBe(before);

  const after = reuse(before, { rows: [{ cells: ["a", null] }, { cells: ["c"] }], total: 2 });
  expect(after).toEqual({ rows: [{ cells: ["a", null] }, { cells: ["c"] }], total: 2 });
  expect(after.rows[0]).toBe(before.rows[0]);
});

test.each([
  [{ a: 1, b: 2 }, { a: 1 }],
  [{ a: 1 }, { b: undefined }],
  [[], {}],
  [Uint8Array.of(1), Uint8Array.of(2)],
])("%j is not taken for %j", (before, next) => {
  expect(reuse(before, next)).toBe(next);
});
