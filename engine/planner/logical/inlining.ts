import { isDeterministic, visit, type Expr } from "../expressions/expr";

/** Inlining must neither repeat much work nor build an expression too deep to walk. */
const MOST_REPEATED_NODES = 12;
const MOST_INLINED_NODES = 200;

function sizeOf(expr: Expr): number {
  let size = 0;
  visit(expr, () => size++);
  return size;
}

/** Whether expressions over a projection's output can take its expressions in place of its columns. */
export function canInline(readers: readonly Expr[], projection: readonly Expr[]): boolean {
  const uses = new Map<number, number>();
  const computedFrom = new Set<number>();
  for (const reader of readers) {
    visit(reader, (part) => {
      if (part.kind !== "column") return;
      uses.set(part.index, (uses.get(part.index) ?? 0) + 1);
      if (part !== reader) computedFrom.add(part.index);
    });
  }
  return [...uses].every(([index, count]) => {
    const expr = projection[index];
    if (count > 1) return isDeterministic(expr) && sizeOf(expr) <= MOST_REPEATED_NODES;
    return !computedFrom.has(index) || sizeOf(expr) <= MOST_INLINED_NODES;
  });
}
