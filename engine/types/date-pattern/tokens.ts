import { SqlError } from "../../sql/error";

/** Java has two pattern languages: `DateTimeFormatter`'s, and `SimpleDateFormat`'s older one. Flink uses both. */
export type Dialect = "modern" | "legacy";

export interface FieldToken {
  readonly kind: "field";
  readonly letter: string;
  readonly count: number;
  /** The width to which spaces pad it; 0 for none. */
  readonly pad: number;
}

export type Token =
  | FieldToken
  | { readonly kind: "text"; readonly text: string }
  /** The brackets of an optional section. */
  | { readonly kind: "[" | "]" };

/** How often each letter can be repeated. */
const MOST_LETTERS: Readonly<Record<Dialect, readonly (readonly [string, number])[]>> = {
  modern: [
    ["aFW", 1],
    ["dhHkKmswV", 2],
    ["D", 3],
    ["zvO", 4],
    ["GMLQqEecBXxZ", 5],
    ["S", 9],
    ["uyYgAnN", 19],
  ],
  legacy: [
    ["X", 3],
    ["GyYMLwWDdFEuaHkKhmsSzZ", Infinity],
  ],
};

const PIECE = /'((?:[^']|'')*)('?)|([a-zA-Z])\3*|[^]/g;

export function badPattern(pattern: string, reason: string, hint?: string): SqlError {
  return new SqlError(`The date pattern '${pattern}' ${reason}.`, { hint });
}

export function tokenize(pattern: string, dialect: Dialect): Token[] {
  const tokens: Token[] = [];
  let [pad, open] = [0, 0];
  for (const [piece, quoted, closed, letter] of pattern.matchAll(PIECE)) {
    if (quoted !== undefined) {
      if (!closed) throw badPattern(pattern, "has a quote that is not closed");
      tokens.push({ kind: "text", text: quoted === "" ? "'" : quoted.replaceAll("''", "'") });
    } else if (letter === "p" && dialect === "modern") {
      pad = piece.length;
    } else if (letter) {
      checkField(pattern, dialect, letter, piece.length);
      tokens.push({ kind: "field", letter, count: piece.length, pad });
      pad = 0;
    } else if (dialect === "modern" && "[]#{}".includes(piece)) {
      open += piece === "[" ? 1 : -1;
      if (open < 0 || (piece !== "[" && piece !== "]"))
        throw badPattern(pattern, `has a ${piece} that is not in quotes`);
      tokens.push({ kind: piece });
    } else {
      tokens.push({ kind: "text", text: piece });
    }
  }
  if (pad > 0) throw badPattern(pattern, "has a p with no field to pad");
  return tokens;
}

function checkField(pattern: string, dialect: Dialect, letter: string, count: number): void {
  const most = MOST_LETTERS[dialect].find(([letters]) => letters.includes(letter))?.[1];
  if (most === undefined) {
    const hint = `Put plain letters in quotes, which are doubled in SQL: ''${letter}''.`;
    throw badPattern(pattern, `has the letter ${letter}, which stands for nothing`, hint);
  }
  if (count > most) throw badPattern(pattern, `has ${count} of the letter ${letter}, and can have ${most} at most`);
}
