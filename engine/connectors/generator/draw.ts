import { mix, mixInteger } from "../../types/random";
import { type Integer, toInteger, type Value } from "../../types/value";

/** The chance behind one generated value. It depends only on the column's seed and the row's number. */
export class Draw {
  /** Counted from 0. */
  row = 0;
  /** The clock time at which the row is due. */
  time = 0;
  private key = 0;
  private count = 0;

  start(columnSeed: number, row: number, time: number): this {
    this.key = mixInteger(columnSeed, row);
    this.count = 0;
    this.row = row;
    this.time = time;
    return this;
  }

  /** 32 random bits. */
  bits(): number {
    return mix(this.key, this.count++) >>> 0;
  }

  /** From 0 up to 1, with 32 random bits. */
  random(): number {
    return this.bits() / 2 ** 32;
  }

  /** From 0 up to 1, with 53 random bits. */
  precise(): number {
    return (this.bits() * 2 ** 21 + (this.bits() >>> 11)) / 2 ** 53;
  }

  /** From 0 up to 1, and the same however often it is asked, for the parts of one value that must agree. */
  shared(): number {
    return (mix(this.key, -1) >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 up to `bound`. */
  below(bound: number): number {
    return Math.floor((bound < 2 ** 20 ? this.random() : this.precise()) * bound);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }
}

export type Generator<T = Value> = (draw: Draw) => T;

/** Integers from `min` to `max`, both included. */
export function integerBetween(min: Integer, max: Integer): Generator<Integer> {
  const [low, span] = [BigInt(min), BigInt(max) - BigInt(min) + 1n];
  if (typeof min === "number" && typeof max === "number" && span <= 2n ** 48n) {
    const count = Number(span);
    return (draw) => min + draw.below(count);
  }
  const words = Math.ceil(span.toString(2).length / 32) + 1;
  return (draw) => {
    let bits = 0n;
    for (let word = 0; word < words; word++) bits = (bits << 32n) | BigInt(draw.bits());
    return toInteger(low + (bits % span));
  };
}

export function withNulls(share: number, generate: Generator): Generator {
  return share > 0 ? (draw) => (draw.random() < share ? null : generate(draw)) : generate;
}

export function repeated<T>(draw: Draw, count: number, generate: Generator<T>): T[] {
  const items = new Array<T>(count);
  for (let i = 0; i < count; i++) items[i] = generate(draw);
  return items;
}

export function rowGenerator(fields: readonly Generator[]): Generator<Value[]> {
  return (draw) => {
    const row = new Array<Value>(fields.length);
    for (let i = 0; i < fields.length; i++) row[i] = fields[i](draw);
    return row;
  };
}

const CODES_PER_CALL = 4096;

/** A string of characters from `alphabet`, which has at most 256. */
export function randomText(draw: Draw, length: number, alphabet: string): string {
  let text = "";
  for (let done = 0; done < length; done += CODES_PER_CALL) {
    const codes = new Array<number>(Math.min(length - done, CODES_PER_CALL));
    for (let i = 0, fraction = 0; i < codes.length; i++) {
      // One draw holds enough bits for three characters.
      fraction = (i % 3 === 0 ? draw.random() : fraction) * alphabet.length;
      const index = fraction | 0;
      codes[i] = alphabet.charCodeAt(index);
      fraction -= index;
    }
    text += String.fromCharCode.apply(null, codes);
  }
  return text;
}

export const DIGITS = "0123456789";
export const HEX_DIGITS = "0123456789abcdef";
export const LETTERS = "abcdefghijklmnopqrstuvwxyz";
