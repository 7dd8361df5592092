/**
 * Every SQL value has exactly one form, so `===` and `Map` keys work on all but bytes and collections.
 *
 * | Type                     | Form                                                                        |
 * | ------------------------ | --------------------------------------------------------------------------- |
 * | TINYINT, SMALLINT, INT   | number, never -0                                                            |
 * | BIGINT                   | `Integer`                                                                   |
 * | FLOAT, DOUBLE            | number; a FLOAT has been through `Math.fround`                              |
 * | DECIMAL(p, s)            | `Integer`: the value times 10^s                                             |
 * | CHAR, VARCHAR            | string                                                                      |
 * | VARIANT                  | its canonical JSON text                                                     |
 * | BINARY, VARBINARY        | Uint8Array                                                                  |
 * | DATE                     | days since 1970-01-01                                                       |
 * | TIME                     | milliseconds since midnight                                                 |
 * | TIMESTAMP, TIMESTAMP_LTZ | `Timestamp`; a TIMESTAMP counts as if its wall clock were in UTC            |
 * | intervals                | months, or milliseconds                                                     |
 * | ARRAY, ROW               | array                                                                       |
 * | MAP, MULTISET            | `MapValue`; the values of a MULTISET are the counts                         |
 *
 * Values are never changed once made, so rows, state and snapshots share them freely.
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | MapValue | readonly Value[];

/** A number while it is a safe integer, and a bigint only beyond that. */
export type Integer = number | bigint;

/** Milliseconds since 1970 as a number or, only if there is a part below the millisecond, nanoseconds as a bigint. */
export type Timestamp = number | bigint;

/** Entries in the order in which Flink would print them. */
export class MapValue {
  constructor(
    readonly keys: readonly Value[],
    readonly values: readonly Value[],
  ) {}
}

export type Row = readonly Value[];

/**
 * A row of NULLs. Fill a `slice` of it to make a row with the same layout in V8 as those of generated code: `new Array` and
 * `map` give others, and code that has met two is slower for both.
 */
export function nullRow(width: number): Value[] {
  const row: Value[] = [];
  while (row.length < width) row.push(null);
  return row;
}

export const INSERT = 0;
export const UPDATE_BEFORE = 1;
export const UPDATE_AFTER = 2;
export const DELETE = 3;
export type RowKind = typeof INSERT | typeof UPDATE_BEFORE | typeof UPDATE_AFTER | typeof DELETE;

/** Indexed by `RowKind`. */
export const OPS = ["+I", "-U", "+U", "-D"] as const;
export type Op = (typeof OPS)[number];

export function isRetraction(kind: RowKind): boolean {
  return (kind & 1) === 1;
}

/** Which kinds of change, besides inserts, a stream can carry. An upsert stream has no `updateBefore`. */
export interface ChangelogMode {
  readonly updateBefore: boolean;
  readonly updateAfter: boolean;
  readonly delete: boolean;
}

export const APPEND: ChangelogMode = { updateBefore: false, updateAfter: false, delete: false };
export const UPSERT: ChangelogMode = { updateBefore: false, updateAfter: true, delete: true };
export const RETRACT: ChangelogMode = { updateBefore: true, updateAfter: true, delete: true };

export function isAppendOnly(mode: ChangelogMode): boolean {
  return !mode.updateAfter && !mode.delete;
}

export function toInteger(value: bigint): Integer {
  const small = Number(value);
  return Number.isSafeInteger(small) ? small : value;
}
