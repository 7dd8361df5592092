const TWO_TO_32 = 2 ** 32;

/** Scrambles two 32-bit integers into one. Chain it to hash any tuple: `mix(mix(seed, column), row)`. */
export function mix(a: number, b: number): number {
  let h = (Math.imul(a ^ (a >>> 15), 0x2c1b3c6d) + Math.imul(b, 0x9e3779b1) + 0x7f4a7c15) | 0;
  h = Math.imul(h ^ (h >>> 16), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return h ^ (h >>> 16);
}

/** Like `mix`, for any safe integer. */
export function mixInteger(seed: number, integer: number): number {
  const low = integer | 0;
  return low === integer ? mix(seed, low) : mix(mix(seed, low), Math.floor(integer / TWO_TO_32));
}

export function mixText(seed: number, text: string): number {
  let h = mix(seed, text.length);
  for (let i = 0; i < text.length; i++) h = mix(h, text.charCodeAt(i));
  return h;
}

/** The `n`th number in [0, 1) of the stream named by `seed`, with 53 random bits. */
export function randomAt(seed: number, n: number): number {
  const high = mixInteger(seed, n);
  const low = mixInteger(~seed, n);
  return ((high >>> 5) * 2 ** 26 + (low >>> 6)) / 2 ** 53;
}
