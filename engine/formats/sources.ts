// Ways to read bytes a part at a time, so that a file is never put together as a whole.
import { joinBytes } from "./bytes";
import type { ByteSource } from "./format";

export interface SizedSource extends ByteSource {
  readonly size: number;
}

export function sourceOf(content: Uint8Array | SizedSource): SizedSource {
  if (!(content instanceof Uint8Array)) return content;
  return { size: content.length, read: (offset, length) => content.subarray(offset, offset + length) };
}

/** The parts, one after another. Only a read that spans several copies anything. */
export function concatenated(parts: readonly SizedSource[]): SizedSource {
  let size = 0;
  const ends = parts.map((part) => (size += part.size));

  function partAt(offset: number): number {
    let [low, high] = [0, parts.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ends[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  function read(offset: number, length: number): Uint8Array {
    const pieces: Uint8Array[] = [];
    const end = Math.min(size, offset + length);
    for (let at = offset, i = partAt(offset); at < end; at = ends[i++])
      pieces.push(parts[i].read(at - (ends[i] - parts[i].size), Math.min(end, ends[i]) - at));
    return joinBytes(pieces);
  }

  return { size, read };
}

/** For a source whose every read has a fixed cost: small reads are served from a window of `windowSize` bytes. */
export function readingAhead(slow: SizedSource, windowSize: number): SizedSource {
  let start = 0;
  let held: Uint8Array = new Uint8Array(0);
  return {
    size: slow.size,
    read(offset, length) {
      if (length >= windowSize) return slow.read(offset, length);
      if (offset < start || Math.min(slow.size, offset + length) > start + held.length)
        [start, held] = [offset, slow.read(offset, windowSize)];
      // A copy: snapshots keep what a reader holds, and a view would keep its whole window with it.
      return held.slice(offset - start, offset - start + length);
    },
  };
}
