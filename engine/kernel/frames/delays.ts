// How many rows another watermark delay would drop, worked out from the trace without running anything.
import type { RunningNode } from "../../runtime/running-node";
import type { Source } from "../../runtime/source";
import { sourcesOf } from "../event-time";
import type { JobTrace } from "../trace/job-trace";
import { LATE } from "../trace/mark-log";
import type { NodeTrace } from "../trace/node-trace";

export interface Drops {
  /** How many of the latest rows the count is out of. */
  readonly rows: number;
  at(delay: number): number;
}

/** Gives a source's watermark before each row, asked in order of arrival; NaN where it is no longer kept. */
function watermarkReader(job: JobTrace, { id }: RunningNode): (order: number) => number {
  const log = job.of(id)?.recorded.rises;
  const rises = log?.toArray() ?? [];
  let [next, watermark] = [0, log?.first === 0 ? -Infinity : NaN];
  return (order) => {
    while (next < rises.length && rises[next].order < order) watermark = rises[next++].time;
    return watermark;
  };
}

/**
 * Another delay moves the watermarks of one table by the difference. A row is then late if those, and the watermarks of
 * all other tables, have reached it. Interval and temporal joins go by other rules, and get no count.
 */
export function dropsByDelay(job: JobTrace, trace: NodeTrace, table: Source, delay: number): Drops | undefined {
  const kind = trace.node.operator.timing?.kind;
  if (kind === undefined || kind.endsWith("join")) return undefined;
  const sources = sourcesOf(trace.node);
  const [own, others] = [true, false].map((wanted) =>
    sources.filter(({ name }) => (name === table.name) === wanted).map(({ node }) => watermarkReader(job, node)),
  );
  const needed: number[] = [];
  trace.recorded.marks.forEach(({ watermark, time, lastEnd, status, order }) => {
    const lateFrom = Number.isNaN(lastEnd) ? time : lastEnd - 1;
    // One that is behind the step's own watermark was idle, and held nothing back.
    const least = (readers: typeof own): number =>
      Math.min(...readers.map((read) => read(order)).filter((level) => !(level < watermark)));
    const [mine, theirs] = others.length === 0 ? [watermark, Infinity] : [least(own), least(others)];
    if (Number.isNaN(mine) || Number.isNaN(theirs)) return;
    const excess = mine - lateFrom + 1;
    // What did happen is known better than this rule knows it.
    if (status === LATE) needed.push(delay + Math.max(1, excess));
    else needed.push(theirs < lateFrom || mine === Infinity ? 0 : delay + Math.min(0, excess));
  });
  return { rows: needed.length, at: (millis) => needed.reduce((sum, least) => sum + Number(millis < least), 0) };
}
