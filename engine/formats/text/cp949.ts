// Windows adds to EUC-KR the 8,822 Hangul syllables that it lacks. Browsers decode them as part of "euc-kr", but some
// versions of Node give other characters for them, with no error.
import { latin1Bytes, latin1Text } from "../bytes";

const [FIRST_SYLLABLE, SYLLABLES] = [0xac00, 11_172];

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

function pairs(leads: readonly number[], trails: readonly number[]): string[] {
  return leads.flatMap((lead) => trails.map((trail) => String.fromCharCode(lead, trail)));
}

/** By their two bytes. They fill the free codes in the order of Unicode. */
function addedSyllables(): Map<string, string> {
  const standard = pairs(range(0xb0, 0xc8), range(0xa1, 0xfe)).join("");
  const known = new Set(new TextDecoder("euc-kr").decode(latin1Bytes(standard)));
  const letters = [...range(0x41, 0x5a), ...range(0x61, 0x7a)];
  const free = [
    ...pairs(range(0x81, 0xa0), [...letters, ...range(0x81, 0xfe)]),
    ...pairs(range(0xa1, 0xc6), [...letters, ...range(0x81, 0xa0)]),
  ];
  const all = Array.from({ length: SYLLABLES }, (_, i) => String.fromCharCode(FIRST_SYLLABLE + i));
  return new Map(all.filter((syllable) => !known.has(syllable)).map((syllable, i) => [free[i], syllable]));
}

let added: Map<string, string> | undefined;

/** Decodes the added syllables, and leaves the bytes between them to `decoder`. */
export function decodeCp949(bytes: Uint8Array, decoder: TextDecoder): string {
  let text = "";
  let start = 0;
  for (let at = 0; at < bytes.length; at += bytes[at] > 0x80 ? 2 : 1) {
    if (bytes[at] <= 0x80 || (bytes[at] > 0xa0 && bytes[at + 1] > 0xa0)) continue;
    const syllable = (added ??= addedSyllables()).get(latin1Text(bytes.subarray(at, at + 2)));
    if (syllable === undefined) continue;
    text += decoder.decode(bytes.subarray(start, at)) + syllable;
    start = at + 2;
  }
  return text + decoder.decode(bytes.subarray(start));
}
