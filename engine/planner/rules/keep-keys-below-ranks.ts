// Flink gives a Top-N the unique key of its input, even where the query leaves it out. With the key it can take
// updates without -U, and it tells apart rows that look alike.
import { placeIn, project } from "../logical/build";
import { allColumns, columnOf, namesOf, substitute } from "../logical/columns";
import type { Expr } from "../expressions/expr";
import { canInline } from "../logical/inlining";
import type { LogicalNode, Rank } from "../logical/nodes";
import { transformUp } from "../logical/tree";
import { uniqueKeys } from "../logical/unique-keys";

export function keepKeysBelowRanks(plan: LogicalNode): LogicalNode {
  return transformUp(plan, (node) => (node.kind === "rank" ? withKeys(node) : undefined));
}

function withKeys(rank: Rank): LogicalNode | undefined {
  const [input] = rank.inputs;
  let base = input;
  let outputs: Expr[] = allColumns(input);
  while (base.kind === "project" && !base.whole && canInline(outputs, base.expressions)) {
    const { expressions } = base;
    outputs = outputs.map((expr) => substitute(expr, expressions));
    base = base.inputs[0];
  }
  const ranksByColumns = [...rank.partitionBy, ...rank.orderBy.map((key) => key.column)].every(
    (column) => outputs[column].kind === "column",
  );
  const keyColumns = [...new Set(uniqueKeys(base, true).flat())];
  if (!ranksByColumns || keyColumns.length === 0) return undefined;

  const width = input.fields.length;
  const carried = placeIn(
    outputs,
    keyColumns.map((column) => columnOf(base, column)),
  );
  const widened = project(base, outputs, namesOf(input));
  const keyed: Rank = { ...rank, carried, inputs: [widened], fields: [...widened.fields, ...rank.fields.slice(width)] };
  return project(
    keyed,
    allColumns(keyed).filter((_, column) => column < width || column >= outputs.length),
  );
}
