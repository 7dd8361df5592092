import { latin1Text } from "../../formats/bytes";
import { BadRecord, type ByteSource } from "../../formats/format";
import { type Encoding, findEncoding, markedEncoding, UTF_8 } from "../../formats/text/encoding";
import type { Guess } from "./guess";

const PIECE_BYTES = 1 << 20;
const LINE_FEED = 10;

/** The whole lines of the first piece of the file that is not UTF-8, if there is one. */
function firstForeignPiece(file: ByteSource): Uint8Array | undefined {
  for (let offset = 0; ;) {
    const bytes = file.read(offset, PIECE_BYTES);
    const isLast = bytes.length < PIECE_BYTES;
    const piece = isLast
      ? bytes
      : bytes.subarray(
          0,
          bytes.lastIndexOf(LINE_FEED) + 1 || bytes.findLastIndex((byte) => byte < 48) + 1 || bytes.length,
        );
    if (UTF_8.decode(piece) === undefined) return piece;
    if (isLast) return undefined;
    offset += piece.length;
  }
}

/** The share of the characters beyond ASCII that `usual`, a global pattern, matches. */
function share(text: string | undefined, usual: RegExp): number {
  const beyondAscii = text?.replace(/[\0-\x7f]/g, "") ?? "";
  return beyondAscii === "" ? 0 : (text?.match(usual) ?? []).join("").length / beyondAscii.length;
}

/** Each code page, with how much some bytes look like everyday text in it, from 0 to 1. */
const CODE_PAGES: readonly (readonly [string, (bytes: Uint8Array, encoding: Encoding) => number])[] = [
  // Accented letters and signs stand alone or in pairs, among plain ones.
  [
    "windows-1252",
    (bytes, encoding) =>
      share(
        encoding.decode(bytes),
        /(?<=[a-z])[À-ÿŒœŠšŽž’]{1,2}(?![^\0-\x7f])|(?<![^\0-\x7f])(?:[À-ÿŒœŠšŽž]{2}(?=[a-z])|[\xa0-ÿ€–—‘’“”„…•™ŒœŠšŽž](?![^\0-\x7f]))/gi,
      ),
  ],
  // Common characters and punctuation have first bytes up to 0xD7.
  [
    "gbk",
    (bytes, encoding) => {
      const pairs = latin1Text(bytes).match(/[\x80-\xff][^]/g) ?? [];
      const common = pairs.filter((pair) => /[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/.test(pair));
      return encoding.decode(bytes) === undefined ? 0 : common.length / pairs.length;
    },
  ],
  ["shift_jis", (bytes, encoding) => Math.min(1, 3 * share(encoding.decode(bytes), /[ぁ-ヺ]/g))],
  ["windows-1251", (bytes, encoding) => 0.9 * share(encoding.decode(bytes), /(?<![a-z])[А-ЯЁ]?[а-яё]{2,}(?![a-z])/g)],
];

const CONVINCING = 0.7;

/** Works out the encoding of a text file. One that the file does not mark itself goes into the options, with a note. */
export function guessEncoding(file: ByteSource, guess: Guess): Encoding {
  const marked = markedEncoding(file.read(0, 4));
  if (marked) return marked.encoding;
  const piece = firstForeignPiece(file);
  if (!piece) return UTF_8;
  const loose = UTF_8.decodeLoosely(piece);
  const excerpt = (text: string): string => /[^\n]{0,20}[^\0-\x7f][^\r\n]{0,20}/.exec(text)?.[0] ?? "";
  if (share(loose, /\ufffd/g) < 0.4) {
    const damaged = /[^\n]{0,20}\ufffd[^\r\n]{0,20}/.exec(loose)?.[0];
    throw new BadRecord(`The file mixes UTF-8 with another encoding, as in "${damaged}".`, "Save all of it as UTF-8.");
  }
  const [best] = CODE_PAGES.map(([name, score]) => {
    const encoding = findEncoding(name) as Encoding;
    return { encoding, score: score(piece, encoding) };
  }).sort((a, b) => b.score - a.score);
  if (best.score < CONVINCING) {
    throw new BadRecord(
      `The file is not UTF-8, as "${excerpt(loose)}" shows, and its encoding cannot be told from its bytes.`,
      "Save it as UTF-8, or write the table yourself and name the encoding in 'weir.csv.encoding' or 'weir.json.encoding'.",
    );
  }
  guess.options.set("weir.encoding", best.encoding.name);
  guess.notes.push(
    `The file is not UTF-8. It is read as ${best.encoding.name}: check that "${excerpt(best.encoding.decodeLoosely(piece))}" looks right.`,
  );
  return best.encoding;
}
