import { namesOf } from "../../logical/columns";
import type { PhysicalNode } from "../../physical/plan";
import type { Lowering } from "../../temporal-hooks";
import { requireTimestamp } from "../bind/window-spec";
import { matchFields } from "../fields";
import type { Match } from "../nodes";
import { requireTimeAttribute } from "./time-attribute";

export function lowerMatch(node: Match, input: PhysicalNode, lowering: Lowering): PhysicalNode {
  const { pattern, span, timeSpan } = node;
  const { column } = pattern.orderBy[0];
  const consumer = "The ORDER BY of a pattern";
  if (lowering.batch) requireTimestamp(input.fields[column], consumer, timeSpan ?? span);
  const timeColumn = lowering.batch ? column : requireTimeAttribute(input, column, { consumer, span, timeSpan });
  lowering.requireAppendOnly(input, "MATCH_RECOGNIZE", node);
  const fields = matchFields(pattern, namesOf(node).slice(pattern.partitionBy.length), input.fields);
  return lowering.make({ kind: "match", inputs: [input], fields, timeColumn, pattern, span });
}
