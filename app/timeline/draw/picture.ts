import { counted } from "../../ui/format";
import { shortTime } from "../words";
import { drawAxes } from "./axes";
import { drawBands, labelBands } from "./bands";
import { drawMarks, isCrowded, visibleMarks } from "./marks";
import { fill, Places, rectangle, segment, stroke, textWidth, write, type Pen } from "./pen";
import { drawSelection, type Selection } from "./selection";
import { drawWater, drawWatermarks, labelWatermarks } from "./watermarks";

/** Where a row would be added. */
export interface Aim {
  readonly lane: number;
  readonly time: number;
}

export interface Overlays {
  readonly clockZone: string;
  readonly selection?: Selection;
  readonly aim?: Aim;
}

/** Draws the whole timeline, and says whether its marks were too many to draw one by one. */
export function drawPicture(pen: Pen, { clockZone, selection, aim }: Overlays): boolean {
  const { canvas, scene, palette } = pen;
  const { timeline } = scene;
  fill(pen, rectangle({ left: 0, top: 0, right: scene.width, bottom: scene.height }), palette.surface);
  drawAxes(pen, clockZone);
  const visible = visibleMarks(pen);
  const crowded = isCrowded(visible);
  const now = scene.at(timeline.now);
  for (const [lane, plot] of scene.lanes.entries()) {
    canvas.save();
    canvas.clip(rectangle(plot));
    drawWater(pen, lane);
    drawBands(pen, lane);
    stroke(pen, segment(now, plot.top, now, plot.bottom), { color: palette.faint, alpha: 0.5 });
    drawWatermarks(pen, lane);
    drawMarks(pen, lane, visible);
    if (selection) drawSelection(pen, lane, selection);
    drawLabels(pen, lane, crowded ? [] : visible);
    if (aim?.lane === lane) drawAim(pen, aim);
    canvas.restore();
  }
  const { onTime, outOfOrder, late } = timeline.counts;
  if (crowded)
    write(pen, `Drawn as density: ${counted(onTime + outOfOrder + late, "row")} so far`, scene.right, 11, {
      color: palette.faint,
      align: "right",
    });
  else if (now > scene.left + 70 && now < scene.right)
    write(pen, "now", now, 11, { color: palette.faint, align: "center" });
  return crowded;
}

function drawLabels(pen: Pen, lane: number, visible: readonly number[]): void {
  const { scene } = pen;
  const { marks, lanes } = scene.timeline;
  const { left, top } = scene.lanes[lane];
  const name = lanes[lane].name.slice(0, 40);
  const own = visible.filter((i) => marks.lane[i] === lane);
  const places = new Places(own.map((i) => ({ x: scene.x(marks[scene.axis][i]), y: scene.markY(i) })));
  if (name !== "") {
    places.claim(left + 8, [top + 12], textWidth(pen, name, true));
    write(pen, name, left + 8, top + 12, { color: pen.palette.text, bold: true, plate: true });
  }
  labelWatermarks(pen, lane, places);
  labelBands(pen, lane, places);
}

function drawAim(pen: Pen, { lane, time }: Aim): void {
  const { scene, palette } = pen;
  const y = scene.y(lane, time);
  stroke(pen, segment(scene.left, y, scene.right, y), { color: palette.text, dash: [3, 3] });
  write(pen, `Add a row at ${shortTime(time, scene.timeline.zone)}`, scene.left + 10, y, {
    color: palette.text,
    bold: true,
    plate: true,
  });
}
