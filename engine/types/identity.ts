import { mix, mixInteger } from "./random";
import { MapValue, type Row, type Value } from "./value";

/** What a `Map` can tell apart. */
export type HashKey = null | boolean | number | bigint | string;

/** Two values of one type have the same hash key exactly when GROUP BY puts them together. */
export function hashKey(value: Value): HashKey {
  return typeof value === "object" && value !== null ? encode(value) : value;
}

/** Thirty-two bits, the same for any two rows that GROUP BY these columns puts together. */
export function hashColumns(row: Row, columns: readonly number[]): number {
  let hash = 0;
  for (let i = 0; i < columns.length; i++) {
    const key = hashKey(row[columns[i]]);
    if (typeof key !== "number") hash = mix(hash, hashText(String(key)));
    else hash = Number.isInteger(key) ? mixInteger(hash, key) : mix(mixInteger(hash, key), (key % 1) * 2 ** 31);
  }
  return hash;
}

/** FNV-1a, over UTF-16 units. */
function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

/** Whether two values of one type are the same, NULL and NaN each being the same as itself. */
export function sameValue(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object") return Number.isNaN(a) && Number.isNaN(b);
  if (a === null || b === null) return false;
  return Array.isArray(a) ? sameRow(a, b as Row) : encode(a) === encode(b);
}

export function sameRow(a: Row, b: Row): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !sameValue(a[i], b[i])) return false;
  return true;
}

function encode(value: Value): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Uint8Array) return `x${value.join(".")}`;
  if (value instanceof MapValue) {
    const entries = value.keys.map((key, i) => `${encode(key)}=${encode(value.values[i])}`);
    return `{${entries.sort().join()}}`;
  }
  return `[${value.map(encode).join()}]`;
}
