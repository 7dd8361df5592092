import { lastLineEnd, lineEnd, lineStart, notLineEnd, wordBoundary } from "./anchors";
import { ANY, listed } from "./char-set";
import { InvalidPattern, PatternScanner } from "./scanner";
import { contains, type Pattern, type PatternNode } from "./tree";

const EMPTY: PatternNode = { kind: "sequence", items: [] };
const MAX_COUNT = 2 ** 31 - 1;

const LINE_BREAK: PatternNode = {
  kind: "choice",
  items: [{ kind: "sequence", items: [oneOf("\r"), oneOf("\n")] }, oneOf("\n-\r\x85\u2028\u2029")],
};

function oneOf(spelling: string): PatternNode {
  return { kind: "set", set: listed(spelling) };
}

function anchor(source: string): PatternNode {
  return { kind: "anchor", source };
}

/** Whether Java would refuse this part of a lookbehind, for want of a longest match. */
function isUnbounded(node: PatternNode): boolean {
  if (node.kind !== "repeat") return node.kind === "reference";
  if (node.body.kind === "set" || node.max <= 1) return false;
  const varies = (inner: PatternNode): boolean =>
    inner.kind === "choice" || (inner.kind === "repeat" && inner.min !== inner.max);
  return node.max === Infinity || contains(node.body, varies);
}

class PatternParser {
  private groupCount = 0;
  private readonly names = new Map<string, number>();

  constructor(private readonly scanner: PatternScanner) {}

  pattern(): Pattern {
    const root = this.choice();
    if (this.scanner.peek() !== "") throw new InvalidPattern("a ) closes nothing");
    return { root, groupCount: this.groupCount };
  }

  private choice(): PatternNode {
    const items = [this.sequence()];
    while (this.scanner.take("|")) items.push(this.sequence());
    return items.length === 1 ? items[0] : { kind: "choice", items };
  }

  private sequence(): PatternNode {
    const items: PatternNode[] = [];
    while (!["", "|", ")"].includes(this.scanner.peek())) {
      const atom = this.atom();
      if (atom) items.push(this.quantified(atom));
    }
    return items.length === 1 ? items[0] : { kind: "sequence", items };
  }

  private quantified(body: PatternNode): PatternNode {
    const bounds = this.bounds();
    if (!bounds) return body;
    const lazy = this.scanner.take("?");
    const repeat: PatternNode = { kind: "repeat", min: bounds[0], max: bounds[1], lazy, body };
    return !lazy && this.scanner.take("+") ? { kind: "atomic", body: repeat } : repeat;
  }

  private bounds(): readonly [number, number] | undefined {
    const { scanner } = this;
    if (scanner.take("?")) return [0, 1];
    if (scanner.take("*")) return [0, Infinity];
    if (scanner.take("+")) return [1, Infinity];
    if (scanner.peek() !== "{") return undefined;
    const counts = scanner.match(scanner.has("x") ? /\{(\d+)\s*(?:,\s*(\d*)\s*)?\}/y : /\{(\d+)(?:,(\d*))?\}/y);
    if (!counts) throw new InvalidPattern("a { starts no count such as {2} or {2,5}; write \\{ for the character");
    const [min, max] = [Number(counts[1]), counts[2] === "" ? MAX_COUNT : Number(counts[2] ?? counts[1])];
    if (max < min || max > MAX_COUNT) throw new InvalidPattern(`the count ${counts[0]} is out of range`);
    return [min, max === MAX_COUNT ? Infinity : max];
  }

  /** Undefined for a group that only sets flags. */
  private atom(): PatternNode | undefined {
    const { scanner } = this;
    const next = scanner.peek();
    const unixLines = scanner.has("d");
    if ("*+?".includes(next)) throw new InvalidPattern(`a ${next} has nothing to repeat`);
    if (next === "{") return EMPTY;
    if (scanner.take("(")) return scanner.nested(() => this.group());
    if (scanner.take("[")) return { kind: "set", set: scanner.bracketed() };
    if (scanner.take(".")) return { kind: "set", set: scanner.has("s") ? ANY : notLineEnd(unixLines) };
    if (scanner.take("^")) return anchor(scanner.has("m") ? lineStart(unixLines) : "^");
    if (scanner.take("$")) return anchor(scanner.has("m") ? lineEnd(unixLines) : lastLineEnd(unixLines));
    return this.escape() ?? { kind: "set", set: scanner.setOf(scanner.character()) };
  }

