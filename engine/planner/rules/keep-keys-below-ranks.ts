// Flink gives a Top-N the unique key of its input, even where the query leaves it out. With the key it can take
// updates without -U, and it tells apart rows that look alike.
import type { Expr } from "../expressions/expr";
import { placeIn, project } from "../logical/build";
import { allColumns, columnOf, namesOf, substitute } from "../logical/columns";
import { canInline } from "../logical/inlining";
import type { LogicalNode, Rank, Sort } from "../logical/nodes";
import { transformUp } from "../logical/tree";
import { uniqueKeys } from "../logical/unique-keys";

export function keepKeysBelowRanks(plan: LogicalNode): LogicalNode {
  return transformUp(plan, (node) => (node.kind === "rank" || node.kind === "sort" ? withKeys(node) : undefined));
}

/** Whether nothing has to be computed to rank the rows of a projection with these `outputs`. */
export function ranksByColumns(node: Rank | Sort, outputs: readonly Expr[]): boolean {
  const columns = [...(node.kind === "rank" ? node.partitionBy : []), ...node.orderBy.map((key) => key.column)];
  return columns.every((column) => outputs[column].kind === "column");
}

function withKeys(node: Rank | Sort): LogicalNode | undefined {
  const [input] = node.inputs;
  let base = input;
  let outputs: Expr[] = allColumns(input);
  while (base.kind === "project" && !base.whole && canInline(outputs, base.expressions)) {
    const { expressions } = base;
    outputs = outputs.map((expr) => substitute(expr, expressions));
    base = base.inputs[0];
  }
  // Below a LIMIT, Flink prefers a narrow scan or join to their keys.
  if (!ranksByColumns(node, outputs) || (node.kind === "sort" && base.kind !== "aggregate")) return undefined;
  const keys = [...new Set(uniqueKeys(base, true).flat())].map((column) => columnOf(base, column));
  if (keys.length === 0) return undefined;

  const width = input.fields.length;
  const carried = placeIn(outputs, keys);
  const widened = project(base, outputs, namesOf(input));
  const keyed = { ...node, carried, inputs: [widened], fields: [...widened.fields, ...node.fields.slice(width)] };
  return project(
    keyed,
    allColumns(keyed).filter((_, column) => column < width || column >= outputs.length),
  );
}
