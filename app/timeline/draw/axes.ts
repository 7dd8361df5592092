import { shortTime } from "../words";
import { rectangle, segment, stroke, write, type Pen } from "./pen";

const DAY = 86_400_000;
const TIME_STEPS = [
  1,
  2,
  5,
  10,
  20,
  50,
  100,
  200,
  500,
  ...[1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200].map(
    (seconds) => seconds * 1000,
  ),
];

/** The least of 1, 2, 5, 10, 20, ... that is at least `least`. */
function roundNumber(least: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return ([1, 2, 5].find((factor) => factor * power >= least) ?? 10) * power;
}

/** At most `most` round values between two ends, each with its label. Without a zone they are counts. */
export function ticks(from: number, to: number, most: number, zone?: string): (readonly [number, string])[] {
  const least = (to - from) / Math.max(1, most);
  const step =
    zone === undefined
      ? roundNumber(least)
      : (TIME_STEPS.find((size) => size >= least) ?? roundNumber(least / DAY) * DAY);
  const first = Math.ceil(from / step);
  const values = Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
  if (zone === undefined)
    return values.filter((value) => value > 0).map((value) => [value, value.toLocaleString("en-US")]);
  return values.map((value) => [
    value,
    step >= DAY ? (new Date(value).toJSON()?.slice(0, 10) ?? "") : shortTime(value, zone),
  ]);
}

export function drawAxes(pen: Pen, clockZone: string): void {
  const { scene, palette } = pen;
  const { view, lanes, left, right, timeline, axis } = scene;
  const faint = { color: palette.faint };
  const grid = new Path2D();
  const frames = new Path2D();
  const caption = axis === "clock" ? "Arrival time →" : "Order of arrival →";
  const captionY = lanes[lanes.length - 1].bottom + 13;
  for (const [value, label] of ticks(
    view.x0,
    view.x1,
    (right - left) / 110,
    axis === "clock" ? clockZone : undefined,
  )) {
    const x = Math.round(scene.x(value)) + 0.5;
    for (const { top, bottom } of lanes) segment(x, top, x, bottom, grid);
    if (x < right - 130) write(pen, label, x, captionY, { ...faint, align: "center" });
  }
  for (const [lane, { top, bottom }] of lanes.entries()) {
    for (const [value, label] of ticks(view.y0, view.y1, (bottom - top) / 28, timeline.zone)) {
      const y = Math.round(scene.y(lane, value)) + 0.5;
      segment(left, y, right, y, grid);
      if (y > top + 3 && y < bottom - 3) write(pen, label, left - 7, y, { ...faint, align: "right" });
    }
    rectangle({ left: left + 0.5, right: right - 0.5, top: top + 0.5, bottom: bottom - 0.5 }, frames);
  }
  stroke(pen, grid, { color: palette.grid });
  stroke(pen, frames, { color: palette.frame });
  write(pen, caption, right, captionY, { ...faint, align: "right", bold: true });
  write(pen, timeline.processingTime ? "↑ Processing time" : "↑ Event time", 10, 11, { ...faint, bold: true });
}
