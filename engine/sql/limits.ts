import type { Node } from "./ast";
import { SqlError } from "./error";
import type { Span } from "./span";
import { childNodes } from "./walk";

/** docs/sql.md states these. Every later stage may recurse over a tree that keeps within them. */
export const LIMITS = {
  statementLength: 4_000_000,
  nameLength: 256,
  /** Parentheses and brackets inside one another. */
  brackets: 100,
  /** Grammar rules inside one another, which also bounds CASE, NOT and ARRAY<…>, since they nest without brackets. */
  rules: 620,
  /** Levels of the syntax tree. `a + b + c` has one for each operator; AND, OR, IN and UNION stay flat. */
  treeDepth: 600,
};

export function tooDeep(span?: Span): SqlError {
  return new SqlError("This statement is nested too deeply.", {
    span,
    hint: `Keep to ${LIMITS.brackets} levels of parentheses, 50 of subqueries, and chains of 500 operators. A view or a WITH clause can take over a part.`,
  });
}

/** The last guard: a host can have a small stack, and views inside views add up to more than one statement may hold. */
export function asSqlError(thrown: unknown): unknown {
  const isOverflow =
    thrown instanceof Error && !(thrown instanceof SqlError) && /call stack|too much recursion/i.test(thrown.message);
  return isOverflow ? tooDeep() : thrown;
}

export function checkTreeDepth(root: Node<string>): void {
  const pending = [{ node: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.depth > LIMITS.treeDepth) throw tooDeep(next.node.span);
    for (const node of childNodes(next.node)) pending.push({ node, depth: next.depth + 1 });
  }
}
