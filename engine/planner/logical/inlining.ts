import { childrenOf, isDeterministic, visit, type Expr } from "../expressions/expr";

/** Inlining must neither repeat much work nor, step by step, build ever deeper expressions. */
const MOST_REPEATED_NODES = 12;
const MOST_INLINED_DEPTH = 24;

function sizeOf(expr: Expr): number {
  let size = 0;
  visit(expr, () => size++);
  return size;
}

function depthOf(expr: Expr): number {
  return childrenOf(expr).reduce((deepest, child) => Math.max(deepest, depthOf(child) + 1), 0);
}

/** Whether expressions over a projection's output can take its expressions in place of its columns. */
export function canInline(readers: readonly Expr[], projection: readonly Expr[]): boolean {
  const seen = new Set<number>();
  function fits(expr: Expr, depth: number): boolean {
    if (expr.kind !== "column") return childrenOf(expr).every((child) => fits(child, depth + 1));
    const inlined = projection[expr.index];
    if (!("args" in inlined)) return true;
    if (seen.has(expr.index) && !(isDeterministic(inlined) && sizeOf(inlined) <= MOST_REPEATED_NODES)) return false;
    seen.add(expr.index);
    return depth === 0 || depth + depthOf(inlined) <= MOST_INLINED_DEPTH;
  }
  return readers.every((reader) => fits(reader, 0));
}
