// Floating-point numbers as text: the shortest digits that read back the same, in Java's layout.

const SMALLEST_NORMAL_FLOAT = 2 ** -126;

function isPlain(value: number): boolean {
  const size = Math.abs(value);
  return size >= 1e-3 && size < 1e7;
}

/** `shortest` is the double with the digits to print; `exact` is the number itself. */
function layOut(shortest: number, exact: number): string {
  if (shortest === 0) return Object.is(shortest, -0) ? "-0.0" : "0.0";
  if (isPlain(shortest)) return Number.isInteger(shortest) ? `${shortest}.0` : String(shortest);
  if (!Number.isFinite(shortest)) return String(shortest);
  const text = shortest.toExponential();
  // Java prints two digits at least, and takes the closest two: 4.9E-324, not 5.0E-324.
  return (text.includes(".") ? text : exact.toExponential(1)).replace(/e\+?/, "E");
}

export function doubleText(value: number): string {
  return layOut(value, value);
}

export function floatText(value: number): string {
  if (value === 0 || !Number.isFinite(value)) return doubleText(value);
  // Six digits always survive a normal float, so a shorter form shows among them as trailing zeros.
  let digits = Math.abs(value) < SMALLEST_NORMAL_FLOAT ? 1 : 6;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return layOut(Number(value.toPrecision(digits)), value);
}

const DECIMAL = /^[+-]?(?:NaN$|Infinity$|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?(?=[fFdD]?$))/;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[fd]?$/i;

/** Drops what Java's `String.trim` drops: spaces and control characters. */
export function trimControls(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (start < end && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}

/** Reads what Java's `Double.parseDouble` reads. */
export function parseDouble(text: string): number | undefined {
  const trimmed = trimControls(text);
  const decimal = DECIMAL.exec(trimmed);
  if (decimal) return Number(decimal[0]);
  const hex = HEXADECIMAL.exec(trimmed);
  if (!hex) return undefined;
  const [, sign, whole, fraction = "", exponent] = hex;
  return (sign === "-" ? -1 : 1) * parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length);
}
