import { MapValue } from "../../types/value";

/**
 * Copies state for a snapshot. Arrays, maps, sets and objects (of any class without `#private` fields) are copied, and
 * what was shared stays shared. Functions, bytes, SQL maps and frozen objects cannot change, so they are kept.
 */
export function cloneState<T>(root: T): T {
  return copyState(root).copy;
}

/** `weight` counts the objects copied and the members of each collection. */
export function copyState<T>(root: T): { copy: T; weight: number } {
  const copies = new Map<object, object>();
  const unfilled: object[] = [];

  function copyOf(original: unknown): unknown {
    if (typeof original !== "object" || original === null) return original;
    let known = copies.get(original);
    if (known === undefined) {
      if (original instanceof Uint8Array || original instanceof MapValue || Object.isFrozen(original)) return original;
      known = emptyLike(original);
      copies.set(original, known);
      unfilled.push(original);
    }
    return known;
  }

  // A work list rather than recursion: linked state can be deeper than the stack.
  const copy = copyOf(root) as T;
  let weight = 0;
  for (let original = unfilled.pop(); original !== undefined; original = unfilled.pop()) {
    fill(copies.get(original) as object, original, copyOf);
    weight += 1 + sizeOf(original);
  }
  return { copy, weight };
}

function sizeOf(original: object): number {
  if (Array.isArray(original) || original instanceof Float64Array) return original.length;
  return original instanceof Map || original instanceof Set ? original.size : 0;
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
