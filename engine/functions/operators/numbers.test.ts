import fc from "fast-check";
import { expect, test } from "vitest";
import { compileExpression } from "../../codegen/expressions";
import { bound, environmentOf } from "../../codegen/test-support";
import { digitsOf } from "../../types/decimal";
import { toInteger } from "../../types/value";

const RUNS = { seed: 7, numRuns: 400 };
const abs = (n: bigint) => (n < 0n ? -n : n);
const ten = (n: number) => 10n ** BigInt(n);

function halfUp(numerator: bigint, denominator: bigint): bigint {
  const size = (2n * abs(numerator) + abs(denominator)) / (2n * abs(denominator));
  return numerator < 0n === denominator < 0n ? size : -size;
}

function operation(sql: string, a: string, b: string) {
  const expr = bound(sql, { columns: { a: [a], b: [b] } });
  const run = compileExpression(expr, environmentOf());
  return { type: expr.type, apply: (x: bigint, y: bigint) => run([toInteger(x), toInteger(y)]) };
}

/** Values of every length, so that both sides of the step from numbers to bigints are met. */
const decimals = fc.integer({ min: 1, max: 38 }).chain((precision) =>
  fc.record({
    precision: fc.constant(precision),
    scale: fc.integer({ min: 0, max: precision }),
    value: fc.integer({ min: 1, max: precision }).chain((n) => fc.bigInt({ min: 1n - ten(n), max: ten(n) - 1n })),
  }),
);

/** The exact result of two values in units of 10^-38, as a fraction. */
const EXACT: Record<string, (a: bigint, b: bigint) => [bigint, bigint]> = {
  "+": (a, b) => [a + b, ten(38)],
  "-": (a, b) => [a - b, ten(38)],
  "*": (a, b) => [a * b, ten(76)],
  "%": (a, b) => [a % b, ten(38)],
  "/": (a, b) => {
    let shift = 0;
    while (a !== 0n && abs(a * ten(shift)) / abs(b) < ten(37)) shift++;
    return [halfUp(a * ten(shift), b), ten(shift)];
  },
};

test.each(Object.keys(EXACT))("DECIMAL %s agrees with bigint arithmetic", (operator) => {
  const property = fc.property(decimals, decimals, (a, b) => {
    fc.pre(b.value !== 0n);
    const [left, right] = [a, b].map(({ precision, scale }) => `DECIMAL(${precision}, ${scale})`);
    const { type, apply } = operation(`a ${operator} b`, left, right);
    const { precision, scale } = digitsOf(type);
    const [numerator, denominator] = EXACT[operator](a.value * ten(38 - a.scale), b.value * ten(38 - b.scale));
    const expected = halfUp(numerator * ten(scale), denominator);
    expect(apply(a.value, b.value)).toBe(abs(expected) < ten(precision) ? toInteger(expected) : null);
  });
  fc.assert(property, RUNS);
});

test("DECIMALs of any two types compare exactly, and survive a round trip through text", () => {
  const property = fc.property(decimals, decimals, (a, b) => {
    const [left, right] = [a, b].map(({ precision, scale }) => `DECIMAL(${precision}, ${scale})`);
    const { apply } = operation(`ROW(a < b, a = b, CAST(CAST(a AS STRING) AS ${left}))`, left, right);
    const [x, y] = [a.value * ten(b.scale), b.value * ten(a.scale)];
    expect(apply(a.value, b.value)).toEqual([x < y, x === y, toInteger(a.value)]);
  });
  fc.assert(property, RUNS);
});

test.each([
  ["TINYINT", 8],
  ["SMALLINT", 16],
  ["INT", 32],
  ["BIGINT", 64],
])("%s arithmetic wraps at %i bits", (type, bits) => {
  const { apply } = operation("ROW(a + b, a - b, a * b, a / b, a % b, -a)", type, type);
  const integers = fc
    .tuple(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n }), fc.integer({ min: 1, max: bits }))
    .map(([value, width]) => BigInt.asIntN(width, value));
  const property = fc.property(integers, integers, (a, b) => {
    fc.pre(b !== 0n);
    const exact = [a + b, a - b, a * b, a / b, a % b, -a];
    expect(apply(a, b)).toEqual(exact.map((value) => toInteger(BigInt.asIntN(bits, value))));
  });
  fc.assert(property, { ...RUNS, numRuns: 2000 });
});

test("a DOUBLE is cast to DECIMAL by its printed digits", () => {
  const { apply } = operation(
    "CAST(a * 1e0 / 1000 AS DECIMAL(20, 2)) = CAST(a * 0.001 AS DECIMAL(20, 2))",
    "BIGINT",
    "INT",
  );
  fc.assert(
    fc.property(fc.bigInt({ min: -ten(15), max: ten(15) }), fc.nat(14), (a, n) => apply(a / ten(n), 0n) === true),
    RUNS,
  );
});
