import { SqlError } from "../../sql/error";
import { decodeUtf32, decodeUtf8, encodeUtf8 } from "../../types/bytes";

/** As in Java, a character that the set lacks is written as `?`, and bytes that spell none are read as U+FFFD. */
export interface Charset {
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
}

const QUESTION_MARK = 63;
const REPLACEMENT = 0xfffd;

function codesOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) ?? 0);
}

function firstCodes(count: number): Charset {
  return {
    encode: (text) => Uint8Array.from(codesOf(text), (code) => (code < count ? code : QUESTION_MARK)),
    decode(bytes) {
      let text = "";
      for (const byte of bytes) text += String.fromCharCode(byte < count ? byte : REPLACEMENT);
      return text;
    },
  };
}

export const LATIN_1 = firstCodes(256);

function utf16(littleEndian: boolean): Charset {
  return {
    encode(text) {
      const view = new DataView(new ArrayBuffer(2 * text.length));
      for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
      return new Uint8Array(view.buffer);
    },
    decode: (bytes) => new TextDecoder(littleEndian ? "utf-16le" : "utf-16be", { ignoreBOM: true }).decode(bytes),
  };
}

const MARKED_UTF_16: Charset = {
  encode: (text) => utf16(false).encode(text && `\ufeff${text}`),
  decode: (bytes) =>
    utf16(bytes[0] === 0xff && bytes[1] === 0xfe)
      .decode(bytes)
      .replace(/^\ufeff/, ""),
};

function utf32(littleEndian: boolean): Charset {
  return {
    encode(text) {
      const codes = codesOf(text);
      const view = new DataView(new ArrayBuffer(4 * codes.length));
      codes.forEach((code, i) => view.setUint32(4 * i, code, littleEndian));
      return new Uint8Array(view.buffer);
    },
    decode: (bytes) => decodeUtf32(bytes, littleEndian).replace(/^\ufeff/, ""),
  };
}

/** JavaScript can only decode the older sets, so the table for encoding comes from decoding every one or two bytes. */
function legacy(label: string): Charset {
  const decoder = new TextDecoder(label);
  // Some versions of Node read windows-1252 as ISO-8859-1 unless they are streaming.
  const decode = (bytes: Uint8Array): string => decoder.decode(bytes, { stream: true }) + decoder.decode();
  const sequences = new Map<string, readonly number[]>();
  function learn(...bytes: number[]): boolean {
    const text = decode(Uint8Array.from(bytes));
    const valid = text.length === 1 && text.charCodeAt(0) !== REPLACEMENT;
    if (valid && !sequences.has(text)) sequences.set(text, bytes);
    return valid;
  }
  function encode(text: string): Uint8Array {
    if (sequences.size === 0) {
      const leads = Array.from({ length: 256 }, (_, byte) => byte).filter((byte) => !learn(byte));
      for (const lead of leads) for (let trail = 0x40; trail < 0xff; trail++) learn(lead, trail);
    }
    return Uint8Array.from([...text].flatMap((character) => sequences.get(character) ?? QUESTION_MARK));
  }
  return { encode, decode };
}

const CHARSETS: readonly (readonly [RegExp, (name: string) => Charset])[] = [
  [/^utf-?8$/, () => ({ encode: encodeUtf8, decode: decodeUtf8 })],
  [/^(us-)?ascii$/, () => firstCodes(128)],
  [/^(iso[-_]?8859[-_]1|latin1|l1)$/, () => LATIN_1],
  [/^(utf[-_]?16|unicode)$/, () => MARKED_UTF_16],
  [/^utf[-_]16[bl]e$/, (name) => utf16(name.endsWith("le"))],
  [/^utf[-_]?32([bl]e)?$/, (name) => utf32(name.endsWith("le"))],
  [
    /^((windows-|cp)125[0-8]|iso-8859-([2-9]|13|15)|koi8-[ru]|gbk|gb2312|gb18030|big5|shift_jis|sjis|euc-(jp|kr))$/,
    legacy,
  ],
];

export function charsetNamed(name: string): Charset {
  const key = name.toLowerCase();
  const found = CHARSETS.find(([names]) => names.test(key));
  if (found) return found[1](key);
  throw new SqlError(`There is no character set '${name}' in Weir.`, {
    hint: "It has UTF-8, UTF-16, UTF-32, US-ASCII, ISO-8859-n, windows-125n, KOI8-R, GBK, Big5, Shift_JIS, EUC-JP and EUC-KR.",
  });
}
