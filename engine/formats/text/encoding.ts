import { decodeUtf32 } from "../../types/bytes";
import { startsWithBytes } from "../bytes";
import { decodeCp949 } from "./cp949";

/** How to turn a file's bytes into text, a piece at a time. */
export interface Encoding {
  readonly name: string;
  /** The bytes in a code unit, and which of them holds an ASCII character's code. */
  readonly unit: number;
  readonly lowByte: number;
  /** Undefined if the bytes are not in this encoding. */
  decode(bytes: Uint8Array): string | undefined;
  /** Puts U+FFFD for what is not in this encoding. */
  decodeLoosely(bytes: Uint8Array): string;
}

/** What Windows-1252 has at 0x80 to 0x9F. Some versions of Node decode these bytes as Latin-1 controls. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function decodeWindows1252(bytes: Uint8Array, decoder: TextDecoder): string {
  return decoder.decode(bytes).replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
}

const MENDED = new Map([
  ["windows-1252", decodeWindows1252],
  ["euc-kr", decodeCp949],
]);

function utf32(littleEndian: boolean): Encoding {
  const decodeLoosely = (bytes: Uint8Array): string => decodeUtf32(bytes, littleEndian);
  const name = littleEndian ? "utf-32le" : "utf-32be";
  return { name, unit: 4, lowByte: littleEndian ? 0 : 3, decode: decodeLoosely, decodeLoosely };
}

function standardEncoding(label: string): Encoding {
  const strict = new TextDecoder(label, { fatal: true, ignoreBOM: true });
  const loose = new TextDecoder(label, { ignoreBOM: true });
  const name = strict.encoding;
  const read = MENDED.get(name) ?? ((bytes, decoder) => decoder.decode(bytes));
  return {
    name,
    unit: name.startsWith("utf-16") ? 2 : 1,
    lowByte: name === "utf-16be" ? 1 : 0,
    decode(bytes) {
      try {
        return read(bytes, strict);
      } catch {
        return undefined;
      }
    },
    decodeLoosely: (bytes) => read(bytes, loose),
  };
}

/** Code pages that `TextDecoder` does not know by their number. */
const WINDOWS_NAMES = new Map(Object.entries({ cp932: "shift_jis", cp936: "gbk", cp949: "euc-kr", cp950: "big5" }));

/** The encoding with this name or alias, if there is one that can be cut at a line end. */
export function findEncoding(label: string): Encoding | undefined {
  const name = label.trim().toLowerCase();
  if (name === "utf-32le" || name === "utf-32be") return utf32(name === "utf-32le");
  if (name.includes("2022")) return undefined;
  try {
    return standardEncoding(WINDOWS_NAMES.get(name) ?? name);
  } catch {
    return undefined;
  }
}

export const UTF_8: Encoding = standardEncoding("utf-8");

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** The encoding that a file's first four bytes give away, by a byte-order mark or by their zeros, and the mark's length. */
export function markedEncoding(start: Uint8Array): { readonly encoding: Encoding; readonly skip: number } | undefined {
  const [marked, mark = []] = MARKS.find(([, bytes]) => startsWithBytes(start, bytes)) ?? [];
  const zeros = Array.from(start.subarray(0, 4), (byte) => (byte === 0 ? "0" : "x")).join("");
  const unmarked = { x000: "utf-32le", "000x": "utf-32be", x0x0: "utf-16le", "0x0x": "utf-16be" }[zeros];
  const name = marked ?? unmarked;
  const encoding = name === undefined ? undefined : findEncoding(name);
  return encoding && { encoding, skip: mark.length };
}
