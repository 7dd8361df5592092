import type { Staircase } from "../../../engine/kernel/protocol";
import { fill, stroke, textWidth, write, type Pen, type Places } from "./pen";

const STATES = { holding: " · holding it back", idle: " · idle", ahead: "" };
const DASHES = [
  [5, 3],
  [2, 3],
  [8, 3, 2, 3],
];

/** The steps that are in view, up to the present. Rises less than a pixel apart are drawn as one. */
function stairs(
  { scene }: Pen,
  lane: number,
  staircase: Staircase,
): { path: Path2D; left: number; right: number } | undefined {
  const arrivals = staircase[scene.axis];
  if (arrivals.length === 0) return undefined;
  const first = Math.max(
    0,
    arrivals.findLastIndex((arrival) => arrival <= scene.view.x0),
  );
  const path = new Path2D();
  const left = scene.x(arrivals[first]);
  let [x, y] = [left, scene.y(lane, staircase.time[first])];
  path.moveTo(x, y);
  for (let i = first + 1; i < arrivals.length; i++) {
    const next = scene.x(arrivals[i]);
    if (next - x < 1 && i < arrivals.length - 1) continue;
    path.lineTo((x = next), y);
    path.lineTo(x, (y = scene.y(lane, staircase.time[i])));
  }
  const right = scene.at(scene.timeline.now);
  path.lineTo(right, y);
  return { path, left, right };
}

/** Event time that the watermark has passed lies under water. */
export function drawWater(pen: Pen, lane: number): void {
  const line = stairs(pen, lane, pen.scene.timeline.watermark);
  if (!line) return;
  const floor = pen.scene.lanes[lane].bottom + 10_000;
  line.path.lineTo(line.right, floor);
  line.path.lineTo(line.left, floor);
  fill(pen, line.path, pen.palette.water, 0.1);
}

export function drawWatermarks(pen: Pen, lane: number): void {
  const { timeline } = pen.scene;
  const main = stairs(pen, lane, timeline.watermark);
  if (main) stroke(pen, main.path, { color: pen.palette.water, width: 2 });
  for (const [index, input] of timeline.inputWatermarks.entries()) {
    const line = (input.lane ?? lane) === lane ? stairs(pen, lane, input) : undefined;
    if (line)
      stroke(pen, line.path, { color: inputColor(pen, index), width: 1.5, dash: DASHES[index % DASHES.length] });
  }
}

/** Names each line at its end. An input that has no watermark yet is named at the bottom. */
export function labelWatermarks(pen: Pen, lane: number, places: Places): void {
  const { scene, palette } = pen;
  const { top, bottom, right } = scene.lanes[lane];
  function label(text: string, time: number, color: string): void {
    const width = textWidth(pen, text, true);
    const x = Math.min(scene.at(scene.timeline.now) + 8, right - width - 6);
    const y = Math.min(bottom - 10, Math.max(top + 10, scene.y(lane, time)));
    const free = places.claim(
      x,
      [y, y - 16, y + 16].filter((middle) => middle > top + 6 && middle < bottom - 6),
      width,
    );
    if (free !== undefined) write(pen, text, x, free, { color, bold: true, plate: true });
  }
  const level = scene.timeline.watermark.time.at(-1);
  if (level === Infinity) return label("End of input", level, palette.water);
  for (const [index, input] of scene.timeline.inputWatermarks.entries()) {
    if ((input.lane ?? lane) === lane)
      label(input.name + STATES[input.state], input.time.at(-1) ?? -Infinity, inputColor(pen, index));
  }
  if (level !== undefined && scene.timeline.inputWatermarks.length === 0) label("Watermark", level, palette.water);
}

function inputColor({ palette: { inputs } }: Pen, index: number): string {
  return inputs[index % inputs.length];
}
