// JavaScript leaves the last bit of these functions to each engine, while Java's are almost always correctly rounded.
// Working in pairs of doubles gives the correctly rounded result too, and so the same one in every browser.

/** A sum of two doubles, of which the second is below the last bit of the first. */
type Pair = readonly [high: number, low: number];

const LN2: Pair = [Math.LN2, 2.3190468138462996e-17];
const LOG10_E: Pair = [Math.LOG10E, 1.098319650216765e-17];
const HALF_PI = [Math.PI / 2, 6.123233995736766e-17, -1.4973849048591698e-33];
const ONE: Pair = [1, 0];
const SPLITTER = 2 ** 27 + 1;
const SMALLEST_NORMAL = 2 ** -1022;
/** Beyond these the pairs would overflow or lose their low halves, and the engine's own answer is taken. */
const LARGEST_EXPONENT = 680;
const LARGEST_ANGLE = 2 ** 40;

function exactSum(a: number, b: number): Pair {
  const sum = a + b;
  const part = sum - a;
  return [sum, a - (sum - part) + (b - part)];
}

function exactProduct(a: number, b: number): Pair {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return [a * b, aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow];
}

function add(a: Pair, b: Pair): Pair {
  const sum = exactSum(a[0], b[0]);
  return exactSum(sum[0], sum[1] + a[1] + b[1]);
}

function multiply(a: Pair, b: Pair): Pair {
  const product = exactProduct(a[0], b[0]);
  return exactSum(product[0], product[1] + a[0] * b[1] + a[1] * b[0]);
}

function divide(a: Pair, b: Pair): Pair {
  const quotient = a[0] / b[0];
  return exactSum(quotient, add(a, multiply(b, [-quotient, 0]))[0] / b[0]);
}

/** 1/n!, for n from 0. */
const FACTORS: Pair[] = [ONE];
for (let n = 1; n <= 23; n++) FACTORS.push(divide(FACTORS[n - 1], [n, 0]));

/** The sum of `x^i / (first + i * step)!`. The high terms are too small to need pairs. */
function series(x: Pair, first: number, step: number): Pair {
  let n = first + step * Math.floor((FACTORS.length - 1 - first) / step);
  let tail = 0;
  for (; n > 8; n -= step) tail = tail * x[0] + FACTORS[n][0];
  let sum: Pair = [tail, 0];
  for (; n >= first; n -= step) sum = add(multiply(sum, x), FACTORS[n]);
  return sum;
}

function expPair(x: Pair): Pair {
  const doublings = Math.round(x[0] / LN2[0]);
  const [high, low] = series(add(x, multiply(LN2, [-doublings, 0])), 0, 1);
  return [high * 2 ** doublings, low * 2 ** doublings];
}

/** One Newton step from the engine's answer. */
function logPair(x: number): Pair {
  const guess = Math.log(x);
  const [high, low] = expPair([guess, 0]);
  return exactSum(guess, (x - high - low) / high);
}

function hasPlainLog(x: number): boolean {
  return x > SMALLEST_NORMAL && Math.abs(Math.log(x)) < LARGEST_EXPONENT;
}

export function exp(x: number): number {
  return Math.abs(x) < LARGEST_EXPONENT ? expPair([x, 0])[0] : Math.exp(x);
}

export function log(x: number): number {
  return hasPlainLog(x) ? logPair(x)[0] : Math.log(x);
}

export function log10(x: number): number {
  return hasPlainLog(x) ? multiply(logPair(x), LOG10_E)[0] : Math.log10(x);
}

export function pow(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  const size = Math.abs(base);
  const isReal = base > 0 || Number.isInteger(exponent);
  if (!isReal || size === 1 || !hasPlainLog(size) || !(Math.abs(exponent * Math.log(size)) < LARGEST_EXPONENT)) {
    return base ** exponent;
  }
  const [result] = expPair(multiply(logPair(size), [exponent, 0]));
  return base < 0 && exponent % 2 !== 0 ? -result : result;
}

/** The sine of `x` plus a number of quarter turns. */
function sinePair(x: number, quarterTurns: number): Pair {
  const turns = Math.round(x / HALF_PI[0]);
  let rest: Pair = [x, 0];
  for (const part of HALF_PI) rest = add(rest, exactProduct(-turns, part));
  const minusSquare = multiply(rest, [-rest[0], -rest[1]]);
  const quadrant = (turns + quarterTurns) & 3;
  const [high, low] = quadrant % 2 === 0 ? multiply(rest, series(minusSquare, 1, 2)) : series(minusSquare, 0, 2);
  return quadrant < 2 ? [high, low] : [-high, -low];
}

function isPlainAngle(x: number): boolean {
  return x !== 0 && Math.abs(x) < LARGEST_ANGLE;
}

export function sin(x: number): number {
  return isPlainAngle(x) ? sinePair(x, 0)[0] : Math.sin(x);
}

export function cos(x: number): number {
  return isPlainAngle(x) ? sinePair(x, 1)[0] : Math.cos(x);
}

export function tan(x: number): number {
  return isPlainAngle(x) ? divide(sinePair(x, 0), sinePair(x, 1))[0] : Math.tan(x);
}
