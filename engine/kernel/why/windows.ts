import type { TimeRange } from "../../runtime/operator";
import { describeDuration } from "../../sql/duration";
import { counted } from "../../sql/wording";
import { isAppendOnly, type Row } from "../../types/value";
import { eventTimePrinter, inputName } from "../event-time";
import type { Explanation } from "../protocol";
import { LATE, MARKS_KEPT, type Mark } from "../trace/mark-log";
import type { NodeTrace } from "../trace/node-trace";
import type { Firing, TracedWindow } from "../trace/window-log";
import { evidenceOf, findMarks, hasKey } from "./evidence";

/** "10:00:00.000 to 10:00:10.000", with the dates only if they differ. */
export function rangeText({ node }: NodeTrace, { start, end }: TimeRange): string {
  const [from, to] = [start, end].map((time) => eventTimePrinter(node)(time));
  return from.slice(0, 10) === to.slice(0, 10) ? `${from.slice(11)} to ${to.slice(11)}` : `${from} to ${to}`;
}

function isSession({ node: { plan } }: NodeTrace): boolean {
  return "windowing" in plan && plan.windowing.spec.kind === "session";
}

export function belongsIn(trace: NodeTrace, { start, end }: TimeRange): (mark: Readonly<Mark>) => boolean {
  return isSession(trace)
    ? ({ time }) => time >= start && time < end
    : ({ firstEnd, lastEnd }) => firstEnd <= end && end <= lastEnd;
}

/** A late row can open a session that overlaps one which has closed. The rows of that one are not its own. */
function inEarlierSession(trace: NodeTrace, range: TimeRange, until: number): (mark: Readonly<Mark>) => boolean {
  const overlapping = isSession(trace)
    ? trace.recorded.windows.all().filter(({ start, end }) => start < range.end && range.start < end)
    : [];
  const earlier = overlapping.flatMap((session) =>
    session.fired && session.fired.order < until
      ? [{ until: session.fired.order, has: belongsIn(trace, session), ofKey: hasKey(trace, session.key) }]
      : [],
  );
  return (mark) => earlier.some(({ until: fired, has, ofKey }) => mark.order < fired && has(mark) && ofKey(mark));
}

function firingText({ node, lanes }: NodeTrace, { end }: TimeRange, { watermark }: Firing): string {
  const time = eventTimePrinter(node);
  if (lanes[0].timeColumn === undefined) return "It fired by the clock, since it goes by processing time.";
  if (watermark === Infinity) return "It fired when the input ended, which sends a final watermark.";
  if (watermark < end - 1) return "It fired early, before the watermark reached its end.";
  return `It fired when the watermark reached ${time(watermark)}, ${watermark <= end ? "its end" : `${describeDuration(watermark - end)} past its end`}.`;
}

/** The rows of a window, for one key or for all, and what fired it. */
export function explainWindow(
  trace: NodeTrace,
  range: TimeRange,
  key: Row | undefined,
  fired: Firing | undefined,
  until = Infinity,
): Explanation {
  const [inWindow, ofKey] = [belongsIn(trace, range), hasKey(trace, key)];
  const title = (noun: string) => (input: number) =>
    trace.lanes.length > 1 ? `${noun} of ${inputName(trace.senderOf(input))}` : noun;
  const isEarlier = inEarlierSession(trace, range, fired?.order ?? until);
  const kept = findMarks(
    trace,
    title("Input rows"),
    (mark) => mark.status !== LATE && mark.order <= until && inWindow(mark) && ofKey(mark) && !isEarlier(mark),
  );
  const missed = findMarks(
    trace,
    title("Rows that came too late"),
    (mark) => mark.status === LATE && inWindow(mark) && ofKey(mark),
  );
  const { marks } = trace.recorded;
  const oldest = marks.first > 0 ? marks.at(marks.first) : undefined;
  const partial = oldest !== undefined && Math.max(oldest.time, oldest.watermark) >= range.start;
  const sentences = [
    partial
      ? `Only the latest ${counted(Math.min(MARKS_KEPT, marks.count - marks.first), "row")} are kept to be shown, and ${kept.marks.length.toLocaleString("en-US")} of them went into it.`
      : `${counted(kept.marks.length, "row")} went into it.`,
    ...(trace.node.inputs.some(({ plan }) => !isAppendOnly(plan.changelog))
      ? ["Its input has updates, so some of these may have been taken back since."]
      : []),
    ...(fired ? [firingText(trace, range, fired)] : []),
    ...(missed.marks.length > 0 ? [`${counted(missed.marks.length, "more row")} came too late for it.`] : []),
  ];
  return {
    title: `${isSession(trace) ? "Session" : "Window"} ${rangeText(trace, range)}`,
    sentences,
    evidence: [...kept.evidence, ...missed.evidence],
    marks: [...kept.marks, ...missed.marks],
  };
}

export function explainBand(trace: NodeTrace, window: TracedWindow): Explanation {
  const { node } = trace;
  const base = explainWindow(
    trace,
    window,
    window.key,
    window.fired,
    (window.closed?.order ?? Infinity) - Number(window.merged),
  );
  const results =
    window.resultCount > 0
      ? [
          evidenceOf(
            "Results",
            node,
            window.results.map(({ row }) => row),
            window.resultCount,
          ),
        ]
      : [];
  const state = window.merged
    ? ["A later row bridged the gap to another session, and the two became one."]
    : window.fired
      ? []
      : [openText(trace, window)];
  return { ...base, sentences: [...base.sentences, ...state], evidence: [...results, ...base.evidence] };
}

export function explainAssigned(trace: NodeTrace, range: TimeRange): Explanation {
  const within = ({ time }: Readonly<Mark>): boolean => time >= range.start && time < range.end;
  const { marks, evidence } = findMarks(trace, () => `Rows of ${inputName(trace.node)}`, within);
  const sentences = [
    `It has ${counted(marks.length, "row")} so far, each passed on at once with the window's bounds.`,
    "It never fires and drops nothing, since no step waits for its end. GROUP BY window_start, window_end would.",
  ];
  return { title: `Window ${rangeText(trace, range)}`, sentences, evidence, marks };
}

function openText({ node, lanes }: NodeTrace, { end }: TimeRange): string {
  if (lanes[0].timeColumn === undefined) return "It is open, and fires when the clock reaches its end.";
  const { watermark } = node.progress;
  if (watermark === -Infinity) return "It is open, and there is no watermark yet.";
  return `It is open until the watermark, now ${eventTimePrinter(node)(watermark)}, has gone another ${describeDuration(Math.max(0, end - watermark))}.`;
}
