import { latin1Bytes, latin1Text } from "../../formats/bytes";
import { BadRecord, type ByteSource } from "../../formats/format";
import { SqlError } from "../../sql/error";
import { type Encoding, findEncoding, markedEncoding, UTF_8 } from "../../formats/text/encoding";
import { CODE_PAGES, share } from "./code-pages";
import type { Guess } from "./guess";

const PIECE_BYTES = 1 << 20;
const LINE_FEED = 10;
const SAMPLE_LINES = 1000;
const EXCERPT_FIELDS = 3;
/** The score that an encoding needs to be taken without asking, and how far it must be ahead of any other. */
const [CONVINCING, CLEAR_LEAD] = [0.7, 0.1];
/** The lead that a rare encoding needs over a common one. */
const RARE_LEAD = 0.3;
/** How far a common encoding may be behind a rarer one, as it is where a long list has a few foreign names. */
const ODD_WORDS = 0.03;

/** How some of a file's text reads in one encoding. */
export interface Reading {
  readonly encoding: string;
  /** What is written in it, such as "Korean". */
  readonly script: string;
  readonly excerpt: string;
}

/** The bytes fit several encodings, or none well. The likeliest reading is first. */
export class UnclearEncoding extends SqlError {
  constructor(readonly readings: readonly Reading[]) {
    const [first, second] = readings.map(({ encoding, excerpt }) => `"${excerpt}" in ${encoding}`);
    super(`The file is not UTF-8, and its encoding cannot be told from its bytes: it has ${first}, or ${second}.`, {
      hint: "Save it as UTF-8, or name its encoding.",
    });
  }
}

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

/** Up to `SAMPLE_LINES` different lines that are not all ASCII, which are all that tells encodings apart. */
function sampleOf(piece: Uint8Array): Uint8Array {
  const lines = new Set(
    latin1Text(piece)
      .split(/[\r\n]+/)
      .filter((line) => /[^\0-\x7f]/.test(line)),
  );
  return latin1Bytes([...lines].slice(0, SAMPLE_LINES).join("\n"));
}

/** The first few different fields that are not all ASCII. */
function excerptOf(text: string): string {
  const fields = text.split(/[\n\t,;|"]/).filter((field) => /[^\0-\x7f]/.test(field));
  const parts = fields.map((field) => /.{0,12}[^\0-\x7f].{0,12}/su.exec(field.trim())?.[0] ?? "");
  return [...new Set(parts)].slice(0, EXCERPT_FIELDS).join(", ");
}

/** The encoding in which the bytes read as everyday text, if that is so in only one. */
function likeliestEncoding(sample: Uint8Array): Encoding {
  const scored = CODE_PAGES.flatMap(({ name, script, common, score }) => {
    const encoding = findEncoding(name);
    const text = encoding?.decode(sample);
    return encoding && text !== undefined ? [{ encoding, script, common, text, score: score(text, sample) }] : [];
  }).sort((a, b) => b.score - a.score);
  const distinct = scored.filter(({ text }, i) => scored.findIndex((other) => other.text === text) === i);
  const [first] = distinct;
  const best = distinct.find(({ common, score }) => common && score >= first.score - ODD_WORDS) ?? first;
  const rivals = distinct.filter((one) => one !== best && (one.common || !best.common));
  const isBehind = ({ common, score }: typeof best): boolean =>
    best.score - score >= (common && !best.common ? RARE_LEAD : CLEAR_LEAD);
  if (best.score >= CONVINCING && rivals.every(isBehind)) return best.encoding;
  throw new UnclearEncoding(
    distinct.map(({ encoding, script, text }) => ({ encoding: encoding.name, script, excerpt: excerptOf(text) })),
  );
}

function namedEncoding(name: string, { options }: Guess): Encoding {
  const encoding = findEncoding(name);
  if (!encoding)
    throw new BadRecord(`Weir knows no encoding "${name}".`, "Name one such as windows-1252, gbk or euc-kr.");
  if (encoding.name !== UTF_8.name) options.set("weir.encoding", encoding.name);
  return encoding;
}

/**
 * Works out the encoding of a text file, unless it is `named`. One that the file does not mark itself goes into the
 * options. All of a UTF-8 file is passed over, since its last line may be the first to show that it is not.
 */
export function guessEncoding(file: ByteSource, named: string | undefined, guess: Guess): Encoding {
  const marked = markedEncoding(file.read(0, 4));
  if (marked) return marked.encoding;
  if (named !== undefined) return namedEncoding(named, guess);
  const piece = firstForeignPiece(file);
  if (!piece) return UTF_8;
  const loose = UTF_8.decodeLoosely(piece);
  if (share(loose, /\ufffd/g) < 0.4) {
    const damaged = /[^\n]{0,20}\ufffd[^\r\n]{0,20}/.exec(loose)?.[0];
    throw new BadRecord(`The file mixes UTF-8 with another encoding, as in "${damaged}".`, "Save all of it as UTF-8.");
  }
  const sample = sampleOf(piece);
  const encoding = likeliestEncoding(sample);
  guess.options.set("weir.encoding", encoding.name);
  guess.notes.push(
    `The file is not UTF-8. It is read as ${encoding.name}: check that "${excerptOf(encoding.decodeLoosely(sample))}" looks right.`,
  );
  return encoding;
}
