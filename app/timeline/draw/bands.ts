import type { Band } from "../../../engine/kernel/protocol";
import { counted } from "../../ui/format";
import type { Box } from "../scene";
import { fill, rectangle, segment, stroke, textWidth, write, type Pen, type Places } from "./pen";

const LONGEST_LABEL = 36;

function bandsIn({ scene }: Pen, lane: number): (readonly [Band, Box])[] {
  const plot = scene.lanes[lane];
  return scene.timeline.bands.flatMap((band) => {
    const box = scene.bandBox(band, lane);
    const shown =
      (band.lane ?? lane) === lane &&
      box.right >= plot.left &&
      box.left <= plot.right &&
      box.bottom >= plot.top &&
      box.top <= plot.bottom;
    return shown ? [[band, box] as const] : [];
  });
}

/** An open window has a dashed outline, and one that has fired a bar at the moment when it did. */
export function drawBands(pen: Pen, lane: number): void {
  const { window: color } = pen.palette;
  const bands = bandsIn(pen, lane);
  const overlap = Math.max(1, bands.filter(([{ closed }]) => !closed).length);
  const [open, done, bars] = [new Path2D(), new Path2D(), new Path2D()];
  for (const [band, box] of bands) {
    if (!band.merged)
      fill(pen, rectangle(box), color, Math.max(0.012, (band.closed ? 0.09 : 0.14) / Math.sqrt(overlap)));
    rectangle(box, band.closed && !band.merged ? done : open);
    if (band.fired) segment(pen.scene.at(band.fired), box.top, pen.scene.at(band.fired), box.bottom, bars);
  }
  stroke(pen, done, { color, alpha: 0.3 });
  stroke(pen, open, { color, alpha: 0.8, dash: [4, 3] });
  stroke(pen, bars, { color, width: bands.length > 30 ? 1 : 2.5 });
}

/** Results stand beside the bar, newest first, wherever there is room. An open window says how full it is. */
export function labelBands(pen: Pen, lane: number, places: Places): void {
  const { scene, palette } = pen;
  const plot = scene.lanes[lane];
  for (const [band, box] of bandsIn(pen, lane).reverse()) {
    const y = Math.min(Math.max(box.top, plot.top) + 10, (box.top + box.bottom) / 2);
    const whole = band.labels.at(lane) ?? "";
    if (band.fired && whole !== "") {
      const text = whole.length > LONGEST_LABEL ? `${whole.slice(0, LONGEST_LABEL)}…` : whole;
      const width = textWidth(pen, text, true);
      const x = Math.min(scene.at(band.fired) + 8, plot.right - width - 6);
      // Just under the watermark that fired it, where no line runs.
      const under = Math.max(y, Math.min(box.top + 24, (box.top + box.bottom) / 2));
      const free = places.claim(
        x,
        [under, under + 12, under + 24].filter((middle) => middle < plot.bottom - 6),
        width,
      );
      if (free !== undefined) write(pen, text, x, free, { color: palette.text, bold: true, plate: true });
    } else if ((!band.closed || band.stateless) && (scene.lanes.length === 1 || band.lane !== undefined)) {
      const text = counted(band.rows, "row");
      const [x, width] = [Math.max(box.left, plot.left) + 6, textWidth(pen, text)];
      const fits = x + width < box.right && box.bottom - box.top > 18;
      const free = fits ? places.claim(x, [y], width) : undefined;
      if (free !== undefined) write(pen, text, x, free, { color: palette.faint });
    }
  }
}
