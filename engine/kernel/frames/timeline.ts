import { describeNode } from "../../planner";
import type { RunningNode } from "../../runtime/running-node";
import type { Source } from "../../runtime/source";
import type { LogicalType } from "../../types/logical-type";
import { isNumeric } from "../../types/predicates";
import { valuePrinter } from "../../types/text";
import type { Value } from "../../types/value";
import type { CellResult } from "../cell";
import { eventTimeType, inputName, sourcesOf } from "../event-time";
import type { Band, Marks, Timeline, TimelineFrame, TimelineRequest, TimelineSource } from "../protocol";
import type { JobTrace } from "../trace/job-trace";
import type { NodeTrace } from "../trace/node-trace";
import type { TracedWindow } from "../trace/window-log";
import { assignedBands, windowSpecOf } from "./assigned-windows";
import { laneChoices, lanesOf, type Lanes } from "./lanes";
import { inputStaircases, staircase } from "./staircases";

const BANDS_SENT = 300;
/** More than these would have no room for their labels. */
const BANDS_LABELLED = 80;

export function timelineFrame({ root, trace }: CellResult, request: TimelineRequest): TimelineFrame {
  const traces = root && trace ? trace.subjects(root) : [];
  const subjects = traces.map(({ node }) => ({ nodeId: node.id, title: titleOf(node) }));
  const subject = traces.find(({ node }) => node.id === request.nodeId) ?? traces.at(0);
  return { kind: "timeline", subjects, timeline: subject && trace && timelineOf(trace, subject, traces, request) };
}

function titleOf(node: RunningNode): string {
  return node.inputs.length === 0 ? inputName(node) : describeNode(node.plan).title;
}

function timelineOf(job: JobTrace, trace: NodeTrace, all: readonly NodeTrace[], request: TimelineRequest): Timeline {
  const { node, recorded } = trace;
  const spec = windowSpecOf(trace);
  const choices = laneChoices(trace);
  // Sessions of different keys would be drawn on top of each other.
  const preferred = request.lanes ?? (spec?.kind === "session" ? "key" : "none");
  const lanes = lanesOf(trace, choices.includes(preferred) ? preferred : "none");
  const processingTime = trace.lanes.every(({ timeColumn }) => timeColumn === undefined);
  const marks = marksOf(trace, lanes);
  const [onTime, outOfOrder, late] = recorded.counts;
  const inputWatermarks = processingTime ? [] : inputStaircases(job, trace, all, lanes);
  return {
    nodeId: node.id,
    processingTime,
    zone: processingTime || eventTimeType(node)?.kind === "TIMESTAMP_LTZ" ? node.job.zone : "UTC",
    windowSize: spec && (spec.kind === "session" ? spec.gap : spec.size),
    start: node.job.startTime,
    now: node.job.running
      ? trace.now()
      : { ...trace.now(), clock: Math.max(node.progress.watermarkClock, marks.clock.at(-1) ?? -Infinity) },
    inputs: trace.lanes.map((_, input) => inputName(trace.senderOf(input))),
    laneChoices: choices,
    laneChoice: lanes.choice,
    lanes: lanes.lanes,
    counts: { onTime, outOfOrder, late },
    marks,
    crowds: recorded.marks.first > 0 ? recorded.crowds.before(marks.order[0]) : [],
    watermark: staircase("Watermark", processingTime ? [] : recorded.rises.toArray()),
    inputWatermarks,
    bands: node.inputs.length === 0 ? assignedBands(trace) : bandsOf(trace, lanes),
    sources: sourcesOf(node).flatMap((source) => (source.plan.kind === "source" ? [sourceOf(source)] : [])),
  };
}

function marksOf({ recorded: { marks: log } }: NodeTrace, lanes: Lanes): Marks {
  const size = log.count - log.first;
  const [time, clock, order] = [0, 1, 2].map(() => new Float64Array(size));
  const [status, input, lane] = [0, 1, 2].map(() => new Uint8Array(size));
  log.forEach((mark, id) => {
    const i = id - log.first;
    time[i] = mark.time;
    clock[i] = mark.clock;
    order[i] = mark.order;
    status[i] = mark.status;
    input[i] = mark.input;
    lane[i] = lanes.ofMark(mark);
  });
  return { firstId: log.first, time, clock, order, status, input, lane };
}

/** A label has no room for all the digits of an average. */
function labelPrinter(type: LogicalType, zone: string): (value: Value) => string {
  const print = valuePrinter(type, zone);
  return isNumeric(type) ? (value) => print(value).replace(/(\.0*\d{3})\d+/, "$1…") : print;
}

function bandsOf({ node, recorded }: NodeTrace, { lanes, ofKey }: Lanes): Band[] {
  const shown = node.plan.fields.flatMap(({ type }, column) =>
    type.kind.startsWith("TIMESTAMP") ? [] : [{ column, print: labelPrinter(type, node.job.zone) }],
  );
  function labelsOf({ results, resultCount }: TracedWindow): string[] {
    return lanes.map((_, lane) => {
      const own = results.filter(({ key }) => (ofKey(key) ?? 0) === lane);
      const others = (lanes.length === 1 ? resultCount : own.length) - 1;
      const text = own.length === 0 ? "" : shown.map(({ column, print }) => print(own[0].row[column])).join(" · ");
      return others > 0 ? `${text}  +${others} more` : text;
    });
  }
  const all = recorded.windows.all();
  const firstOpen = all.findIndex(({ closed }) => !closed);
  const newest = firstOpen === -1 ? all.length : firstOpen;
  const first = Math.max(0, newest - BANDS_SENT);
  return all.slice(first, newest + BANDS_SENT).map((window, i) => {
    const { id, start, end, rows, opened, fired, closed, merged, key } = window;
    const labels = first + i >= newest - BANDS_LABELLED && fired ? labelsOf(window) : [];
    return { id, start, end, rows, opened, fired, closed, merged, labels, lane: key && ofKey(key) };
  });
}

function sourceOf({ node, name, progress, reader, watermarks }: Source): TimelineSource {
  const names = (reader.partitions?.length ?? 0) > 1 ? reader.partitions : undefined;
  return {
    nodeId: node.id,
    name,
    open: node.job.running && !progress.ended && watermarks !== undefined,
    stalled: progress.stalled,
    partitions:
      names?.map((partition, i) => ({ name: partition, stalled: progress.stalledPartitions.includes(i) })) ?? [],
  };
}
