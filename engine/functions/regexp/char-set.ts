/** The first and last code point of a run. */
export type Range = readonly [number, number];

/** A set of code points. A property is named as JavaScript's `\p{...}` names it. */
export type CharSet =
  | { readonly kind: "ranges"; readonly ranges: readonly Range[] }
  | { readonly kind: "property"; readonly name: string }
  | { readonly kind: "union" | "intersection"; readonly sets: readonly CharSet[] }
  | { readonly kind: "complement"; readonly set: CharSet };

export const LAST_CODE_POINT = 0x10ffff;
const LAST_CASED_CODE_POINT = 0x1e943;

export const ANY: CharSet = rangeSet([[0, LAST_CODE_POINT]]);

export function rangeSet(ranges: readonly Range[]): CharSet {
  return { kind: "ranges", ranges };
}

/** The set that a spelling such as "a-z_" lists. It has no escapes, and holds only characters below U+10000. */
export function listed(spelling: string): CharSet {
  return rangeSet(Array.from(spelling.matchAll(/([^])(?:-([^]))?/g), toRange));
}

function toRange([, first, last = first]: RegExpMatchArray): Range {
  return [first.charCodeAt(0), last.charCodeAt(0)];
}

export function properties(...names: string[]): CharSet {
  return union(names.map((name) => ({ kind: "property", name })));
}

export function union(sets: readonly CharSet[]): CharSet {
  if (sets.length === 1) return sets[0];
  if (sets.every((set) => set.kind === "ranges")) return rangeSet(sets.flatMap((set) => set.ranges));
  return { kind: "union", sets };
}

export function complement(set: CharSet): CharSet {
  return set.kind === "complement" ? set.set : { kind: "complement", set };
}

function gaps(ranges: readonly Range[]): Range[] {
  const result: Range[] = [];
  let next = 0;
  for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
    if (first > next) result.push([next, first - 1]);
    next = Math.max(next, last + 1);
  }
  return next > LAST_CODE_POINT ? result : [...result, [next, LAST_CODE_POINT]];
}

/** Which letters match their other case: none, those of ASCII with `(?i)`, or all with `(?iu)`. */
export type Folding = "none" | "ascii" | "unicode";

/** One code point for all the cases of a letter. */
export function foldCase(code: number, folding: Folding): number {
  if (folding === "none") return code;
  if (code < 128 || folding === "ascii") return code >= 65 && code <= 90 ? code + 32 : code;
  const letter = String.fromCodePoint(code);
  const upper = letter.toUpperCase();
  return (upper.length === letter.length ? upper : letter).toLowerCase().codePointAt(0) ?? code;
}

const caseGroups = new Map<Folding, readonly (readonly number[])[]>();

function groupsOfCases(folding: Folding): readonly (readonly number[])[] {
  const known = caseGroups.get(folding);
  if (known) return known;
  const groups = new Map<number, number[]>();
  for (let code = 0; code <= (folding === "unicode" ? LAST_CASED_CODE_POINT : 127); code++) {
    const folded = foldCase(code, folding);
    if (folded !== code) groups.set(folded, [...(groups.get(folded) ?? [folded]), code]);
  }
  caseGroups.set(folding, [...groups.values()]);
  return [...groups.values()];
}

/** The code points from `first` to `last`, with their other cases. */
export function foldedRange(first: number, last: number, folding: Folding): CharSet {
  const inside = (code: number): boolean => code >= first && code <= last;
  const others = groupsOfCases(folding).flatMap((group) => (group.some(inside) ? group : []));
  return rangeSet([[first, last], ...others.filter((code) => !inside(code)).map((code): Range => [code, code])]);
}

function escaped(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

/** What would stand between the brackets of a JavaScript class, if the set can be written as one. */
function classBody(set: CharSet): string | undefined {
  switch (set.kind) {
    case "ranges":
      return set.ranges.map(([first, last]) => escaped(first) + (last > first ? `-${escaped(last)}` : "")).join("");
    case "property":
      return `\\p{${set.name}}`;
    case "union": {
      const bodies = set.sets.map(classBody);
      return bodies.includes(undefined) ? undefined : bodies.join("");
    }
    case "complement":
      if (set.set.kind === "ranges") return classBody(rangeSet(gaps(set.set.ranges)));
      return set.set.kind === "property" ? `\\P{${set.set.name}}` : undefined;
    case "intersection":
      return undefined;
  }
}

/** A JavaScript pattern, for the `u` flag, that matches one code point of the set in exactly one way. */
export function setSource(set: CharSet): string {
  if (set.kind === "ranges" && set.ranges.length === 1 && set.ranges[0][0] === set.ranges[0][1]) {
    return escaped(set.ranges[0][0]);
  }
  const body = classBody(set);
  if (body !== undefined || set.kind === "ranges" || set.kind === "property") return `[${body}]`;
  if (set.kind === "complement") return `(?:(?!${setSource(set.set)})[^])`;
  return `(?:(?=${set.sets.map(setSource).join(set.kind === "union" ? "|" : ")(?=")})[^])`;
}
