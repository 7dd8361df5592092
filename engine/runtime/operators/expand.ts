import { compileProjection } from "../../codegen/expressions";
import type { ExpandNode } from "../../planner/physical/relational";
import type { Row, RowKind } from "../../types/value";
import type { Operator, OperatorContext } from "../operator";

/** Sends each change once for each grouping set. */
export function expand(node: ExpandNode, { environment, emit }: OperatorContext): Operator {
  const projections = node.projections.map((projection) => compileProjection(projection, environment));

  function onRow(kind: RowKind, row: Row): void {
    for (const project of projections) emit(kind, project(row));
  }

  return { inputs: [onRow] };
}
