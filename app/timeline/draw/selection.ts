import type { Explanation } from "../../../engine/kernel/protocol";
import type { Picked } from "../scene";
import { addShape } from "./marks";
import { fill, rectangle, segment, stroke, write, type Pen } from "./pen";

/** A window of thousands of rows is plain enough from its outline. */
const MOST_RINGS = 300;

export interface Selection extends Picked {
  readonly explanation: Explanation | undefined;
}

/** Outlines what is selected, rings the rows that belong to it, and shades the stretch of time that it reaches. */
export function drawSelection(pen: Pen, lane: number, { kind, id, explanation }: Selection): void {
  const { scene, palette } = pen;
  const { marks, bands, laneChoice } = scene.timeline;
  const plot = scene.lanes[lane];
  function ring(markId: number, size: number, path: Path2D): Path2D {
    const i = markId - marks.firstId;
    return marks.lane[i] === lane ? addShape(path, 0, scene.x(marks[scene.axis][i]), scene.markY(i), size) : path;
  }

  const range = explanation?.range;
  if (range && (laneChoice !== "key" || marks.lane[id - marks.firstId] === lane)) {
    const [top, bottom] = [scene.y(lane, range.end), scene.y(lane, range.start)];
    fill(pen, rectangle({ ...plot, top, bottom }), palette.selected, 0.1);
    stroke(pen, segment(plot.left, top, plot.right, top, segment(plot.left, bottom, plot.right, bottom)), {
      color: palette.selected,
      dash: [2, 2],
    });
    write(pen, range.label, plot.right - 8, Math.min(plot.bottom - 10, Math.max(plot.top + 10, bottom - 10)), {
      color: palette.text,
      align: "right",
      bold: true,
      plate: true,
    });
  }
  const related = explanation && explanation.marks.length <= MOST_RINGS ? explanation.marks : [];
  stroke(
    pen,
    related.reduce((path, markId) => ring(markId, related.length > 30 ? 4.5 : 8, path), new Path2D()),
    { color: palette.selected, width: 1.5 },
  );

  const band =
    kind === "band" ? bands.find((candidate) => candidate.id === id && (candidate.lane ?? lane) === lane) : undefined;
  const outline = kind === "mark" ? ring(id, 10, new Path2D()) : band && rectangle(scene.bandBox(band, lane));
  if (outline) stroke(pen, outline, { color: palette.text, width: 1.5 });
}
