// Flink drops an OVER call that nobody reads only where projections alone lie between. Elsewhere the call still runs,
// and so still sorts the rows and drops the late ones.
import { columnsOf } from "../expressions/expr";
import type { LogicalNode } from "../logical/nodes";
import { pipelineOf } from "../logical/pipeline";
import { transformUp, withInputs } from "../logical/tree";

export function keepUnreadOverCalls(plan: LogicalNode): LogicalNode {
  return transformUp(plan, (node) => {
    const mergesWithProjection =
      ["project", "aggregate", "expand", "over"].includes(node.kind) ||
      (node.kind === "windowTable" && node.groupWindow);
    return mergesWithProjection ? undefined : withInputs(node, node.inputs.map(keepCalls));
  });
}

function keepCalls(input: LogicalNode): LogicalNode {
  const { base, outputs } = pipelineOf(input);
  if (base.kind !== "over") return input;
  const width = base.inputs[0].fields.length;
  const isSelected = outputs.some((expr) => [...columnsOf(expr)].some((column) => column >= width));
  const mark = (node: LogicalNode): LogicalNode =>
    node === base ? { ...base, keepsCalls: true } : withInputs(node, node.inputs.map(mark));
  return isSelected ? mark(input) : input;
}
