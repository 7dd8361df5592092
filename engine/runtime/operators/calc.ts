import { compileCalc } from "../../codegen/expressions";
import type { CalcNode } from "../../planner/physical/relational";
import type { Operator, OperatorContext } from "../operator";

/** Filters and projects each change by itself, so one half of an update can pass without the other. */
export function calc(node: CalcNode, { environment, emit }: OperatorContext): Operator {
  const { projection, condition } = node;
  const keepsRow =
    projection.length === node.inputs[0].fields.length &&
    projection.every((expr, i) => expr.kind === "column" && expr.index === i);
  return { inputs: [compileCalc(keepsRow ? undefined : projection, condition, environment, emit)] };
}
