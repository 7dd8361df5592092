import { deflateSync, inflateSync } from "fflate";
import { decompress } from "fzstd";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { snappyUncompress } from "hyparquet/src/snappy.js";
import { joinBytes, viewOf } from "../bytes";

/** How the blocks of an Avro file are compressed. */
export interface Codec {
  readonly name: string;
  compress?(bytes: Uint8Array): Uint8Array;
  decompress(bytes: Uint8Array): Uint8Array;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc;
}

/** A block is followed by the checksum of what it holds. */
const snappy: Codec = {
  name: "snappy",
  compress(bytes) {
    const checksum = new Uint8Array(4);
    viewOf(checksum).setInt32(0, crc32(bytes));
    return joinBytes([snappyCompress(bytes), checksum]);
  },
  decompress(bytes) {
    let length = 0;
    for (let at = 0; at < 4 && (at === 0 || bytes[at - 1] >= 128); at++) length += (bytes[at] & 127) * 128 ** at;
    const block = new Uint8Array(length);
    snappyUncompress(bytes.subarray(0, -4), block);
    if (crc32(block) !== viewOf(bytes).getInt32(bytes.length - 4)) throw new Error("wrong checksum");
    return block;
  },
};

export const CODECS: readonly Codec[] = [
  snappy,
  { name: "null", compress: (bytes) => bytes, decompress: (bytes) => bytes },
  { name: "deflate", compress: (bytes) => deflateSync(bytes), decompress: (bytes) => inflateSync(bytes) },
  { name: "zstandard", decompress: (bytes) => decompress(bytes) },
];
