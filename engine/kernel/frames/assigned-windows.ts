// The windows of a window table function that no later step waits for. They hold nothing, so no operator traces them.
import type { AlignedWindow, WindowSpec } from "../../planner/temporal/terms";
import type { TimeRange } from "../../runtime/operator";
import { assignerOf, windowsAt } from "../../runtime/operators/temporal/window/assigner";
import type { RunningNode } from "../../runtime/running-node";
import { zoneOf } from "../../types/zone";
import type { Band, Moment } from "../protocol";
import type { NodeTrace } from "../trace/node-trace";

const MOST_WINDOWS = 300;

interface Assignment {
  readonly spec: AlignedWindow;
  readonly zoned: boolean;
}

/** How windows are given to the rows of a source, if they are. */
function assignmentOf({ node: source }: NodeTrace): Assignment | undefined {
  if (source.inputs.length > 0) return undefined;
  const reached = new Set<RunningNode>([source]);
  for (const { plan, edges } of reached) {
    if (plan.kind !== "windowTable") for (const { to } of edges) reached.add(to);
    else if (plan.windowing.spec.kind !== "session" && !plan.windowing.processingTime)
      return { spec: plan.windowing.spec, zoned: plan.windowing.zoned };
  }
  return undefined;
}

/** The windows that a step's timeline shows, whether they are its own or only assigned later. */
export function windowSpecOf(trace: NodeTrace): WindowSpec | undefined {
  const { plan } = trace.node;
  return "windowing" in plan ? plan.windowing.spec : assignmentOf(trace)?.spec;
}

interface Tally extends TimeRange {
  rows: number;
  opened: Moment;
  closed: Moment;
}

/** Each band reaches from the first row of its window to the last, and its id is its end. */
export function assignedBands(trace: NodeTrace): Band[] {
  const assignment = assignmentOf(trace);
  if (!assignment) return [];
  const assigner = assignerOf(assignment.spec);
  const zone = zoneOf(assignment.zoned ? trace.node.job.zone : "UTC");
  const slices = new Map<number, Tally>();
  trace.recorded.marks.forEach(({ time, clock, order }) => {
    const moment = { clock, order };
    count(slices, assigner.sliceOf(zone.toLocal(time)), { rows: 1, opened: moment, closed: moment });
  });
  const windows = new Map<number, Tally>();
  for (const slice of [...slices.values()].slice(-MOST_WINDOWS))
    for (const window of windowsAt(assigner, slice.start).slice(0, MOST_WINDOWS)) count(windows, window, slice);
  return [...windows.values()].slice(-MOST_WINDOWS).map((window) => {
    const [start, end] = [zone.toInstant(window.start), zone.toInstant(window.end)];
    return { ...window, id: end, start, end, merged: false, labels: [], stateless: true };
  });
}

function count(tallies: Map<number, Tally>, { start, end }: TimeRange, more: Omit<Tally, keyof TimeRange>): void {
  const tally = tallies.get(end) ?? { start, end, rows: 0, opened: more.opened, closed: more.closed };
  tallies.set(end, tally);
  tally.rows += more.rows;
  if (more.opened.order < tally.opened.order) tally.opened = more.opened;
  if (more.closed.order > tally.closed.order) tally.closed = more.closed;
}
