// A left join whose right side nobody reads only repeats rows, which an aggregate of distinct values cannot tell.
import { columnsOf } from "../expressions/expr";
import { project } from "../logical/build";
import { namesOf } from "../logical/columns";
import type { LogicalNode } from "../logical/nodes";
import { pipelineOf } from "../logical/pipeline";
import { transformUp } from "../logical/tree";

export function dropNeedlessJoins(plan: LogicalNode): LogicalNode {
  return transformUp(plan, (node) => {
    if (node.kind !== "aggregate" || !node.calls.every((call) => call.distinct)) return undefined;
    const { base, outputs, conditions } = pipelineOf(node.inputs[0]);
    if (base.kind !== "join" || base.type !== "left" || base.asOf !== undefined || conditions.length > 0)
      return undefined;
    const [left] = base.inputs;
    if (outputs.some((expr) => [...columnsOf(expr)].some((column) => column >= left.fields.length))) return undefined;
    return { ...node, inputs: [project(left, outputs, namesOf(node.inputs[0]))] };
  });
}
