import { changeDelay } from "../../planner/amendments";
import type { LateRow } from "../../runtime/late-rows";
import type { RunningNode } from "../../runtime/running-node";
import { describeDuration } from "../../sql/duration";
import { counted } from "../../sql/wording";
import { eventTimePrinter, rowText, sourcesOf, watermarkDelay } from "../event-time";
import { intervalSql } from "../intervals";
import type { Diagnosis } from "../protocol";

/** A row must be this far behind before one row from the future is blamed for it. */
const FAR_BEHIND = 10 * 60_000;

export function lateRows(node: RunningNode): Diagnosis[] {
  const { count, worst } = node.progress.late;
  if (worst === undefined) return [];
  const time = eventTimePrinter(node);
  const subject = count === 1 ? "The row" : "The worst of them";
  const message =
    `${counted(count, "row")} came too late and ${count === 1 ? "was" : "were"} dropped. ` +
    `${subject} ${rowText(node.inputs[worst.input], worst.row)} arrived when the watermark was ${time(worst.watermark)}, ` +
    (worst.watermark === worst.time
      ? "exactly its own time."
      : `${describeDuration(worst.watermark - worst.time)} past its own time.`);
  const culprit = futureRow(node, worst);
  const late: Diagnosis = { code: "late-rows", severity: "warning", message, nodeId: node.id };
  return culprit ? [culprit, late] : [{ ...late, ...delayAdvice(node, worst, count) }];
}

function delayAdvice(node: RunningNode, worst: LateRow, count: number): Pick<Diagnosis, "hint" | "amendment"> {
  const delays = sourcesOf(node.inputs[worst.input]).flatMap((source) => watermarkDelay(source) ?? []);
  const them = count === 1 ? "it" : "them all";
  if (delays.length === 0)
    return { hint: `A watermark ${describeDuration(worst.shortfall)} further behind would have kept ${them}.` };
  const delay = Math.max(...delays);
  const enough = roundedUp(delay + worst.shortfall);
  // Where watermarks meet, the delay of one table says too little about the result.
  const [{ plan }, ...others] = sourcesOf(node);
  return {
    hint: `A watermark delay of ${intervalSql(enough)}, instead of ${describeDuration(delay)}, would have kept ${them}. Results would come that much later.`,
    amendment:
      plan.kind === "source" && others.length === 0
        ? changeDelay(plan.table, intervalSql(enough), `Set the delay to ${describeDuration(enough)}`)
        : undefined,
  };
}

function futureRow(node: RunningNode, worst: LateRow): Diagnosis | undefined {
  if (worst.shortfall < FAR_BEHIND) return undefined;
  for (const source of sourcesOf(node)) {
    const { leap, greatest, latestRow } = source.progress;
    if (!leap || leap.watermark !== greatest || leap.watermark !== worst.watermark || latestRow === leap.row) continue;
    const place = leap.where === undefined ? "" : ` at ${leap.where}`;
    return {
      code: "future-row",
      severity: "warning",
      message: `One row of ${source.name}${place}, ${rowText(source.node, leap.row)}, moved the watermark to ${eventTimePrinter(node)(leap.watermark)}. The rows after it are up to ${describeDuration(worst.watermark - worst.time)} behind, so they are late.`,
      hint: "If its time is wrong, correct the row, or let the WATERMARK expression give NULL for a time that cannot be right.",
      nodeId: source.node.id,
    };
  }
  return undefined;
}

/** To the whole seconds, minutes, hours or days that a person would write. */
function roundedUp(millis: number): number {
  const unit = [1000, 60_000, 3_600_000].find((length) => millis <= 99 * length) ?? 86_400_000;
  return Math.ceil(millis / unit) * unit;
}
