import type { UnionNode } from "../../planner/physical/relational";
import type { Operator, OperatorContext } from "../operator";

export function union(node: UnionNode, { emit }: OperatorContext): Operator {
  return { inputs: node.inputs.map(() => emit) };
}
