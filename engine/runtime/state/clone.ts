import { MapValue } from "../../types/value";
import { Entry } from "./entry";
import { SelfSaving } from "./self-saving";

/** Hears what a copy is made of. */
export interface CopyWatcher {
  copied(original: object): void;
  /** It is in the copy as it is. It may be heard of more than once. */
  kept(original: object): void;
}

/**
 * Copies state. Arrays, maps, sets and objects (of any class without `#private` fields) are copied, and what was shared
 * stays shared. Functions, bytes, SQL maps, frozen objects and whatever is in a field named `row` cannot change, so they
 * are kept. So are entries and self-saving containers, which have their own way back.
 */
export function cloneState<T>(root: T, watcher?: CopyWatcher): T {
  if (typeof root !== "object") return root;
  const copies = new Map<object, object>();
  const unfilled: object[] = [];

  function copyOf(original: unknown, field?: string): unknown {
    if (typeof original !== "object" || original === null) return original;
    if (field === "row" || isKept(original)) {
      watcher?.kept(original);
      return original;
    }
    let copy = copies.get(original);
    if (copy === undefined) {
      watcher?.copied(original);
      copies.set(original, (copy = shallowCopy(original)));
      unfilled.push(original);
    }
    return copy;
  }

  // A work list rather than recursion: linked state can be deeper than the stack.
  const copy = copyOf(root) as T;
  for (let original = unfilled.pop(); original !== undefined; original = unfilled.pop())
    fill(copies.get(original) as object, original, copyOf);
  return copy;
}

function isKept(original: object): boolean {
  if (Array.isArray(original)) return Object.isFrozen(original);
  return (
    original instanceof Entry ||
    original instanceof SelfSaving ||
    original instanceof Uint8Array ||
    original instanceof MapValue ||
    Object.isFrozen(original)
  );
}

/** Maps and sets come out empty. */
function shallowCopy(original: object): object {
  if (Array.isArray(original) || original instanceof Float64Array) return original.slice();
  if (original instanceof Map) return new Map();
  if (original instanceof Set) return new Set();
  const prototype = Object.getPrototypeOf(original) as object | null;
  return prototype === Object.prototype ? { ...original } : Object.assign(Object.create(prototype) as object, original);
}

function fill(copy: object, original: object, copyOf: (value: unknown, field?: string) => unknown): void {
  if (Array.isArray(copy)) {
    for (let i = 0; i < copy.length; i++) if (typeof copy[i] === "object") copy[i] = copyOf(copy[i]);
  } else if (copy instanceof Map) {
    (original as Map<unknown, unknown>).forEach((value, key) => copy.set(copyOf(key), copyOf(value)));
  } else if (copy instanceof Set) {
    for (const member of original as Set<unknown>) copy.add(copyOf(member));
  } else if (!(copy instanceof Float64Array)) {
    const fields = copy as Record<string, unknown>;
    for (const name in fields) if (typeof fields[name] === "object") fields[name] = copyOf(fields[name], name);
  }
}
