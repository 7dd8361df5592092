import { SqlError } from "../sql/error";
import type { Span } from "../sql/span";
import type { LogicalNode } from "./logical/nodes";

/** Plans are walked by recursion, and rows are pushed through them by calls: this keeps both well within the stack. */
const MAX_PLAN_DEPTH = 1000;
export const MAX_QUERY_NESTING = 200;
/** A view or WITH name counts once for each time that it is read, so a few lines can stand for a vast plan. */
export const MAX_PLAN_STEPS = 50_000;
export const MAX_GROUPING_SETS = 4096;

const SPLIT_IT = "Split it into several statements, with tables between them.";

export function tooDeep(span: Span | undefined): SqlError {
  const limits = `${MAX_QUERY_NESTING} levels of subqueries and views, and ${MAX_PLAN_DEPTH} steps in a row`;
  return new SqlError(`The query is nested too deeply. The limits are ${limits}.`, { span, hint: SPLIT_IT });
}

export function tooLarge(span: Span | undefined): SqlError {
  const message = `The query has more than ${MAX_PLAN_STEPS} steps once its views and WITH names are written out.`;
  return new SqlError(message, { span, hint: SPLIT_IT });
}

interface Extent {
  readonly depth: number;
  readonly steps: number;
}

const extents = new WeakMap<LogicalNode, Extent>();

/** Refuses a plan past the limits. Nodes that were measured before are not visited again. */
export function checkExtent(root: LogicalNode, span: Span | undefined): void {
  const pending = [root];
  for (let node = pending.at(-1); node; node = pending.at(-1)) {
    const unmeasured = node.inputs.filter((input) => !extents.has(input));
    for (const input of unmeasured) pending.push(input);
    if (unmeasured.length > 0) continue;
    pending.pop();
    const inputs = node.inputs.flatMap((input) => extents.get(input) ?? []);
    const depth = 1 + inputs.reduce((most, input) => Math.max(most, input.depth), 0);
    const steps = inputs.reduce((sum, input) => sum + input.steps, 1);
    if (depth > MAX_PLAN_DEPTH) throw tooDeep(span);
    if (steps > MAX_PLAN_STEPS) throw tooLarge(span);
    extents.set(node, { depth, steps });
  }
}
