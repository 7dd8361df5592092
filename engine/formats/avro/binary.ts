import { decodeUtf8, encodeUtf8 } from "../../types/bytes";
import { type Integer, toInteger } from "../../types/value";
import { viewOf } from "../bytes";
import { BadRecord } from "../format";

/** Up to this size a zigzag number, which is twice as large, is exact in a double. */
const LARGEST_QUICK = 2 ** 51;

export class Truncated extends BadRecord {
  constructor() {
    super("The Avro data ends too soon, or does not follow its schema.");
  }
}

/** Reads the primitives of Avro's binary encoding. */
export class AvroInput {
  constructor(
    readonly data: Uint8Array,
    public at = 0,
  ) {}

  long(): Integer {
    const start = this.at;
    let zigzag = 0;
    for (let weight = 1; weight < 2 ** 49; weight *= 128) {
      const byte = this.byte();
      zigzag += (byte & 127) * weight;
      if (byte < 128) return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
    }
    this.at = start;
    let big = 0n;
    for (let shift = 0n; shift < 70n; shift += 7n) {
      const byte = this.byte();
      big |= BigInt(byte & 127) << shift;
      if (byte < 128) return toInteger(BigInt.asIntN(64, (big >> 1n) ^ -(big & 1n)));
    }
    throw new Truncated();
  }

  /** A union's branch or an enum's symbol. */
  choice<T>(choices: readonly T[]): T {
    const chosen = choices[Number(this.long())] as T | undefined;
    if (chosen === undefined) throw new Truncated();
    return chosen;
  }

  byte(): number {
    if (this.at >= this.data.length) throw new Truncated();
    return this.data[this.at++];
  }

  fixed(length: number): Uint8Array {
    if (length < 0 || this.at + length > this.data.length) throw new Truncated();
    return this.data.subarray(this.at, (this.at += length));
  }

  bytes(): Uint8Array {
    return this.fixed(Number(this.long()));
  }

  string(): string {
    return decodeUtf8(this.bytes());
  }

  float(): number {
    return viewOf(this.fixed(4)).getFloat32(0, true);
  }

  double(): number {
    return viewOf(this.fixed(8)).getFloat64(0, true);
  }

  /** Calls `item` for each item of an array or map. */
  items(item: () => void): void {
    for (let count = Number(this.long()); count !== 0; count = Number(this.long())) {
      if (count < 0) this.long();
      // Items of no bytes exist, but not by the million: such a count is damage, and would never end.
      if (Math.abs(count) > this.data.length + 2 ** 16) throw new Truncated();
      for (let left = Math.abs(count); left > 0; left--) item();
    }
  }
}

/** Writes the primitives of Avro's binary encoding. */
export class AvroOutput {
  private data = new Uint8Array(256);
  private length = 0;

  /** What was written since the last call. */
  take(): Uint8Array {
    const bytes = this.data.slice(0, this.length);
    this.length = 0;
    return bytes;
  }

  byte(value: number): void {
    this.reserve(1);
    this.data[this.length++] = value;
  }

  long(value: Integer): void {
    if (typeof value === "number" && Math.abs(value) < LARGEST_QUICK) {
      let rest = value < 0 ? -2 * value - 1 : 2 * value;
      for (; rest >= 128; rest = Math.floor(rest / 128)) this.byte((rest % 128) + 128);
      return this.byte(rest);
    }
    let rest = (BigInt(value) << 1n) ^ (BigInt(value) >> 63n);
    for (; rest >= 128n; rest >>= 7n) this.byte(Number(rest & 127n) + 128);
    this.byte(Number(rest));
  }

  fixed(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.data.set(bytes, this.length);
    this.length += bytes.length;
  }

  bytes(bytes: Uint8Array): void {
    this.long(bytes.length);
    this.fixed(bytes);
  }

  string(text: string): void {
    this.bytes(encodeUtf8(text));
  }

  float(value: number): void {
    this.reserve(4);
    viewOf(this.data).setFloat32(this.length, value, true);
    this.length += 4;
  }

  double(value: number): void {
    this.reserve(8);
    viewOf(this.data).setFloat64(this.length, value, true);
    this.length += 8;
  }

  /** Writes an array or a map, calling `item` for each index. */
  items(count: number, item: (index: number) => void): void {
    if (count > 0) this.long(count);
    for (let index = 0; index < count; index++) item(index);
    this.long(0);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.data.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.data);
    this.data = larger;
  }
}
