function isPlain(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (typeof value === "object" && value !== null && value.constructor === Object);
}

/**
 * Gives `next`, with each part that equals the same part of `previous` replaced by that. Every frame arrives as a fresh
 * copy, and this lets React skip whatever did not change. It may change `next`.
 */
export function reuse<T>(previous: unknown, next: T): T {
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
