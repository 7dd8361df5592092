import { type CharSet, setSource } from "../../functions/regexp/char-set";
import { parsePattern } from "../../functions/regexp/parse";
import { InvalidPattern } from "../../functions/regexp/scanner";
import { childrenOf, type PatternNode } from "../../functions/regexp/tree";
import { SqlError } from "../../sql/error";
import type { Generator } from "../generator/draw";

/** How many rounds beyond its least a repeat without a greatest may take. */
const OPEN_ROUNDS = 10;
const MAX_LENGTH = 1_000_000;

/** Text that is always the same is kept apart, so that `(GET|POST)` becomes one pick from a list. */
export type Piece = string | Generator<string>;

export function generatorOf(piece: Piece): Generator<string> {
  return typeof piece === "string" ? () => piece : piece;
}

export function joined(pieces: readonly Piece[]): Piece {
  const merged: Piece[] = [];
  for (const piece of pieces) {
    const last = merged.at(-1);
    if (typeof piece === "string" && typeof last === "string") merged[merged.length - 1] = last + piece;
    else if (piece !== "") merged.push(piece);
  }
  if (merged.length <= 1) return merged[0] ?? "";
  return (draw) => {
    let text = "";
    for (const piece of merged) text += typeof piece === "string" ? piece : piece(draw);
    return text;
  };
}

export function anyOf(pieces: readonly Piece[]): Piece {
  if (pieces.length === 1) return pieces[0];
  return (draw) => {
    const piece = draw.pick(pieces);
    return typeof piece === "string" ? piece : piece(draw);
  };
}

function codesFrom(first: number, last: number): string[] {
  return Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i));
}

/** A class that is not a plain list, such as `.` or `[^a]`, gives printable ASCII if it holds any. */
function membersOf(set: CharSet): string[] {
  if (set.kind === "ranges" && set.ranges.reduce((size, [first, last]) => size + last - first, 0) < 0x10000) {
    return [...new Set(set.ranges.flatMap(([first, last]) => codesFrom(first, last)))];
  }
  const member = new RegExp(setSource(set), "u");
  const ascii = codesFrom(32, 126).filter((character) => member.test(character));
  const members = ascii.length > 0 ? ascii : codesFrom(0xa1, 0xd7ff).filter((character) => member.test(character));
  if (members.length === 0) throw new SqlError("One of its classes has no character to draw.");
  return members;
}

function mostRounds({ min, max }: { min: number; max: number }): number {
  return max === Infinity ? min + OPEN_ROUNDS : max;
}

function mostWork(node: PatternNode): number {
  const inner = childrenOf(node).reduce((sum, child) => sum + mostWork(child), 0);
  return node.kind === "repeat" ? mostRounds(node) * inner : Math.max(inner, 1);
}

function pieceOf(node: PatternNode): Piece {
  switch (node.kind) {
    case "set":
      return anyOf(membersOf(node.set));
    case "choice":
      return anyOf(node.items.map(pieceOf));
    case "repeat": {
      if (node.min === 1 && node.max === 1) return pieceOf(node.body);
      const body = generatorOf(pieceOf(node.body));
      const choices = mostRounds(node) - node.min + 1;
      return (draw) => {
        let text = "";
        for (let rounds = node.min + draw.below(choices); rounds > 0; rounds--) text += body(draw);
        return text;
      };
    }
    case "look":
    case "reference":
      throw new SqlError("It cannot make text for a lookaround or a back reference.");
    default:
      return joined(childrenOf(node).map(pieceOf));
  }
}

/** Makes strings that a regular expression matches. */
export function regexify(pattern: string): Generator<string> {
  try {
    const { root } = parsePattern(pattern);
    if (mostWork(root) > MAX_LENGTH) throw new SqlError(`It could make more than ${MAX_LENGTH} characters.`);
    return generatorOf(pieceOf(root));
  } catch (error) {
    throw error instanceof InvalidPattern
      ? new SqlError(`The regular expression is not valid: ${error.message}.`)
      : error;
  }
}
