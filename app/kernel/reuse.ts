function isPlain(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (typeof value === "object" && value !== null && value.constructor === Object);
}

function sameBytes(left: ArrayBufferView, right: ArrayBufferView): boolean {
  if (left.constructor !== right.constructor || left.byteLength !== right.byteLength) return false;
  const [mine, theirs] = [left, right].map((view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
  for (let at = 0; at < mine.length; at++) if (mine[at] !== theirs[at]) return false;
  return true;
}

/**
 * Gives `next`, with each part that equals the same part of `previous` replaced by that. Every frame arrives as a fresh
 * copy, and this lets React skip whatever did not change. It may change `next`.
 */
export function reuse<T>(previous: unknown, next: T): T {
  if (ArrayBuffer.isView(previous) && ArrayBuffer.isView(next))
    return sameBytes(previous, next) ? (previous as T) : next;
  if (!isPlain(previous) || !isPlain(next) || Array.isArray(previous) !== Array.isArray(next)) return next;
  const parts: Record<string, unknown> = next;
  const keys = Object.keys(parts);
  let equal = keys.length === Object.keys(previous).length;
  for (const key of keys) {
    parts[key] = reuse(previous[key], parts[key]);
    equal &&= key in previous && Object.is(parts[key], previous[key]);
  }
  return equal ? (previous as T) : next;
}
