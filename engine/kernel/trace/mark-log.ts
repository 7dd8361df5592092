import { CHUNK, ChunkedLog, type Chunking } from "../../runtime/state/chunked-log";
import { copyPacked, rowPacker, type PackedRows, type RowPacker } from "../../runtime/state/packed-rows";
import type { RowField } from "../../types/logical-type";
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
/** Fewer are kept of rows so wide that they would take more than this. */
const MOST_BYTES = 8 * 2 ** 20;
const WIDTH = 9;

interface Chunk {
  /** By input. A mark has its place in that of its own input. */
  readonly rows: readonly PackedRows[];
  readonly numbers: Float64Array;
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

/** The latest marks. It is written for every row, so it holds numbers unboxed and rows packed. */
export class MarkLog extends ChunkedLog<Chunk> {
  private readonly packers: readonly RowPacker[];

  /** `inputs` are the fields of each input's rows. */
  constructor(inputs: readonly (readonly RowField[])[]) {
    const packers = inputs.map((fields) => rowPacker(fields, CHUNK));
    const chunks: Chunking<Chunk> = {
      empty: (spare) =>
        spare ?? { rows: packers.map((packer) => packer.emptyChunk()), numbers: new Float64Array(CHUNK * WIDTH) },
      copy: ({ rows, numbers }) => ({ rows: rows.map(copyPacked), numbers: numbers.slice() }),
    };
    super(chunks, MARKS_KEPT, MOST_BYTES);
    this.packers = packers;
  }

  push(mark: Omit<Mark, "row">, row: Row): void {
    const { rows, numbers } = this.open;
    const place = this.count % CHUNK;
    const at = place * WIDTH;
    numbers[at] = mark.input;
    numbers[at + 1] = mark.partition;
    numbers[at + 2] = mark.status;
    numbers[at + 3] = mark.time;
    numbers[at + 4] = mark.clock;
    numbers[at + 5] = mark.order;
    numbers[at + 6] = mark.watermark;
    numbers[at + 7] = mark.firstEnd;
    numbers[at + 8] = mark.lastEnd;
    this.packers[mark.input].put(rows[mark.input], place, row);
    this.pushed();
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
    const { rows, numbers } = this.chunkAt(id);
    const at = (id % CHUNK) * WIDTH;
    mark.input = numbers[at];
    mark.row = this.packers[mark.input].get(rows[mark.input], id % CHUNK);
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
