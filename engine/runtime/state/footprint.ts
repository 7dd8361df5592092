import { Entry } from "./entry";
import { RowList } from "./row-list";
import { SelfSaving } from "./self-saving";

/** Sizes as V8 has them without compressed pointers, which is the larger case. */
export const SLOT_BYTES = 8;
const OBJECT_BYTES = 24;
const ARRAY_BYTES = 48;
const BOXED_BYTES = 16;
export const MAP_ENTRY_BYTES = 40;
const LARGEST_UNBOXED = 2 ** 31;

const FEW = 6;
const MANY = 32;
const DEEPEST = 12;

/** What one object takes, without what it points to. */
export function shallowBytes(object: object): number {
  if (Array.isArray(object)) return ARRAY_BYTES + object.length * SLOT_BYTES;
  if (ArrayBuffer.isView(object)) return 4 * ARRAY_BYTES + object.byteLength;
  if (object instanceof Map || object instanceof Set) return 4 * ARRAY_BYTES + object.size * MAP_ENTRY_BYTES;
  return OBJECT_BYTES + Object.keys(object).length * SLOT_BYTES;
}

/** An estimate of the memory that a value keeps alive. Large collections are judged by a few members, so it is quick. */
export function bytesOf(value: unknown, depth = 0): number {
  if (typeof value === "string") return BOXED_BYTES + value.length;
  if (typeof value === "number") return Number.isInteger(value) && Math.abs(value) < LARGEST_UNBOXED ? 0 : BOXED_BYTES;
  if (typeof value === "bigint") return 2 * BOXED_BYTES;
  if (typeof value !== "object" || value === null || depth > DEEPEST) return 0;
  // An entry or a link counts in its container, and not again for each timer or heap that points to it.
  if (value instanceof Entry || "nextInSlot" in value) return 0;
  if (value instanceof SelfSaving && value.bytes) return value.bytes();
  return shallowBytes(value) + membersBytes(value, depth + 1);
}

function membersBytes(object: object, depth: number): number {
  if (ArrayBuffer.isView(object)) return 0;
  if (Array.isArray(object)) return itemsBytes(object, depth);
  if (object instanceof RowList) {
    const link = object.first as { readonly row: unknown } | undefined;
    return link ? object.size * (shallowBytes(link) + SLOT_BYTES + bytesOf(link.row, depth)) : 0;
  }
  if (object instanceof Map || object instanceof Set) {
    const [first] = object.keys();
    return object.size * (bytesOf(first, depth) + (object instanceof Map ? bytesOf(object.get(first), depth) : 0));
  }
  return Object.values(object).reduce<number>((total, field) => total + bytesOf(field, depth), 0);
}

/** An array may be a row, or rows end to end, whose columns differ in kind. So plain values are sampled more closely. */
function itemsBytes(items: readonly unknown[], depth: number): number {
  const count = Math.min(items.length, items[0] instanceof Object && items.at(-1) instanceof Object ? FEW : MANY);
  let bytes = 0;
  // Each sample is one place further on than an even spread would have it, and so in another column.
  const stride = count === items.length ? 1 : Math.floor(items.length / count) + 1;
  for (let i = 0; i < count; i++) bytes += bytesOf(items[(i * stride) % items.length], depth);
  return count === 0 ? 0 : (bytes * items.length) / count;
}
