import { LATE } from "../viewport";
import { fill, rectangle, segment, stroke, type Pen } from "./pen";

/** Past this many marks in view they are drawn as density, but for the latest of those that were dropped. */
const CROWDED = 1500;
const LATE_SHOWN = 200;
const CELL = 3;
const SHADES = [0.22, 0.4, 0.62, 0.9];

/** Each status has a shape of its own: a dot, a diamond, a cross. */
export function addShape(path: Path2D, status: number, x: number, y: number, size: number): Path2D {
  if (status === LATE) {
    segment(x - size, y - size, x + size, y + size, path);
    return segment(x - size, y + size, x + size, y - size, path);
  }
  const reach = status === 0 ? size : size * 1.3;
  path.moveTo(x + reach, y);
  if (status === 0) path.arc(x, y, size, 0, 2 * Math.PI);
  else
    for (const [dx, dy] of [
      [0, 1],
      [-1, 0],
      [0, -1],
      [1, 0],
    ])
      path.lineTo(x + dx * reach, y + dy * reach);
  return path;
}

/** The rows of a second input are hollow. */
export function paintShapes(pen: Pen, path: Path2D, status: number, hollow: boolean, size: number): void {
  const color = pen.palette.marks[status];
  if (status !== LATE) fill(pen, path, hollow ? pen.palette.surface : color, hollow || size > 3 ? 1 : 0.85);
  if (status === LATE || hollow) stroke(pen, path, { color, width: size > 3 ? 2 : 1.3 });
}

export function visibleMarks({ scene }: Pen): number[] {
  const { timeline, axis, view } = scene;
  const arrivals = timeline.marks[axis];
  const indexes = [];
  for (let i = 0; i < arrivals.length; i++) if (arrivals[i] >= view.x0 && arrivals[i] <= view.x1) indexes.push(i);
  return indexes;
}

export function isCrowded(visible: readonly number[]): boolean {
  return visible.length > CROWDED;
}

export function drawMarks(pen: Pen, lane: number, visible: readonly number[]): void {
  const { scene } = pen;
  const { marks } = scene.timeline;
  const { y0, y1 } = scene.view;
  const own = visible.filter(
    (i) => marks.lane[i] === lane && (marks.status[i] === LATE || (marks.time[i] >= y0 && marks.time[i] <= y1)),
  );
  const crowded = isCrowded(visible);
  if (crowded) drawDensity(pen, own);
  drawCrowds(pen, lane);

  const size = visible.length < 60 ? 4.5 : visible.length < 250 ? 3 : 2;
  const paths = [0, 1, 2, 3, 4, 5].map(() => new Path2D());
  for (const i of crowded ? own.filter((index) => marks.status[index] === LATE).slice(-LATE_SHOWN) : own) {
    const status = marks.status[i];
    addShape(
      paths[status * 2 + marks.input[i]],
      status,
      scene.x(marks[scene.axis][i]),
      scene.markY(i),
      status === LATE ? Math.max(size, 3) : size,
    );
  }
  for (const [index, path] of paths.entries()) paintShapes(pen, path, index >> 1, index % 2 === 1, size);
}

function drawDensity(pen: Pen, indexes: readonly number[]): void {
  const { scene } = pen;
  const { marks } = scene.timeline;
  const columns = Math.ceil(scene.width / CELL);
  const counts = new Map<number, number>();
  let most = 1;
  for (const i of indexes) {
    const cell = Math.floor(scene.markY(i) / CELL) * columns + Math.floor(scene.x(marks[scene.axis][i]) / CELL);
    const count = (counts.get(cell) ?? 0) + 1;
    counts.set(cell, count);
    most = Math.max(most, count);
  }
  const paths = SHADES.map(() => new Path2D());
  for (const [cell, count] of counts) {
    const shade = Math.round(((SHADES.length - 1) * Math.log(count)) / Math.log(Math.max(most, 4)));
    paths[shade].rect((cell % columns) * CELL, Math.floor(cell / columns) * CELL, CELL, CELL);
  }
  for (const [shade, path] of paths.entries()) fill(pen, path, pen.palette.marks[0], SHADES[shade]);
}

/** Rows that are no longer kept one by one, of all lanes together, with a tick at the bottom where some were late. */
function drawCrowds(pen: Pen, lane: number): void {
  const { scene, palette } = pen;
  const { bottom, left: edge } = scene.lanes[lane];
  const [rows, late] = [new Path2D(), new Path2D()];
  for (const crowd of scene.timeline.crowds) {
    const left = scene.at(crowd.from);
    const right = Math.max(scene.at(crowd.to), left + 1);
    if (right < edge) continue;
    const top = scene.y(lane, crowd.latest);
    if (crowd.late < crowd.rows)
      rectangle({ left, right, top, bottom: Math.max(top + 2, scene.y(lane, crowd.earliest)) }, rows);
    if (crowd.late > 0) rectangle({ left, right, top: bottom - 4, bottom }, late);
  }
  fill(pen, rows, palette.marks[0], 0.4);
  fill(pen, late, palette.marks[LATE], 0.7);
}
