import type { Relation } from "../../runtime/operator";
import { assignerOf } from "../../runtime/operators/temporal/window/assigner";
import { pickColumns } from "../../runtime/state/row-map";
import { describeDuration } from "../../sql/duration";
import { counted } from "../../sql/wording";
import { eventTimePrinter, inputName } from "../event-time";
import type { Explanation } from "../protocol";
import { LATE, OUT_OF_ORDER, type Mark } from "../trace/mark-log";
import type { NodeTrace } from "../trace/node-trace";
import { hasKey, marksEvidence } from "./evidence";
import { explainRelation } from "./relations";
import { belongsIn, rangeText } from "./windows";

const WINDOWS_NAMED = 3;

/** What became of one input row. */
export function explainMark(trace: NodeTrace, id: number): Explanation | undefined {
  const mark = trace.recorded.marks.at(id);
  if (!mark) return undefined;
  const sender = trace.senderOf(mark.input);
  const relation = mark.status === LATE ? undefined : relationOf(trace, mark);
  const related =
    relation &&
    explainRelation(trace, relation, ["bounds", "version"].includes(relation.kind) ? mark.input : undefined);
  return {
    title: mark.status === LATE ? "Dropped as late" : mark.status === OUT_OF_ORDER ? "Out of order" : "On time",
    sentences: [
      arrivalText(trace, mark),
      ...(mark.status === LATE ? missedText(trace, mark) : windowsText(trace, mark)),
      ...(related?.sentences ?? unrelatedText(trace, mark)),
    ],
    evidence: [marksEvidence(trace, `The row of ${inputName(sender)}`, [mark]), ...(related?.evidence ?? [])],
    marks: related?.marks ?? [],
    range: related?.range ?? (mark.status === LATE ? missedRange(trace, mark) : undefined),
  };
}

function arrivalText({ node, lanes }: NodeTrace, { time, watermark, input, status }: Mark): string {
  const print = eventTimePrinter(node);
  if (lanes[input].timeColumn === undefined) return `It arrived at ${print(time)} by the clock.`;
  const opening = `Its time is ${print(time)}${status === OUT_OF_ORDER ? ", before that of an earlier row" : ""}.`;
  if (watermark === -Infinity) return `${opening} There was no watermark yet.`;
  const distance =
    watermark === time
      ? "level with it"
      : `${describeDuration(Math.abs(watermark - time))} ${watermark > time ? "past" : "behind"} it`;
  return `${opening} The watermark was ${print(watermark)}, ${distance}.`;
}

function listed(names: readonly string[], count: number): string {
  return names.join(", ") + (count > names.length ? ` and ${count - names.length} more` : "");
}

function windowsText(trace: NodeTrace, mark: Mark): string[] {
  const windows = trace.recorded.windows
    .all()
    .filter((window) => !window.merged && belongsIn(trace, window)(mark) && hasKey(trace, window.key)(mark));
  if (windows.length === 0) return [];
  const names = windows.slice(0, WINDOWS_NAMED).map((window) => rangeText(trace, window));
  const still = mark.time <= mark.watermark ? ", which had not fired yet" : "";
  return [
    `It went into ${windows.length === 1 ? "the window" : counted(windows.length, "window") + ":"} ${listed(names, windows.length)}${still}.`,
    ...passedText(trace, mark),
  ];
}

/** A row that is in time for some of its overlapping windows is not dropped, but the earlier ones go without it. */
function passedText({ node: { plan }, lanes }: NodeTrace, { time, firstEnd, input }: Mark): string[] {
  if (!("windowing" in plan) || lanes[input].ownTime || plan.windowing.spec.kind === "session") return [];
  const passed = Math.ceil((firstEnd - time) / assignerOf(plan.windowing.spec).stride) - 1;
  return passed > 0 && plan.windowing.spec.kind !== "tumble"
    ? [`It came too late for ${counted(passed, "earlier window")}.`]
    : [];
}

/** The windows are worked out from their ends: one that no row reached in time was never opened. */
function missedWindows(
  { node: { plan } }: NodeTrace,
  { time, firstEnd, lastEnd }: Mark,
): { start: number; end: number }[] {
  if (!("windowing" in plan) || Number.isNaN(lastEnd)) return [];
  const { spec } = plan.windowing;
  if (spec.kind === "session") return [{ start: time, end: lastEnd }];
  const { stride } = assignerOf(spec);
  return Array.from({ length: Math.round((lastEnd - firstEnd) / stride) + 1 }, (_, i) => {
    const end = firstEnd + i * stride;
    return { start: (spec.kind === "cumulate" ? lastEnd : end) - spec.size, end };
  });
}

function missedRange(trace: NodeTrace, mark: Mark): Explanation["range"] {
  const windows = missedWindows(trace, mark);
  return windows.length === 0
    ? undefined
    : { start: windows[0].start, end: mark.lastEnd, label: windows.length === 1 ? "Missed window" : "Missed windows" };
}

function missedText(trace: NodeTrace, mark: Mark): string[] {
  const windows = missedWindows(trace, mark);
  if (windows.length === 0) return ["The step had already dealt with that time, so it dropped the row."];
  const names = windows
    .slice(0, WINDOWS_NAMED)
    .map((window) => `${rangeText(trace, window)} by ${describeDuration(Math.max(1, mark.watermark - window.end))}`);
  return [
    `It missed ${windows.length === 1 ? "the window" : counted(windows.length, "window") + ":"} ${listed(names, windows.length)}.`,
  ];
}

/** What there is to say of a row from which nothing is known to have been made. */
function unrelatedText({ node, lanes, recorded }: NodeTrace, { time, input, status }: Mark): string[] {
  const kind = node.operator.timing?.kind;
  if (status === LATE || kind === undefined || kind === "window" || lanes[input].timeColumn === undefined) return [];
  const isVersion = kind === "temporal-join" && input === 1;
  const held = time > node.progress.watermark && !isVersion && kind !== "deduplicate";
  if (held) return ["It is held until the watermark reaches its time."];
  // What was made of it may be among what is no longer kept.
  if (recorded.relations.first > 0) return [];
  if (kind === "pattern") return ["It is part of no match so far."];
  if (kind !== "temporal-join") return [];
  return [isVersion ? "No row has joined this version so far." : "It found no version of its key to join."];
}

function relationOf(trace: NodeTrace, mark: Mark): Relation | undefined {
  const { plan } = trace.node;
  const { time, input, row } = mark;
  if (plan.kind === "intervalJoin") {
    const range =
      input === 0
        ? { start: time - plan.upper, end: time - plan.lower }
        : { start: time + plan.lower, end: time + plan.upper };
    return { kind: "bounds", key: pickColumns(row, trace.lanes[input].keyColumns), anchor: time, range };
  }
  const covers = ({ kind, anchor, range }: Relation): boolean => {
    if (kind === "match") return time >= range.start && time <= range.end;
    return time === (kind === "version" && input === 1 ? range.start : anchor);
  };
  return trace.recorded.relations
    .toArray()
    .findLast((relation) => covers(relation) && hasKey(trace, relation.key)(mark));
}
