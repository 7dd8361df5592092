import { cloneState } from "./clone";
import type { Copy, Entry } from "./entry";
import { bytesOf, MAP_ENTRY_BYTES, shallowBytes, SLOT_BYTES } from "./footprint";
import type { Saved } from "./self-saving";

const SAMPLES = 16;
/** A copy that is written for one kind of value is at least this much quicker than the general one. */
const OWN_COPY_SPEED = 4;
const COUNTED = 256;

/** What a container needs to know of its values. */
export interface ValueTraits<T> {
  readonly copy: Copy<T>;
  /** Rows or accumulators in one value, if not always one. */
  readonly rows?: (value: T) => number;
}

export function countRows<T>(entries: Iterable<Entry<T>>, rows: (value: T) => number): number {
  let total = 0;
  for (const entry of entries) total += rows(entry.peek);
  return total;
}

/** As `SelfSaving` asks for it. */
export function longestCopyOf<T>(entries: Iterable<Entry<T>>, { rows, copy }: ValueTraits<T>): number {
  let most = 1;
  if (rows !== undefined) for (const entry of entries) most = Math.max(most, rows(entry.peek));
  return copy === cloneState ? most : most / OWN_COPY_SPEED;
}

/**
 * Shares the values of the entries, of which `added` are new since they were last saved. On restoring, `refill` is to
 * make the container hold just these entries again.
 */
export function saveEntries<T>(
  entries: readonly Entry<T>[],
  added: number,
  traits: ValueTraits<T>,
  refill: () => void,
): Saved {
  const { copy, rows } = traits;
  const values = new Array<T>(entries.length);
  let expiries: Float64Array | undefined;
  let allRows = 0;
  let newRows = 0;
  for (let i = 0; i < entries.length; i++) {
    const entry = entries[i];
    const count = rows === undefined ? 1 : rows(entry.peek);
    allRows += count;
    if (!entry.shared) newRows += count;
    if (entry.expiresAt !== 0) (expiries ??= new Float64Array(entries.length))[i] = entry.expiresAt;
    entry.share((values[i] = entry.peek), copy);
  }
  const { keyBytes, rowBytes } = typicalBytes(entries, traits);
  return {
    work: Math.max(entries.length, newRows),
    ownBytes: entries.length * SLOT_BYTES * (expiries ? 3 : 2),
    valueBytes: allRows * rowBytes + entries.length * keyBytes,
    newBytes: newRows * rowBytes + Math.min(added, entries.length) * keyBytes,
    restore() {
      for (let i = 0; i < entries.length; i++) {
        entries[i].share(values[i], copy);
        if (expiries) entries[i].expiresAt = expiries[i];
      }
      refill();
    },
  };
}

/** Judged by the first of `count` entries. The rest are taken to be like the middling one, since a few may be far larger. */
export function entriesBytes<T>(entries: Iterable<Entry<T>>, count: number, traits: ValueTraits<T>): number {
  const first: Entry<T>[] = [];
  for (const entry of entries) if (first.push(entry) === COUNTED) break;
  const { keyBytes, rowBytes } = typicalBytes(first, traits);
  const sizes = first.map(({ peek }) => traits.rows?.(peek) ?? 1).sort((a, b) => a - b);
  const rows = sizes.reduce((total, size) => total + size, (count - sizes.length) * (sizes[sizes.length >> 1] ?? 0));
  return count * (keyBytes + MAP_ENTRY_BYTES) + rows * rowBytes;
}

/** A row or an accumulator holds the same values as its key. */
function ownKeyBytes({ key, peek }: Pick<Entry<unknown>, "key" | "peek">): number {
  return bytesOf(Array.isArray(peek) ? key.map((value) => (peek.includes(value) ? null : value)) : key);
}

/** Of one entry without its value, and of one row of a value. */
function typicalBytes<T>(
  entries: readonly Entry<T>[],
  { rows }: ValueTraits<T>,
): Record<"keyBytes" | "rowBytes", number> {
  const count = Math.min(SAMPLES, entries.length);
  const sample = Array.from({ length: count }, (_, i) => entries[Math.floor((i * entries.length) / count)]);
  const total = (of: (entry: Entry<T>) => number): number => sample.reduce((sum, entry) => sum + of(entry), 0);
  return {
    keyBytes: total((entry) => shallowBytes(entry) + ownKeyBytes(entry)) / Math.max(1, count),
    rowBytes: total(({ peek }) => bytesOf(peek)) / Math.max(1, rows ? countRows(sample, rows) : count),
  };
}
