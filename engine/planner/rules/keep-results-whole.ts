// Flink prunes no columns through a Top-N, a LIMIT or an UNNEST. An aggregate below one keeps its unread calls, and so
// sends an update when one of those changes; an unread OVER call, below a join too, still drops late rows.
import { project } from "../logical/build";
import { allColumns } from "../logical/columns";
import type { LogicalNode } from "../logical/nodes";
import { pipelineOf } from "../logical/pipeline";
import { transformUp, withInputs } from "../logical/tree";
import { ranksByColumns } from "./keep-keys-below-ranks";

export function keepResultsWhole(plan: LogicalNode): LogicalNode {
  return transformUp(plan, (node) => {
    if (node.kind === "join")
      return withInputs(
        node,
        node.inputs.map((side) => (pipelineOf(side).base.kind === "over" ? whole(side) : side)),
      );
    if (node.kind !== "rank" && node.kind !== "sort" && node.kind !== "correlate") return undefined;
    const [input] = node.inputs;
    const { base, outputs } = pipelineOf(input);
    const computes = base.kind === "aggregate" || base.kind === "over";
    if (node.kind !== "rank") return computes || base.kind === "rank" ? withInputs(node, [whole(input)]) : undefined;
    return computes && ranksByColumns(node, outputs) ? withInputs(node, [withWholeBase(input, base)]) : undefined;
  });
}

function whole(node: LogicalNode): LogicalNode {
  return { ...project(node, allColumns(node)), whole: true };
}

function withWholeBase(node: LogicalNode, base: LogicalNode): LogicalNode {
  return node === base ? whole(node) : withInputs(node, [withWholeBase(node.inputs[0], base)]);
}
