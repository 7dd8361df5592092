// The shape of a statement that is still being typed: its pieces, nested by their parentheses.
import { isReserved } from "../sql/keywords";
import { scan, type Piece } from "../sql/scan";
import type { Span } from "../sql/span";

/** From an opening parenthesis to its closing one, or to the end if there is none. */
export interface Group extends Span {
  readonly kind: "group";
  readonly items: readonly Item[];
  readonly closed: boolean;
}

export type Item = Piece | Group;

/** A group around the cursor, with the position of the first of its items that is not wholly before the cursor. */
export interface Level {
  readonly group: Group;
  readonly index: number;
}

/** Comments are left out. */
export function outline(text: string): Group {
  const open = [{ start: 0, items: [] as Item[] }];
  const close = (end: number, closed: boolean): Group => {
    const group: Group = { kind: "group", start: 0, items: [], ...open.pop(), end, closed };
    open.at(-1)?.items.push(group);
    return group;
  };
  for (const piece of scan(text)) {
    if (piece.text === "(") open.push({ start: piece.start, items: [] });
    else if (piece.text === ")" && open.length > 1) close(piece.end, true);
    else if (piece.kind !== "comment") open[open.length - 1].items.push(piece);
  }
  while (open.length > 1) close(text.length, false);
  return close(text.length, false);
}

function encloses(item: Item | undefined, offset: number): item is Group {
  return item?.kind === "group" && item.start < offset && (offset < item.end || !item.closed);
}

/** Innermost first. */
export function levelsAt(root: Group, offset: number): Level[] {
  const levels: Level[] = [];
  for (let group: Item | undefined = root; group === root || encloses(group, offset);) {
    const { items }: Group = group;
    const found = items.findIndex(
      (item) => item.end > offset || encloses(item, offset) || (item.end === offset && isText(item)),
    );
    levels.push({ group, index: found === -1 ? items.length : found });
    group = items[found];
  }
  return levels.reverse();
}

function isText({ kind }: Item): boolean {
  return kind !== "group" && kind !== "symbol";
}

/** A word in upper case, or a symbol. */
export function wordOf(item: Item | undefined): string {
  return item?.kind === "word" || item?.kind === "symbol" ? item.text.toUpperCase() : "";
}

export function nameOf(item: Item | undefined): string | undefined {
  if (item?.kind === "name") return item.text.replace(/^`|`$/g, "").replaceAll("``", "`");
  return item?.kind === "word" && !isReserved(item.text) ? item.text : undefined;
}

export function stringOf(item: Item | undefined): string | undefined {
  return item?.kind === "string" ? item.text.replace(/^'|'$/g, "").replaceAll("''", "'") : undefined;
}

/** The parts of the dotted name that starts at an item. */
export function dottedNameFrom(items: readonly Item[], start: number): string[] {
  const parts: string[] = [];
  for (let at = start, part = nameOf(items[at]); part !== undefined; part = nameOf(items[(at += 2)])) {
    parts.push(part);
    if (wordOf(items[at + 1]) !== ".") break;
  }
  return parts;
}

/** The parts in front of an item, as `a` and `b` are in front of `c` in `a.b.c`. */
export function qualifierOf(items: readonly Item[], index: number): string[] {
  const parts: string[] = [];
  for (let at = index - 2; wordOf(items[at + 1]) === "."; at -= 2) parts.unshift(nameOf(items[at]) ?? "");
  return parts;
}

export function splitAt(items: readonly Item[], isSeparator: (item: Item) => boolean): Item[][] {
  const runs: Item[][] = [[]];
  for (const item of items) {
    if (isSeparator(item)) runs.push([]);
    else runs[runs.length - 1].push(item);
  }
  return runs;
}

export function isComma(item: Item): boolean {
  return wordOf(item) === ",";
}
