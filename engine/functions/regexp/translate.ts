import { setSource } from "./char-set";
import { childrenOf, contains, type PatternNode } from "./tree";

function canBeEmpty(node: PatternNode): boolean {
  if (node.kind === "set") return false;
  if (node.kind === "look" || (node.kind === "repeat" && node.min === 0)) return true;
  return node.kind === "choice" ? node.items.some(canBeEmpty) : childrenOf(node).every(canBeEmpty);
}

function hasCapture(node: PatternNode): boolean {
  return contains(node, ({ kind }) => kind === "capture");
}

function maySkipCapture(node: PatternNode): boolean {
  return (node.kind === "choice" || (node.kind === "repeat" && node.min === 0)) && hasCapture(node);
}

/**
 * JavaScript has no atomic groups, lets a reference to an unset group match, reads a lookbehind from the right, clears
 * groups on each round of a loop, and rejects a round that is empty. Java does none of that.
 */
function differsInJavaScript(node: PatternNode): boolean {
  switch (node.kind) {
    case "atomic":
    case "previous-end":
    case "reference":
      return true;
    case "look":
      return node.behind && hasCapture(node.body);
    case "repeat":
      return canBeEmpty(node.body) || (node.max > 1 && contains(node.body, maySkipCapture));
    default:
      return false;
  }
}

function source(node: PatternNode): string {
  const inner = childrenOf(node).map(source);
  switch (node.kind) {
    case "set":
      return setSource(node.set);
    case "anchor":
      return node.source;
    case "choice":
      return `(?:${inner.join("|")})`;
    case "capture":
      return `(${inner[0]})`;
    case "look":
      return `(?${node.behind ? "<" : ""}${node.negated ? "!" : "="}${inner[0]})`;
    case "repeat":
      return `(?:${inner[0]}){${node.min},${node.max === Infinity ? "" : node.max}}${node.lazy ? "?" : ""}`;
    default:
      return inner.join("");
  }
}

/** The JavaScript pattern, for the `u` flag, that matches and captures just as Java would, if there is one. */
export function translate(node: PatternNode): string | undefined {
  return contains(node, differsInJavaScript) ? undefined : source(node);
}
