// Reads text as Java's SimpleDateFormat does: any width, any letter case, fields that roll over, and a tail ignored.
import { daysFromCivil, MILLIS_PER_DAY } from "../calendar";
import { clockMillis } from "../time-text";
import { offsetOf, type Zone } from "../zone";
import { SAME_FIELD } from "./format";
import { ABBREVIATED_OFFSETS, wordsFor } from "./names";
import { weekDate, type Fields } from "./parse-modern";
import { tokenize, type FieldToken } from "./tokens";

/** Java's century for a year of two digits starts 80 years before the present. A run must not depend on that. */
const FIRST_SHORT_YEAR = 1946;

const NUMBER = /^-?\d+/;
const ISO_OFFSETS = [/^(?:Z|([+-])(\d\d))/, /^(?:Z|([+-])(\d\d)([0-5]\d))/, /^(?:Z|([+-])(\d\d):([0-5]\d))/];
const GENERAL_OFFSET = /^(?:GMT([+-])(\d\d?):([0-5]\d)|([+-])(\d\d)([0-5]\d)|([A-Z]{3,4}))/i;

/** Reads the start of `rest` into `fields`, and gives the length read, or 0. */
type Reader = (rest: string, fields: Fields) => number;

function offsetReader({ letter, count }: FieldToken): Reader {
  const pattern = letter === "X" ? ISO_OFFSETS[count - 1] : GENERAL_OFFSET;
  return (rest, fields) => {
    const [whole = "", ...groups] = pattern.exec(rest) ?? [];
    const [first, hours, minutes] = groups.filter((group) => group !== undefined);
    fields.Z = hours ? offsetOf(first, hours, minutes) : first ? ABBREVIATED_OFFSETS.get(first.toUpperCase()) : 0;
    return fields.Z === undefined ? 0 : whole.length;
  };
}

function wordReader(token: FieldToken): Reader {
  const spellings = [4, 3].map(
    (count) => wordsFor({ ...token, count }, "legacy")?.map((word) => word.toLowerCase()) ?? [],
  );
  const lowest = "aG".includes(token.letter) ? 0 : 1;
  return (rest, fields) => {
    const lower = rest.toLowerCase();
    for (const words of spellings) {
      const index = words.findIndex((word) => lower.startsWith(word));
      if (index < 0) continue;
      fields[SAME_FIELD[token.letter] ?? token.letter] = index + lowest;
      return words[index].length;
    }
    return 0;
  };
}

/** A field that another follows at once takes no more characters than it has letters. */
function numberReader({ letter, count }: FieldToken, isFollowed: boolean): Reader {
  return (rest, fields) => {
    if (isFollowed && rest.length < count) return 0;
    const [digits = ""] = NUMBER.exec(isFollowed ? rest.slice(0, count) : rest) ?? [];
    const value = Number(digits) | 0;
    const isShortYear = "yY".includes(letter) && count <= 2 && /^\d\d$/.test(digits);
    fields[SAME_FIELD[letter] ?? letter] = isShortYear
      ? value + (value + 1900 < FIRST_SHORT_YEAR ? 2000 : 1900)
      : value;
    return digits.length;
  };
}

function isNumber(token: FieldToken): boolean {
  return !"zZX".includes(token.letter) && !wordsFor(token, "legacy");
}

function wallClock({
  G,
  y = 1970,
  Y,
  M = 1,
  d = 1,
  D,
  w,
  E,
  u = 7,
  H,
  k,
  h,
  K,
  a = 0,
  m = 0,
  s = 0,
  S = 0,
}: Fields): number {
  const year = G === 0 ? 1 - y : y;
  const byWeek = Y !== undefined || w !== undefined;
  const days = byWeek
    ? weekDate(Y ?? year, w ?? 1, E ?? (u % 7) + 1)
    : daysFromCivil(year, D === undefined ? M : 1, D ?? d);
  const hour = H ?? (k === 24 ? 0 : k) ?? a * 12 + ((h === 12 ? 0 : h) ?? K ?? 0);
  return days * MILLIS_PER_DAY + clockMillis(hour, m, s) + S;
}

/** Gives the instant in milliseconds, or `undefined`. An offset in the text counts before `zone`. */
export function legacyParser(pattern: string): (text: string, zone: Zone) => number | undefined {
  const tokens = tokenize(pattern, "legacy");
  const readers = tokens.map((token, i): Reader => {
    if (token.kind !== "field")
      return (rest) => (token.kind === "text" && rest.startsWith(token.text) ? token.text.length : 0);
    const next = tokens[i + 1];
    if (isNumber(token)) return numberReader(token, next?.kind === "field" && isNumber(next));
    return "zZX".includes(token.letter) ? offsetReader(token) : wordReader(token);
  });
  return (text, zone) => {
    const fields: Fields = {};
    let position = 0;
    for (let i = 0; i < readers.length; i++) {
      while (tokens[i].kind === "field" && (text[position] === " " || text[position] === "\t")) position++;
      const length = readers[i](text.slice(position), fields);
      if (length === 0) return undefined;
      position += length;
    }
    const local = wallClock(fields);
    if (!Number.isSafeInteger(local)) return undefined;
    return fields.Z === undefined ? zone.toInstant(local, "later") : local - fields.Z;
  };
}
