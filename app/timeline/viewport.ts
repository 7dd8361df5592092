import type { Moment, Timeline } from "../../engine/kernel/protocol";

/** What runs along the bottom: the clock at which rows arrived, or their order. */
export type Axis = keyof Moment;

/** Arrival from `x0` to `x1`, and event time from `y0` up to `y1`. */
export interface Viewport {
  readonly x0: number;
  readonly x1: number;
  readonly y0: number;
  readonly y1: number;
}

export const LATE = 2;

const LEAST_SPAN = { clock: 6000, order: 6 };
const USUAL_SPAN = { clock: 20_000, order: 120 };
const WINDOWS_SHOWN = 4;
const ROWS_SHOWN = 40;
/** Room on the right for the results of the window that fired last. */
const AHEAD = 0.16;

/** Rows that all came at one instant, as a file's do, can only be told apart by their order. */
export function naturalAxis({ marks, start, now }: Timeline): Axis {
  return (marks.clock.at(-1) ?? now.clock) === start ? "order" : "clock";
}

/** The view that keeps up with the run. `zoom` is how many times closer than usual. */
export function following(timeline: Timeline, axis: Axis, zoom: number): Viewport {
  const { marks, now, windowSize = 0 } = timeline;
  const origin = axis === "clock" ? timeline.start : 0;
  const lastRows = now[axis] - (marks[axis].at(-Math.min(ROWS_SHOWN, marks[axis].length)) ?? origin);
  const usual = Math.max(USUAL_SPAN[axis], lastRows, axis === "clock" ? WINDOWS_SHOWN * windowSize : 0);
  const span = Math.min(usual, Math.max(LEAST_SPAN[axis], now[axis] - origin)) / zoom;
  const from = Math.max(origin, now[axis] - span);
  const [y0, y1] = eventTimeRange(timeline, axis, from);
  return { x0: from - span * 0.03, x1: from + span * (1 + AHEAD), y0, y1 };
}

function eventTimeRange(
  { marks, crowds, bands, watermark, inputWatermarks, now }: Timeline,
  axis: Axis,
  from: number,
): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  const include = (time: number | undefined): void => {
    if (time === undefined || !Number.isFinite(time)) return;
    low = Math.min(low, time);
    high = Math.max(high, time);
  };
  const arrivals = marks[axis];
  for (let i = arrivals.length - 1; i >= 0 && arrivals[i] >= from; i--)
    if (marks.status[i] !== LATE) include(marks.time[i]);
  for (const { to, earliest, latest } of crowds) if (to[axis] >= from) [earliest, latest].forEach(include);
  for (const { opened, closed, start, end } of bands)
    if (!closed || opened[axis] >= from) [start, end].forEach(include);
  for (const { time } of [watermark, ...inputWatermarks]) include(time.at(-1));
  if (low > high) include(marks.time.at(-1) ?? now.clock);

  // A straggler widens the view only so far. Beyond that it is drawn at the edge.
  const reach = low - Math.max(2 * (high - low), 10_000);
  for (let i = arrivals.length - 1; i >= 0 && arrivals[i] >= from; i--)
    if (marks.time[i] >= reach) include(marks.time[i]);
  const margin = Math.max((high - low) * 0.07, high === low ? 1000 : 1);
  return [low - margin, high + margin];
}

/** `factor` times closer, around a point given as fractions of the view. */
export function zoomed({ x0, x1, y0, y1 }: Viewport, factor: number, across = 0.5, up = 0.5): Viewport {
  const [width, height] = [x1 - x0, y1 - y0];
  if (factor > 1 ? Math.min(width, height) / factor < 2 : Math.max(width, height) / factor > 1e13)
    return { x0, x1, y0, y1 };
  const [left, bottom] = [x0 + width * across * (1 - 1 / factor), y0 + height * up * (1 - 1 / factor)];
  return { x0: left, x1: left + width / factor, y0: bottom, y1: bottom + height / factor };
}

/** Moved by fractions of the view. */
export function panned({ x0, x1, y0, y1 }: Viewport, across: number, up: number): Viewport {
  const [dx, dy] = [(x1 - x0) * across, (y1 - y0) * up];
  return { x0: x0 + dx, x1: x1 + dx, y0: y0 + dy, y1: y1 + dy };
}

/** Part of the way to `target`, so that a window that opens does not jolt the picture. A long way is taken at once. */
export function eased(from: Viewport | undefined, target: Viewport): Viewport {
  if (!from) return target;
  const distance = Math.max(Math.abs(target.y0 - from.y0), Math.abs(target.y1 - from.y1)) / (target.y1 - target.y0);
  if (distance < 0.002 || distance > 0.4) return target;
  return { ...target, y0: from.y0 + (target.y0 - from.y0) * 0.2, y1: from.y1 + (target.y1 - from.y1) * 0.2 };
}
