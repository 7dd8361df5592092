import type { Row } from "../../types/value";

export const ON_TIME = 0;
export const OUT_OF_ORDER = 1;
export const LATE = 2;

/** A row as it reached an operator. */
export interface Mark {
  row: Row;
  input: number;
  partition: number;
  status: number;
  time: number;
  clock: number;
  order: number;
  /** The operator's watermark when the row came. */
  watermark: number;
  /** The ends of the first and the last window that it went into or, if it was dropped, missed. NaN if none. */
  firstEnd: number;
  lastEnd: number;
}

export const MARKS_KEPT = 8192;
const CHUNK = 256;
const WIDTH = 9;

interface Chunk {
  readonly rows: Row[];
  readonly numbers: Float64Array;
}

function emptyChunk(): Chunk {
  return { rows: [], numbers: new Float64Array(CHUNK * WIDTH) };
}

export function emptyMark(): Mark {
  return {
    row: [],
    input: 0,
    partition: 0,
    status: 0,
    time: NaN,
    clock: NaN,
    order: 0,
    watermark: NaN,
    firstEnd: NaN,
    lastEnd: NaN,
  };
}

/** The latest marks. It is written for every row, so it holds numbers unboxed; full chunks are frozen, and shared by snapshots. */
export class MarkLog {
  /** The number of marks ever pushed, and the id of the oldest that is still kept. */
  count = 0;
  first = 0;
  private readonly chunks = [emptyChunk()];

  push(mark: Mark): void {
    const chunk = this.chunks[this.chunks.length - 1];
    const { numbers } = chunk;
    const at = chunk.rows.length * WIDTH;
    numbers[at] = mark.input;
    numbers[at + 1] = mark.partition;
    numbers[at + 2] = mark.status;
    numbers[at + 3] = mark.time;
    numbers[at + 4] = mark.clock;
    numbers[at + 5] = mark.order;
    numbers[at + 6] = mark.watermark;
    numbers[at + 7] = mark.firstEnd;
    numbers[at + 8] = mark.lastEnd;
    this.count++;
    if (chunk.rows.push(mark.row) < CHUNK) return;
    Object.freeze(chunk);
    this.chunks.push(emptyChunk());
    if (this.count - this.first <= MARKS_KEPT) return;
    this.chunks.shift();
    this.first += CHUNK;
  }

  at(id: number): Mark | undefined {
    return id >= this.first && id < this.count ? this.read(id, emptyMark()) : undefined;
  }

  /** Visits the kept marks, oldest first, in one record that is used again for each. */
  forEach(visit: (mark: Readonly<Mark>, id: number) => void): void {
    const mark = emptyMark();
    for (let id = this.first; id < this.count; id++) visit(this.read(id, mark), id);
  }

  private read(id: number, mark: Mark): Mark {
    const { rows, numbers } = this.chunks[Math.floor((id - this.first) / CHUNK)];
    const at = (id % CHUNK) * WIDTH;
    mark.row = rows[id % CHUNK];
    mark.input = numbers[at];
    mark.partition = numbers[at + 1];
    mark.status = numbers[at + 2];
    mark.time = numbers[at + 3];
    mark.clock = numbers[at + 4];
    mark.order = numbers[at + 5];
    mark.watermark = numbers[at + 6];
    mark.firstEnd = numbers[at + 7];
    mark.lastEnd = numbers[at + 8];
    return mark;
  }
}
