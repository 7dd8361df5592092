import type { CharSet, Folding } from "./char-set";

/** A Java regular expression with its flags applied, so that each node means the same wherever it stands. */
export type PatternNode =
  | { readonly kind: "set"; readonly set: CharSet }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly PatternNode[] }
  | { readonly kind: "capture"; readonly group: number; readonly body: PatternNode }
  | { readonly kind: "atomic"; readonly body: PatternNode }
  | { readonly kind: "look"; readonly behind: boolean; readonly negated: boolean; readonly body: PatternNode }
  | {
      readonly kind: "repeat";
      readonly min: number;
      readonly max: number;
      readonly lazy: boolean;
      readonly body: PatternNode;
    }
  /** `source` is the JavaScript pattern that holds at the same places. */
  | { readonly kind: "anchor"; readonly source: string }
  /** `\G` */
  | { readonly kind: "previous-end" }
  | { readonly kind: "reference"; readonly group: number; readonly folding: Folding };

export interface Pattern {
  readonly root: PatternNode;
  readonly groupCount: number;
}

export function childrenOf(node: PatternNode): readonly PatternNode[] {
  if ("items" in node) return node.items;
  return "body" in node ? [node.body] : [];
}

export function contains(node: PatternNode, test: (node: PatternNode) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => contains(child, test));
}
