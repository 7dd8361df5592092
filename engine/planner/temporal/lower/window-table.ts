import { sessionZone } from "../../../catalog/settings";
import { SqlError } from "../../../sql/error";
import { nameText } from "../../../sql/quote";
import { MILLIS_PER_DAY } from "../../../types/calendar";
import { zoneOf } from "../../../types/zone";
import type { PhysicalNode } from "../../physical/plan";
import type { Lowering } from "../../temporal-hooks";
import type { WindowTable } from "../nodes";
import { requireTimeAttribute } from "./time-attribute";

export function lowerWindowTable(node: WindowTable, input: PhysicalNode, lowering: Lowering): PhysicalNode {
  const { spec, partitionBy, groupWindow, span } = node;
  const { batch } = lowering;
  const field = input.fields[node.timeColumn];
  if (batch && (spec.kind === "session" || field.time === "proctime")) {
    const what = spec.kind === "session" ? "session windows" : "windows in processing time";
    throw new SqlError(`Batch mode has no ${what}.`, { span, hint: "SET 'execution.runtime-mode' = 'streaming'." });
  }
  const timeColumn = batch ? node.timeColumn : streamTime(node, input, lowering);
  const zoned = field.type.kind === "TIMESTAMP_LTZ";
  if (spec.kind !== "session" && spec.size % MILLIS_PER_DAY === 0 && spec.offset === 0) {
    warnOfMidnight(node, nameText(field.name), zoned, lowering);
  }
  return lowering.make({
    kind: "windowTable",
    inputs: [input],
    fields: [...input.fields, ...node.fields.slice(input.fields.length)],
    windowing: { spec, processingTime: timeColumn === undefined, zoned },
    timeColumn,
    partitionBy,
    groupWindow,
    span,
  });
}

/** Flink lets a group window go by a time attribute that a join or an aggregate has since put out of order. */
function streamTime(node: WindowTable, input: PhysicalNode, { context }: Lowering): number | undefined {
  const { timeColumn, span, timeSpan } = node;
  const { name, lostTime } = input.fields[timeColumn];
  const { time } = node.inputs[0].fields[timeColumn];
  if (!node.groupWindow || time === undefined || lostTime === undefined) {
    return requireTimeAttribute(input, timeColumn, { consumer: "A window", span, timeSpan });
  }
  if (time === "proctime") return undefined;
  const message = `After ${lostTime.cause} the watermark no longer holds for ${nameText(name)}, so this window may drop rows as late.`;
  context.warn({ message, span });
  return timeColumn;
}

/** Windows of whole days are where a mix-up of time zones shows. */
function warnOfMidnight({ span }: WindowTable, name: string, zoned: boolean, { context }: Lowering): void {
  const zone = sessionZone(context.settings);
  const inUtc = zoneOf(zone).fixed && zoneOf(zone).offsetAt(0) === 0;
  if (zoned && !context.settings.has("table.local-time-zone")) {
    context.warn({
      message: `These days start at midnight in ${zone}, the session's time zone, since ${name} is a TIMESTAMP_LTZ.`,
      hint: "For days as they are somewhere else, SET 'table.local-time-zone' to that zone.",
      span,
    });
  } else if (!zoned && !inUtc) {
    context.warn({
      message: `These days ignore the session's time zone, ${zone}, since ${name} is a TIMESTAMP, which has no zone.`,
      hint: "If its values are in UTC, make it a TIMESTAMP_LTZ to have days that start at local midnight.",
      span,
    });
  }
}
