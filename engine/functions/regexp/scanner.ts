import { SqlError } from "../../sql/error";
import { type CharSet, complement, foldedRange, type Folding, LAST_CODE_POINT, union } from "./char-set";
import { namedClass, shorthandClass } from "./classes";

/** A pattern that Java refuses. Flink's functions answer NULL or FALSE for one, so it is not yet a `SqlError`. */
export class InvalidPattern extends Error {}

const MAX_PATTERN_DEPTH = 200;

const CONTROLS: Readonly<Record<string, number | undefined>> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };
const SPACE_AND_COMMENTS = /(?:[ \t-\r]|#[^\n\r\x85\u2028\u2029]*)*/y;
const HEX_ESCAPE = /x(?:([\da-fA-F]{2})|\{([\da-fA-F]+)\})/y;
const UNICODE_ESCAPE = /u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})|u([\da-fA-F]{4})/y;

/** Spells what `\Q` and `\E` enclose as escapes, so that the rest need not know of quoting. */
function withoutQuoting(pattern: string): string {
  return pattern.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (escape, quoted: string | undefined) =>
    quoted === undefined ? escape : quoted.replace(/[^]/gu, (char) => `\\x{${char.codePointAt(0)?.toString(16)}}`),
  );
}

/** Reads the characters, escapes and bracketed classes of a Java pattern. */
export class PatternScanner {
  /** The letters of the inline flags in force. */
  flags = "";
  at = 0;
  private depth = 0;
  private readonly text: string;

  constructor(private readonly pattern: string) {
    this.text = withoutQuoting(pattern);
  }

  get folding(): Folding {
    if (!this.has("i")) return "none";
    return this.has("u") || this.has("U") ? "unicode" : "ascii";
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** The next unit that counts, or "" at the end. */
  peek(): string {
    if (this.has("x")) this.match(SPACE_AND_COMMENTS);
    return this.text.charAt(this.at);
  }

  take(text: string): boolean {
    if (this.peek() === "" || !this.text.startsWith(text, this.at)) return false;
    this.at += text.length;
    return true;
  }

  /** Takes what a sticky expression matches here. */
  match(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at;
    const found = expression.exec(this.text);
    if (found) this.at = expression.lastIndex;
    return found;
  }

  codePoint(): number {
    const code = this.text.codePointAt(this.at);
    if (code === undefined) throw new InvalidPattern("it ends too early");
    this.at += code > 0xffff ? 2 : 1;
    return code;
  }

  nested<T>(read: () => T): T {
    if (++this.depth > MAX_PATTERN_DEPTH) throw this.unsupported(`nesting deeper than ${MAX_PATTERN_DEPTH}`);
    const result = read();
    this.depth--;
    return result;
  }

  unsupported(what: string): SqlError {
    return new SqlError(`The regular expression '${this.pattern.slice(0, 200)}' uses ${what}, which Weir cannot run.`);
  }

  /** A plain or escaped character, or the class that an escape names. */
  character(): number | CharSet {
    if (!this.take("\\")) return this.codePoint();
    const octal = this.match(/0([0-3][0-7]{2}|[0-7]{1,2})/y);
    if (octal) return parseInt(octal[1], 8);
    const hex = this.match(HEX_ESCAPE) ?? this.match(UNICODE_ESCAPE);
    if (hex) return codeOf(hex.slice(1).flatMap((digits) => (digits === undefined ? [] : [parseInt(digits, 16)])));
    const property = this.match(/([pP])(?:\{([^}]*)\}|([^{]))/y);
    if (property) return this.property(property[2] ?? property[3], property[1] === "P");
    if (this.match(/c/y)) return this.codePoint() ^ 64;
    if (this.match(/N\{/y)) throw this.unsupported("a character's name, \\N{...}");
    const letter = this.match(/[a-zA-Z0-9]/y)?.[0];
    if (letter === undefined) return this.codePoint();
    const meaning = CONTROLS[letter] ?? shorthandClass(letter, this.has("U"));
    if (meaning === undefined) throw new InvalidPattern(`\\${letter} is not an escape here`);
    return meaning;
  }

  setOf(character: number | CharSet): CharSet {
    return typeof character === "number" ? foldedRange(character, character, this.folding) : character;
  }

  /** What follows `[`, up to and with its `]`. */
  bracketed(): CharSet {
    const negated = this.match(/\^/y) !== null;
    const operands: CharSet[][] = [[]];
    for (let first = true; first || !this.take("]"); first = false) {
      if (this.peek() === "") throw new InvalidPattern("a [ is never closed");
      if (this.take("&&")) operands.push([]);
      else operands[operands.length - 1].push(this.take("[") ? this.nested(() => this.bracketed()) : this.range());
    }
    const sets = operands.filter((members) => members.length > 0).map(union);
    if (sets.length === 0) throw new InvalidPattern("&& has nothing on either side");
    const set: CharSet = sets.length === 1 ? sets[0] : { kind: "intersection", sets };
    return negated ? complement(set) : set;
  }

  private range(): CharSet {
    const first = this.character();
    if (typeof first !== "number" || this.peek() !== "-" || !this.match(/-(?![[\]])/y)) return this.setOf(first);
    const last = this.character();
    if (typeof last !== "number" || last < first) throw new InvalidPattern("a range does not run from low to high");
    return foldedRange(first, last, this.folding);
  }

  private property(name: string, negated: boolean): CharSet {
    const set = namedClass(name, this.has("U"), this.has("i"));
    if (set === "unknown block") throw this.unsupported(`the Unicode block \\p{${name}}`);
    if (set === undefined) throw new InvalidPattern(`\\p{${name}} names no class`);
    return negated ? complement(set) : set;
  }
}

function codeOf([code, low]: readonly number[]): number {
  if (code > LAST_CODE_POINT) throw new InvalidPattern("a code point is too big");
  return low === undefined ? code : 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00);
}
