import { hashColumns, sameValue } from "../../types/identity";
import type { RowField } from "../../types/logical-type";
import type { Row } from "../../types/value";
import { SLOT_BYTES } from "./footprint";
import { HashChains, NO_ITEM } from "./hash-chains";
import { copyPacked, rowPacker, type PackedRows, type RowPacker } from "./packed-rows";
import { firstColumns, pickColumns, RowMap } from "./row-map";
import { SelfSaving, type Saved } from "./self-saving";
import type { StateLine } from "./store";

const CHUNK_SHIFT = 9;
export const CHUNK_ROWS = 1 << CHUNK_SHIFT;
const PLACE_MASK = CHUNK_ROWS - 1;

/** Rows that are only ever added, found by the columns `keys`. They are packed, and a snapshot shares them all. */
export class RowPile extends SelfSaving {
  size = 0;
  private readonly packer: RowPacker;
  private chunks: PackedRows[] = [];
  /** By chunk, the hash of each row's key. */
  private hashes: Int32Array[] = [];
  /** It may be up to a chunk behind: the cache misses of rows that are entered together overlap. */
  private chains = new HashChains();

  /** The search under way: the key that is wanted, and the next row that may have it. */
  private wanted: Row = [];
  private wantedColumns: readonly number[] = [];
  private candidate = NO_ITEM;

  constructor(
    fields: readonly RowField[],
    private readonly keys: readonly number[],
  ) {
    super();
    this.packer = rowPacker(fields, CHUNK_ROWS);
  }

  add(row: Row): void {
    const place = this.size & PLACE_MASK;
    if (place === 0) {
      this.catchUp();
      this.chunks.push(this.packer.emptyChunk());
      this.hashes.push(new Int32Array(CHUNK_ROWS));
    }
    const chunk = this.size++ >> CHUNK_SHIFT;
    this.packer.put(this.chunks[chunk], place, row);
    this.hashes[chunk][place] = hashColumns(row, this.keys);
  }

  /** The oldest row whose key is what `row` has in `columns`. `next` gives the others, until the next search. */
  first(row: Row, columns: readonly number[]): Row | undefined {
    this.catchUp();
    this.candidate = this.chains.first(hashColumns(row, columns));
    if (this.candidate === NO_ITEM) return undefined;
    this.wanted = row;
    this.wantedColumns = columns;
    return this.next();
  }

  next(): Row | undefined {
    while (this.candidate !== NO_ITEM) {
      const row = this.rowAt(this.candidate);
      this.candidate = this.chains.after(this.candidate);
      if (this.isWanted(row)) return row;
    }
    return undefined;
  }

  /** How many rows each key has, in order of the keys' first rows. */
  *lines(): Iterable<StateLine> {
    const seen = new RowMap<true>(this.keys.length);
    const own = firstColumns(this.keys.length);
    for (let index = 0; index < this.size; index++) {
      const key = pickColumns(this.rowAt(index), this.keys);
      if (seen.get(key, own)) continue;
      seen.set(key, own, true);
      let rows = 0;
      for (let row = this.first(key, own); row !== undefined; row = this.next()) rows++;
      yield { key, rows };
    }
  }

  longestCopy(): number {
    return CHUNK_ROWS;
  }

  save(): Saved {
    const { size } = this;
    const chunks = [...this.chunks];
    const hashes = [...this.hashes];
    const restore = (): void => {
      // The last chunk may have gained rows since, which a later snapshot counts on.
      this.chunks = chunks.map((chunk, i) => (i === chunks.length - 1 ? copyPacked(chunk) : chunk));
      this.hashes = hashes.map((ofChunk, i) => (i === hashes.length - 1 ? ofChunk.slice() : ofChunk));
      this.size = size;
      this.chains = new HashChains();
      this.catchUp();
    };
    return { restore, work: chunks.length, ownBytes: 2 * SLOT_BYTES * chunks.length, valueBytes: 0, newBytes: 0 };
  }

  private catchUp(): void {
    const { chains, hashes } = this;
    while (chains.count < this.size) chains.add(hashes[chains.count >> CHUNK_SHIFT][chains.count & PLACE_MASK]);
  }

  private rowAt(index: number): Row {
    return this.packer.get(this.chunks[index >> CHUNK_SHIFT], index & PLACE_MASK);
  }

  private isWanted(row: Row): boolean {
    const { keys, wanted, wantedColumns } = this;
    for (let i = 0; i < keys.length; i++) if (!sameValue(row[keys[i]], wanted[wantedColumns[i]])) return false;
    return true;
  }
}
