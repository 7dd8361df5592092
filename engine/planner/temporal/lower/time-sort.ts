import { SqlError } from "../../../sql/error";
import type { Sort } from "../../logical/nodes";
import type { PhysicalNode } from "../../physical/plan";
import type { Lowering } from "../../temporal-hooks";
import { requireTimeAttribute } from "./time-attribute";

/** A stream can be sorted whole only by time, since only then does the watermark tell what comes next. */
export function trySort(node: Sort, input: PhysicalNode, lowering: Lowering): PhysicalNode | undefined {
  const { orderBy, span } = node;
  if (lowering.batch || orderBy.length === 0 || node.fetch !== undefined || node.offset > 0) return undefined;
  const otherwise = "With a LIMIT it becomes a Top-N, which can go by any column.";
  const timeColumn = requireTimeAttribute(input, orderBy[0].column, {
    consumer: "ORDER BY on a stream",
    span,
    otherwise,
  });
  if (orderBy[0].descending) {
    throw new SqlError("A stream can be sorted only from earlier to later.", { span, hint: otherwise });
  }
  lowering.requireAppendOnly(input, "ORDER BY time", node);
  return lowering.make({ kind: "timeSort", inputs: [input], fields: input.fields, timeColumn, orderBy, span });
}
