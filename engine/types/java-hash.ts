// The hash codes of Flink's internal values. They decide the order in which a map's entries are shown.
import { encodeUtf8 } from "./bytes";
import type { LogicalType } from "./logical-type";
import { millisOf, nanosOfMilli } from "./timestamp";
import type { Integer, Timestamp, Value } from "./value";

const SCRATCH = new DataView(new ArrayBuffer(8));
const MURMUR_SEED = 42;

function hashLong(value: Integer): number {
  if (typeof value === "number") return value ^ Math.floor(value / 2 ** 32);
  return Number(BigInt.asIntN(32, value ^ (value >> 32n)));
}

function rotate(word: number, by: number): number {
  return (word << by) | (word >>> (32 - by));
}

function murmurStep(hash: number, word: number): number {
  const mixed = Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotate(hash ^ mixed, 13), 5) + 0xe6546b64) | 0;
}

/** MurmurHash3, except that each trailing byte is mixed in as a signed word of its own. */
function hashBytes(bytes: Uint8Array): number {
  let hash = MURMUR_SEED;
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    hash = murmurStep(hash, bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24));
  }
  for (; i < bytes.length; i++) hash = murmurStep(hash, (bytes[i] << 24) >> 24);
  hash ^= bytes.length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

function hashDecimal(unscaled: Integer, scale: number): number {
  const words: number[] = [];
  for (let rest = BigInt(unscaled < 0 ? -unscaled : unscaled); rest > 0n; rest >>= 32n) {
    words.unshift(Number(BigInt.asIntN(32, rest)));
  }
  const hash = words.reduce((sum, word) => (Math.imul(sum, 31) + word) | 0, 0);
  return (Math.imul(31, unscaled < 0 ? -hash : hash) + scale) | 0;
}

/** `String.hashCode`, for maps that Flink keys by Java strings rather than by its own. */
export function hashJavaString(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

/** 0 for bytes and composite values, whose hash in Flink depends on memory layout or address. */
export function javaHash(value: Value, type: LogicalType): number {
  if (typeof value === "object") return 0;
  if (typeof value === "string") return hashBytes(encodeUtf8(value));
  if (typeof value === "boolean") return value ? 1231 : 1237;
  if (Number.isNaN(value)) return type.kind === "FLOAT" ? 0x7fc00000 : 0x7ff80000;
  switch (type.kind) {
    case "FLOAT":
      SCRATCH.setFloat32(0, value as number);
      return SCRATCH.getInt32(0);
    case "DOUBLE":
      SCRATCH.setFloat64(0, value as number);
      return SCRATCH.getInt32(0) ^ SCRATCH.getInt32(4);
    case "DECIMAL":
      return hashDecimal(value, type.scale);
    case "TIMESTAMP":
    case "TIMESTAMP_LTZ":
      return (Math.imul(31, hashLong(millisOf(value as Timestamp))) + nanosOfMilli(value)) | 0;
    case "BIGINT":
    case "INTERVAL_DAY_TIME":
      return hashLong(value);
    default:
      return value as number;
  }
}