  /** The escapes that mean something only outside brackets. */
  private escape(): PatternNode | undefined {
    const { scanner } = this;
    if (scanner.take("\\X") || scanner.take("\\b{g}")) throw scanner.unsupported("grapheme clusters");
    if (scanner.take("\\A")) return anchor("^");
    if (scanner.take("\\z")) return anchor("$");
    if (scanner.take("\\Z")) return anchor(lastLineEnd(scanner.has("d")));
    if (scanner.take("\\b")) return anchor(wordBoundary(false, scanner.has("U")));
    if (scanner.take("\\B")) return anchor(wordBoundary(true, scanner.has("U")));
    if (scanner.take("\\G")) return { kind: "previous-end" };
    if (scanner.take("\\R")) return LINE_BREAK;
    const group = this.referredGroup();
    return group === undefined ? undefined : { kind: "reference", group, folding: scanner.folding };
  }

  private referredGroup(): number | undefined {
    const [, digits, name] = this.scanner.match(/\\(?:([1-9]\d*)|k<(\w+)>)/y) ?? [];
    if (name !== undefined && !this.names.has(name)) throw new InvalidPattern(`no earlier group is named ${name}`);
    if (digits === undefined) return this.names.get(name ?? "");
    // A further digit belongs to the number only while that names a group already opened.
    let length = 1;
    while (length < digits.length && Number(digits.slice(0, length + 1)) <= this.groupCount) length++;
    this.scanner.at -= digits.length - length;
    return Number(digits.slice(0, length));
  }

  private group(): PatternNode | undefined {
    const { scanner } = this;
    const outerFlags = scanner.flags;
    const body = (): PatternNode => {
      const node = this.choice();
      if (!scanner.take(")")) throw new InvalidPattern("a ( is never closed");
      scanner.flags = outerFlags;
      return node;
    };
    if (!scanner.take("?")) return { kind: "capture", group: ++this.groupCount, body: body() };
    if (scanner.take(">")) return { kind: "atomic", body: body() };
    const look = scanner.match(/(<?)([=!])/y);
    if (look) return this.look(look[1] === "<", look[2] === "!", body());
    if (scanner.take("<")) return { kind: "capture", group: this.namedGroup(), body: body() };
    const [, on, off = "", end] = scanner.match(/([idmsuxUc]*)(?:-([idmsuxUc]*))?([:)])/y) ?? [];
    if (on === undefined) throw new InvalidPattern("(? starts no kind of group that Java knows");
    if (on.includes("c")) throw scanner.unsupported("canonical equivalence, (?c)");
    scanner.flags = [...new Set(outerFlags + on)].filter((flag) => !off.includes(flag)).join("");
    return end === ":" ? body() : undefined;
  }

  private look(behind: boolean, negated: boolean, body: PatternNode): PatternNode {
    if (behind && contains(body, isUnbounded)) throw new InvalidPattern("a lookbehind has no longest match");
    return { kind: "look", behind, negated, body };
  }

  private namedGroup(): number {
    const name = this.scanner.match(/([a-zA-Z][a-zA-Z0-9]*)>/y)?.[1];
    if (name === undefined) throw new InvalidPattern("a group's name may hold only letters and digits");
    if (this.names.has(name)) throw new InvalidPattern(`two groups are named ${name}`);
    this.names.set(name, ++this.groupCount);
    return this.groupCount;
  }
}

/** Throws `InvalidPattern` for what Java refuses, and `SqlError` for the little that only Weir does. */
export function parsePattern(pattern: string): Pattern {
  return new PatternParser(new PatternScanner(pattern)).pattern();
}
