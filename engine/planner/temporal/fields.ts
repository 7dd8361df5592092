import { notNull, timestamp, timestampLtz, type LogicalType } from "../../types/logical-type";
import { isCall } from "../expressions/expr";
import type { Field } from "../field";
import type { RowPattern, WindowProperty } from "./terms";

/** What the columns that a window table appends stand for, in order. Only a group window has the last. */
export const WINDOW_PROPERTIES: readonly WindowProperty[] = ["start", "end", "time", "proctime"];

export function windowTableFields(
  input: readonly Field[],
  timeColumn: number,
  { groupWindow, batch }: { readonly groupWindow: boolean; readonly batch: boolean },
): Field[] {
  const { type, time } = input[timeColumn];
  const timeType = batch ? type : ({ ...type, precision: 3 } as LogicalType);
  const fields: Field[] = [
    ...input,
    { name: "window_start", type: notNull(timestamp(3)) },
    { name: "window_end", type: notNull(timestamp(3)) },
    { name: "window_time", type: groupWindow ? timeType : notNull(timeType), time },
  ];
  if (!groupWindow) return fields;
  const proctime: Field = { name: "window_proctime", type: notNull(timestampLtz(3)), time: "proctime" };
  // Names that no query can write, since these columns are read only through TUMBLE_START and its kin.
  return [...fields, proctime].map((field, i) => (i < input.length ? field : { ...field, name: `$${field.name}` }));
}

export function matchFields(pattern: RowPattern, names: readonly string[], input: readonly Field[]): Field[] {
  const { reads, expressions } = pattern.measures;
  const measures = expressions.map((expr, i): Field => {
    const read = expr.kind === "column" ? reads[expr.index] : undefined;
    const field = { name: names[i], type: expr.type };
    if (isCall(expr, "PROCTIME")) return { ...field, time: "proctime" };
    if (read === undefined || read.kind === "aggregate") return field;
    return { ...field, time: input[read.kind === "time" ? pattern.orderBy[0].column : read.column].time };
  });
  return [...pattern.partitionBy.map((column) => input[column]), ...measures];
}
