import { MapValue } from "../../types/value";

/**
 * Copies state for a snapshot. Arrays, maps, sets and objects (of any class without `#private` fields) are copied, and
 * what was shared stays shared. Functions, bytes, SQL maps and frozen objects cannot change, so they are kept.
 */
export function cloneState<T>(root: T): T {
  const copies = new Map<object, object>();
  const unfilled: object[] = [];

  function copyOf(original: unknown): unknown {
    if (typeof original !== "object" || original === null) return original;
    let copy = copies.get(original);
    if (copy === undefined) {
      if (original instanceof Uint8Array || original instanceof MapValue || Object.isFrozen(original)) return original;
      copy = emptyLike(original);
      copies.set(original, copy);
      unfilled.push(original);
    }
    return copy;
  }

  // A work list rather than recursion: linked state can be deeper than the stack.
  const result = copyOf(root) as T;
  for (let original = unfilled.pop(); original !== undefined; original = unfilled.pop()) {
    fill(copies.get(original) as object, original, copyOf);
  }
  return result;
}

function emptyLike(original: object): object {
  if (Array.isArray(original) || original instanceof Float64Array) return original.slice();
  if (original instanceof Map) return new Map();
  if (original instanceof Set) return new Set();
  const prototype = Object.getPrototypeOf(original) as object | null;
  return prototype === Object.prototype ? { ...original } : Object.assign(Object.create(prototype) as object, original);
}

function fill(copy: object, original: object, copyOf: (value: unknown) => unknown): void {
  if (Array.isArray(copy)) {
    for (let i = 0; i < copy.length; i++) if (typeof copy[i] === "object") copy[i] = copyOf(copy[i]);
  } else if (copy instanceof Map) {
    for (const [key, value] of original as Map<unknown, unknown>) copy.set(copyOf(key), copyOf(value));
  } else if (copy instanceof Set) {
    for (const member of original as Set<unknown>) copy.add(copyOf(member));
  } else if (!(copy instanceof Float64Array)) {
    const fields = copy as Record<string, unknown>;
    for (const name of Object.keys(fields)) if (typeof fields[name] === "object") fields[name] = copyOf(fields[name]);
  }
}
