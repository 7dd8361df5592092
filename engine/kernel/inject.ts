import { converter } from "../functions/cast/converter";
import type { Source } from "../runtime/source";
import { SqlError } from "../sql/error";
import { STRING } from "../types/logical-type";
import { truncateTimestamp } from "../types/timestamp";
import type { Action } from "./protocol";

/** Queues a copy of a source's latest row, with the given row time and values. */
export function inject(
  source: Source,
  { eventTime, partition = 0, values = [] }: Extract<Action, { kind: "inject" }>,
): void {
  const { plan, progress, name, node } = source;
  if (plan.kind !== "source" || !plan.watermark)
    throw new SqlError(`${name} has no WATERMARK, so its rows have no event time.`);
  if (progress.ended) throw new SqlError(`${name} has ended. Step back to before its end to add a row.`);
  if (!Number.isSafeInteger(Math.round(eventTime))) throw new SqlError(`${eventTime} is not a time.`);
  if (!source.watermarks || !(partition in source.watermarks.partitions.watermarks))
    throw new SqlError(`${name} has no partition ${partition}.`);

  const row = plan.fields.map((_, i) => progress.latestRow?.[i] ?? null);
  for (const [column, text] of values) {
    const index = plan.fields.findIndex((field) => field.name === column);
    if (index === -1) throw new SqlError(`This query does not read a column ${column} of ${name}.`);
    row[index] = converter(STRING, plan.fields[index].type, node.job.zone)(text);
  }
  const { type } = plan.fields[plan.watermark.timeColumn];
  row[plan.watermark.timeColumn] = truncateTimestamp(Math.round(eventTime), "precision" in type ? type.precision : 3);
  const missing = plan.fields.find((field, i) => row[i] === null && !field.type.nullable);
  if (missing) throw new SqlError(`The column ${missing.name} is NOT NULL, so the row needs a value for it.`);
  source.inject(row, partition);
}
