import { bytesOf } from "./footprint";
import { SelfSaving, type Saved } from "./self-saving";

export const CHUNK = 256;

export interface Chunking<Chunk> {
  /** `spare` is one that nobody needs any more. */
  empty(spare: Chunk | undefined): Chunk;
  copy(chunk: Chunk): Chunk;
}

/** A log as a snapshot holds it. */
export interface SavedLog extends Saved {
  readonly count: number;
  /** The full chunks, which it shares with the log and with other snapshots. */
  readonly chunks: readonly object[];
  /** Lets go of them. The log is then `hollow` when restored. */
  forget(): void;
}

/** The latest items of a sequence, at least `cap` of them if they fit in `mostBytes`. Snapshots share its full chunks. */
export abstract class ChunkedLog<Chunk extends object> extends SelfSaving {
  /** The number of items ever pushed, and the position of the oldest one that is still kept. */
  count = 0;
  first = 0;
  /** Whether it lacks items that it would have, had it not come from a snapshot that forgot them. New ones make up for that. */
  hollow = false;
  protected open: Chunk;
  private full: Chunk[] = [];
  private sizes: number[] = [];
  private fullBytes = 0;
  /** A snapshot may have the chunks before this position. */
  private sharedUntil = 0;

  constructor(
    private readonly chunking: Chunking<Chunk>,
    private readonly cap: number,
    private readonly mostBytes = Infinity,
  ) {
    super();
    this.open = chunking.empty(undefined);
  }

  /** Call once the item at position `count` is in the open chunk. */
  protected pushed(): void {
    if (++this.count % CHUNK === 0) this.seal();
  }

  /** The position must be kept. */
  protected chunkAt(position: number): Chunk {
    const index = Math.floor((position - this.first) / CHUNK);
    return index === this.full.length ? this.open : this.full[index];
  }

  protected get chunks(): Chunk[] {
    return [...this.full, this.open];
  }

  longestCopy(): number {
    return CHUNK;
  }

  save(): SavedLog {
    const { count } = this;
    const open = this.chunking.copy(this.open);
    let { hollow } = this;
    let [full, sizes] = [[...this.full], [...this.sizes]];
    const restore = (): void => {
      [this.count, this.hollow, this.open, this.full, this.sizes] = [
        count,
        hollow,
        this.chunking.copy(open),
        [...full],
        [...sizes],
      ];
      this.sharedUntil = count - (count % CHUNK);
      this.first = this.sharedUntil - full.length * CHUNK;
      this.fullBytes = sizes.reduce((total, size) => total + size, 0);
    };
    this.sharedUntil = count - (count % CHUNK);
    return {
      restore,
      count,
      work: full.length,
      ownBytes: bytesOf(open),
      valueBytes: 0,
      newBytes: 0,
      get chunks() {
        return full;
      },
      forget() {
        hollow ||= full.length > 0;
        [full, sizes] = [[], []];
      },
    };
  }

  private seal(): void {
    const size = this.mostBytes === Infinity ? 0 : bytesOf(this.open);
    this.full.push(this.open);
    this.sizes.push(size);
    this.fullBytes += size;
    let spare: Chunk | undefined;
    while (this.full.length > 1 && (this.count - this.first - CHUNK >= this.cap || this.fullBytes > this.mostBytes)) {
      const dropped = this.full.shift();
      if (this.first >= this.sharedUntil) spare = dropped;
      this.fullBytes -= this.sizes.shift() as number;
      this.first += CHUNK;
      this.hollow = false;
    }
    this.open = this.chunking.empty(spare);
  }
}
