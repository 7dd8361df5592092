// The compressions that kafkajs lacks. Each is loaded when a batch first has it.
import kafkajs from "kafkajs";

const { CompressionCodecs, CompressionTypes } = kafkajs;

export const COMPRESSIONS = new Map([
  ["none", CompressionTypes.None],
  ["gzip", CompressionTypes.GZIP],
  ["snappy", CompressionTypes.Snappy],
  ["lz4", CompressionTypes.LZ4],
  ["zstd", CompressionTypes.ZSTD],
]);

/** Java's client wraps Snappy blocks in a stream that starts so, with two version numbers after it. */
const SNAPPY_STREAM = Buffer.from("\x82SNAPPY\0", "latin1");
const SNAPPY_STREAM_HEADER = SNAPPY_STREAM.length + 8;

/** An LZ4 frame of independent blocks of at most 64 kB, the only kind that a broker takes. */
const LZ4_HEADER = Buffer.from("04224d18604082", "hex");
const LZ4_END = Buffer.alloc(4);
const LZ4_BLOCK = 60_000;

function asBuffer({ buffer, byteOffset, byteLength }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

const snappy = {
  compress: async ({ buffer }: { buffer: Buffer }) => (await import("snappyjs")).compress(buffer),
  async decompress(bytes: Buffer) {
    const { uncompress } = await import("snappyjs");
    if (!bytes.subarray(0, SNAPPY_STREAM.length).equals(SNAPPY_STREAM)) return uncompress(bytes);
    const blocks: Buffer[] = [];
    for (let at = SNAPPY_STREAM_HEADER; at < bytes.length; at += 4 + bytes.readUInt32BE(at))
      blocks.push(uncompress(bytes.subarray(at + 4, at + 4 + bytes.readUInt32BE(at))));
    return Buffer.concat(blocks);
  },
};

const lz4 = {
  /** lz4js lets a block refer to the one before, so each is taken from a frame of its own. */
  async compress({ buffer }: { buffer: Buffer }) {
    const { compress } = await import("lz4js");
    const blocks: Uint8Array[] = [];
    for (let at = 0; at < buffer.length; at += LZ4_BLOCK)
      blocks.push(compress(buffer.subarray(at, at + LZ4_BLOCK)).subarray(LZ4_HEADER.length, -LZ4_END.length));
    return Buffer.concat([LZ4_HEADER, ...blocks, LZ4_END]);
  },
  decompress: async (bytes: Buffer) => asBuffer((await import("lz4js")).decompress(bytes)),
};

const zstd = {
  async compress({ buffer }: { buffer: Buffer }) {
    const { Zstd } = await import("@hpcc-js/wasm-zstd");
    return asBuffer((await Zstd.load()).compress(buffer));
  },
  decompress: async (bytes: Buffer) => asBuffer((await import("fzstd")).decompress(bytes)),
};

CompressionCodecs[CompressionTypes.Snappy] = () => snappy;
CompressionCodecs[CompressionTypes.LZ4] = () => lz4;
CompressionCodecs[CompressionTypes.ZSTD] = () => zstd;
