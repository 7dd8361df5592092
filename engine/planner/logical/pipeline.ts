import { conjuncts, type Expr } from "../expressions/expr";
import { allColumns, substitute } from "./columns";
import { canInline } from "./inlining";
import type { LogicalNode } from "./nodes";

/** Projections and filters over one node, as expressions over that node. */
export interface Pipeline {
  readonly base: LogicalNode;
  readonly outputs: readonly Expr[];
  readonly conditions: readonly Expr[];
}

export function pipelineOf(node: LogicalNode): Pipeline {
  if (node.kind !== "project" && node.kind !== "filter")
    return { base: node, outputs: allColumns(node), conditions: [] };
  const input = pipelineOf(node.inputs[0]);
  if (!canInline(node.kind === "project" ? node.expressions : [node.condition], input.outputs)) {
    return { base: node, outputs: allColumns(node), conditions: [] };
  }
  return node.kind === "project"
    ? { ...input, outputs: node.expressions.map((expr) => substitute(expr, input.outputs)) }
    : { ...input, conditions: [...input.conditions, ...conjuncts(substitute(node.condition, input.outputs))] };
}
