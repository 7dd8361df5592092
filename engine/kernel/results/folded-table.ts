import { bytesOf } from "../../runtime/state/footprint";
import { pickColumns } from "../../runtime/state/row-map";
import { SelfSaving, type Saved } from "../../runtime/state/self-saving";
import { hashKey, sameRow, type HashKey } from "../../types/identity";
import { isRetraction, UPDATE_AFTER, UPDATE_BEFORE, type Row, type RowKind } from "../../types/value";
import type { ResultShape } from "./shape";

export interface FoldedRow {
  readonly id: number;
  /** The number of the change that gave the row these values. */
  readonly sequence: number;
  readonly row: Row;
}

/**
 * The table that a changelog adds up to. An updated row keeps its id and its place. Past `cap` rows the oldest are
 * let go, and changes to those are only counted.
 */
export class FoldedTable extends SelfSaving {
  /** The rows of the whole table, kept or not. */
  count = 0;
  private readonly rows = new Map<number, FoldedRow>();
  /** The ids of the rows under each key. A result without a key goes by the whole row. */
  private readonly index = new Map<HashKey, number[]>();
  private readonly key: readonly number[] | undefined;
  private readonly upserts: boolean;
  private nextId = 0;
  private oldestId = 0;
  /** A row that was retracted by the last change, and keeps its place if the next one is its update. */
  private vacated: number | undefined;
  /** Whether the last change began the update of a row that was let go. Bringing it back would push another out. */
  private lost = false;

  constructor(
    { changelog, key }: Pick<ResultShape, "changelog" | "key">,
    private readonly cap = Infinity,
  ) {
    super();
    this.key = key;
    this.upserts = key !== undefined && !changelog.updateBefore;
  }

  get kept(): number {
    return this.rows.size - (this.vacated === undefined ? 0 : 1);
  }

  apply(kind: RowKind, row: Row, sequence: number): void {
    const vacated = this.vacated;
    const lost = this.lost;
    this.vacated = undefined;
    this.lost = false;
    if (vacated !== undefined && kind !== UPDATE_AFTER) this.rows.delete(vacated);
    if (isRetraction(kind)) this.retract(kind, row);
    else if (lost && kind === UPDATE_AFTER && this.rows.size === this.cap) this.count++;
    else this.add(kind, row, sequence, kind === UPDATE_AFTER ? vacated : undefined);
  }

  toArray(): FoldedRow[] {
    const rows = [...this.rows.values()];
    return this.vacated === undefined ? rows : rows.filter(({ id }) => id !== this.vacated);
  }

  longestCopy(): number {
    return 1;
  }

  save(): Saved {
    const { count, nextId, oldestId, vacated, lost } = this;
    const rows = [...this.rows.values()];
    const restore = (): void => {
      Object.assign(this, { count, nextId, oldestId, vacated, lost });
      this.rows.clear();
      this.index.clear();
      for (const row of rows) this.rows.set(row.id, row);
      for (const { id, row } of rows.toSorted((a, b) => a.sequence - b.sequence)) {
        const key = this.keyOf(row);
        if (id !== vacated) this.enter(key, id, this.index.get(key));
      }
    };
    return { restore, work: rows.length, ownBytes: bytesOf(rows), valueBytes: 0, newBytes: 0 };
  }

  private enter(key: HashKey, id: number, ids: number[] | undefined): void {
    if (ids) ids.push(id);
    else this.index.set(key, [id]);
  }

  private keyOf(row: Row): HashKey {
    if (this.key === undefined) return hashKey(row);
    return hashKey(this.key.length === 1 ? row[this.key[0]] : pickColumns(row, this.key));
  }

  private add(kind: RowKind, row: Row, sequence: number, place: number | undefined): void {
    const key = this.keyOf(row);
    const ids = this.index.get(key);
    const replaces = this.upserts && ids !== undefined;
    const id = replaces ? ids[0] : (place ?? this.nextId++);
    // An upsert of a row that was let go brings it back, and it was counted before.
    const returns = this.upserts && kind === UPDATE_AFTER && this.count > this.rows.size;
    this.rows.set(id, { id, sequence, row });
    if (replaces) return;
    if (!returns) this.count++;
    this.enter(key, id, ids);
    if (this.rows.size > this.cap) this.dropOldest();
  }

  private retract(kind: RowKind, row: Row): void {
    const matches = (id: number): boolean => this.upserts || sameRow(this.rows.get(id)?.row ?? [], row);
    const id = this.unindex(row, matches);
    if (id !== undefined || this.count > this.rows.size) this.count--;
    if (id === undefined) this.lost = kind === UPDATE_BEFORE;
    else if (kind === UPDATE_BEFORE) this.vacated = id;
    else this.rows.delete(id);
  }

  /** Takes out the newest row under this one's key that matches; failing that, the newest. */
  private unindex(row: Row, matches: (id: number) => boolean): number | undefined {
    const key = this.keyOf(row);
    const ids = this.index.get(key);
    if (ids === undefined) return undefined;
    if (ids.length > 1) return ids.splice(ids.findLastIndex(matches), 1)[0];
    this.index.delete(key);
    return ids[0];
  }

  private dropOldest(): void {
    let oldest = this.rows.get(this.oldestId++);
    while (oldest === undefined) oldest = this.rows.get(this.oldestId++);
    const { id, row } = oldest;
    this.unindex(row, (other) => other === id);
    this.rows.delete(id);
  }
}
