import { SqlError } from "../../../sql/error";
import type { Rank } from "../../logical/nodes";
import type { PhysicalNode } from "../../physical/plan";
import type { Lowering } from "../../temporal-hooks";
import { boundsAmong, missingBound, propertyAt, windowShapeOf } from "./window-shape";

/** A Top-N is one of windows if it is partitioned by both bounds. */
export function tryRank(node: Rank, input: PhysicalNode, lowering: Lowering): PhysicalNode | undefined {
  const shape = lowering.batch ? undefined : windowShapeOf(input);
  if (shape === undefined) return undefined;
  const { orderBy, outputRank, span } = node;
  const attached = boundsAmong(shape, node.partitionBy);
  const missing = missingBound(shape, node.partitionBy, "PARTITION BY");
  if (missing) {
    const consequence = "so this is no window Top-N: it updates its results, and keeps them for ever";
    lowering.context.warn({ message: `${missing}, ${consequence}.`, span });
  }
  if (attached === undefined) return undefined;
  const { start, end } = node.range;
  if (node.function !== "ROW_NUMBER") {
    throw new SqlError(`A window Top-N cannot rank by ${node.function}.`, { span, hint: "Use ROW_NUMBER." });
  }
  if (typeof end !== "number") throw new SqlError("A window Top-N needs a constant limit on the rank.", { span });
  if (shape.windowing.processingTime) {
    throw new SqlError("A window Top-N or deduplication needs windows in event time.", { span });
  }
  lowering.requireAppendOnly(input, "A window Top-N", node);
  const deduplicates = end === 1 && orderBy.length === 1 && input.fields[orderBy[0].column].time !== undefined;
  return lowering.make({
    kind: "windowRank",
    inputs: [input],
    fields: [...input.fields, ...node.fields.slice(input.fields.length)],
    windowing: shape.windowing,
    attached,
    partitionBy: node.partitionBy.filter((column) => propertyAt(shape, column) === undefined),
    orderBy,
    range: { start, end },
    outputRank,
    keep: deduplicates ? (orderBy[0].descending ? "last" : "first") : undefined,
    span,
  });
}
