import { joinBytes, NO_BYTES } from "../../formats/bytes";
import { BadRecord, type ByteSource } from "../../formats/format";

const PIECE_BYTES = 1 << 14;

type OnData = (bytes: Uint8Array) => void;

interface Inflater {
  push(bytes: Uint8Array, last: boolean): void;
}

export type InflaterFactory = (onData: OnData) => Inflater;

async function gzip(): Promise<InflaterFactory> {
  const { Gunzip } = await import("fflate");
  return (onData) => new Gunzip(onData);
}

const LOADERS: Readonly<Record<string, () => Promise<InflaterFactory>>> = {
  gz: gzip,
  gzip,
  async deflate() {
    const { Unzlib } = await import("fflate");
    return (onData) => new Unzlib(onData);
  },
  async zst() {
    const { Decompress } = await import("fzstd");
    return (onData) => new Decompress(onData);
  },
};

/** The ending of a file's name, if it says that the file is compressed. */
export function compressionOf(path: string): string | undefined {
  return /\.(gz|gzip|deflate|zst|bz2|xz)$/.exec(path)?.[1];
}

/** Loads the code for these kinds of compression, or for all. */
export async function loadInflaters(kinds = Object.keys(LOADERS)): Promise<ReadonlyMap<string, InflaterFactory>> {
  const known = kinds.filter((kind) => Object.hasOwn(LOADERS, kind));
  return new Map(await Promise.all(known.map(async (kind) => [kind, await LOADERS[kind]()] as const)));
}

/** The decompressed bytes of a file. Only the part last asked for is held; going back starts again from the top. */
export class InflatedSource implements ByteSource {
  private inflater: Inflater | undefined;
  private consumed = 0;
  private ended = false;
  /** The offset of the first byte of `pieces`, and of the byte after the last. */
  private start = 0;
  private end = 0;
  private pieces: Uint8Array[] = [];

  constructor(
    private readonly compressed: ByteSource,
    private readonly create: InflaterFactory,
  ) {}

  read(offset: number, length: number): Uint8Array {
    const inflater = this.inflater === undefined || offset < this.start ? this.restart() : this.inflater;
    while (!this.ended && this.end < offset + length) {
      if (this.end <= offset) [this.pieces, this.start] = [[], this.end];
      const bytes = this.compressed.read(this.consumed, PIECE_BYTES);
      this.consumed += bytes.length;
      this.ended = bytes.length < PIECE_BYTES;
      try {
        inflater.push(bytes, this.ended);
      } catch (error) {
        throw new BadRecord(`The file cannot be decompressed: ${(error as Error).message}.`);
      }
    }
    if (offset >= this.end) return NO_BYTES;
    const held = joinBytes(this.pieces).subarray(offset - this.start);
    [this.pieces, this.start] = [[held], offset];
    return held.subarray(0, length);
  }

  private restart(): Inflater {
    [this.pieces, this.consumed, this.start, this.end, this.ended] = [[], 0, 0, 0, false];
    return (this.inflater = this.create((bytes) => {
      this.pieces.push(bytes.slice());
      this.end += bytes.length;
    }));
  }
}
