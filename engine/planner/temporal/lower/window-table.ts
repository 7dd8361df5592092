import { sessionZone } from "../../../catalog/settings";
import { SqlError } from "../../../sql/error";
import { nameText } from "../../../sql/quote";
import { MILLIS_PER_DAY } from "../../../types/calendar";
import { isTimestamp } from "../../../types/predicates";
import { zoneOf } from "../../../types/zone";
import type { Expr } from "../../expressions/expr";
import type { Field } from "../../field";
import { columnOf } from "../../logical/columns";
import type { LogicalNode } from "../../logical/nodes";
import type { PhysicalNode } from "../../physical/plan";
import type { Lowering } from "../../temporal-hooks";
import type { WindowTable } from "../nodes";
import { requireTimeAttribute } from "./time-attribute";

const TYPE_KEEPERS = /^([+-]|COALESCE|CASE|FLOOR TO|CEIL TO)$/;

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

/** Flink lets a group window go by what was once a time attribute, although the watermark says nothing of it now. */
function streamTime(node: WindowTable, input: PhysicalNode, { context }: Lowering): number | undefined {
  const { timeColumn, span, timeSpan } = node;
  const { lostTime } = input.fields[timeColumn];
  const time = inheritedTime(node.inputs[0], timeColumn);
  if (!node.groupWindow || time === undefined || lostTime === undefined) {
    return requireTimeAttribute(input, timeColumn, { consumer: "A window", span, timeSpan });
  }
  if (time === "proctime") return undefined;
  const message = `After ${lostTime.cause} the watermark no longer holds for this time, so this window may drop rows as late.`;
  context.warn({ message, span });
  return timeColumn;
}

/** The kind of time attribute that a column comes from, by steps that Flink takes to keep its type. */
function inheritedTime(node: LogicalNode, column: number): Field["time"] {
  const { time } = node.fields[column];
  const [input] = node.inputs;
  if (time !== undefined) return time;
  if (node.kind === "filter") return inheritedTime(input, column);
  const firstOf = (exprs: readonly Expr[]): Field["time"] => exprs.map(timeOf).find((found) => found !== undefined);
  function timeOf(expr: Expr): Field["time"] {
    if (!isTimestamp(expr.type)) return undefined;
    if (expr.kind === "column") return inheritedTime(input, expr.index);
    return expr.kind === "call" && TYPE_KEEPERS.test(expr.fn.name) ? firstOf(expr.args) : undefined;
  }
  if (node.kind === "project") return timeOf(node.expressions[column]);
  if (node.kind !== "aggregate") return undefined;
  const read = [...node.keys.map((key) => [key]), ...node.calls.map((call) => call.args)][column];
  return firstOf(read.map((index) => columnOf(input, index)));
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
