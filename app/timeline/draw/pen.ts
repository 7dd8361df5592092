import { token } from "../../shell/theme";
import type { Box, Scene } from "../scene";

export interface Palette {
  readonly font: string;
  readonly surface: string;
  readonly grid: string;
  readonly frame: string;
  readonly text: string;
  readonly faint: string;
  readonly water: string;
  readonly window: string;
  readonly selected: string;
  /** By a mark's status, and by an input's place. */
  readonly marks: readonly string[];
  readonly inputs: readonly string[];
}

export function readPalette(): Palette {
  return {
    font: token("--font-sans"),
    surface: token("--surface"),
    grid: token("--border-soft"),
    frame: token("--border"),
    text: token("--text"),
    faint: token("--text-faint"),
    water: token("--series-1"),
    window: token("--series-3"),
    selected: token("--series-5"),
    marks: ["--text-muted", "--series-2", "--danger"].map(token),
    inputs: ["--series-6", "--series-4", "--series-7", "--series-8"].map(token),
  };
}

/** All that one part of the picture needs to draw itself. */
export interface Pen {
  readonly canvas: CanvasRenderingContext2D;
  readonly scene: Scene;
  readonly palette: Palette;
}

interface Stroke {
  readonly color: string;
  readonly width?: number;
  readonly dash?: readonly number[];
  readonly alpha?: number;
}

export function stroke({ canvas }: Pen, path: Path2D, { color, width = 1, dash = [], alpha = 1 }: Stroke): void {
  Object.assign(canvas, { strokeStyle: color, lineWidth: width, globalAlpha: alpha });
  canvas.setLineDash(dash);
  canvas.stroke(path);
}

export function fill({ canvas }: Pen, path: Path2D, color: string, alpha = 1): void {
  Object.assign(canvas, { fillStyle: color, globalAlpha: alpha });
  canvas.fill(path);
}

export function segment(x1: number, y1: number, x2: number, y2: number, path = new Path2D()): Path2D {
  path.moveTo(x1, y1);
  path.lineTo(x2, y2);
  return path;
}

export function rectangle({ left, right, top, bottom }: Box, path = new Path2D()): Path2D {
  path.rect(left, top, right - left, bottom - top);
  return path;
}

interface Lettering {
  readonly color: string;
  readonly align?: "left" | "center" | "right";
  readonly bold?: boolean;
  /** Gives the text a ground of its own, for where it lies over marks and lines. */
  readonly plate?: boolean;
}

export function textWidth({ canvas, palette }: Pen, text: string, bold = false): number {
  canvas.font = `${bold ? 600 : 400} 11px ${palette.font}`;
  return canvas.measureText(text).width;
}

/** `y` is the middle of the line. */
export function write(
  pen: Pen,
  text: string,
  x: number,
  y: number,
  { color, align = "left", bold, plate }: Lettering,
): void {
  const width = textWidth(pen, text, bold);
  const left = x - width * { left: 0, center: 0.5, right: 1 }[align];
  if (plate) {
    const ground = new Path2D();
    ground.roundRect(left - 4, y - 8, width + 8, 16, 4);
    fill(pen, ground, pen.palette.surface, 0.85);
  }
  Object.assign(pen.canvas, { fillStyle: color, globalAlpha: 1, textBaseline: "middle" });
  pen.canvas.fillText(text, left, y + 0.5);
}

/** Keeps labels off each other, and off the marks where it can. The first to ask for a place gets it. */
export class Places {
  private readonly taken: Box[] = [];

  constructor(private readonly marks: readonly { readonly x: number; readonly y: number }[]) {}

  /** Of the heights offered, takes the first that is free and hides the fewest marks. */
  claim(left: number, middles: readonly number[], width: number): number | undefined {
    const best = middles
      .map((middle) => ({ left: left - 4, right: left + width + 4, top: middle - 8, bottom: middle + 8 }))
      .filter((box) => !this.taken.some((other) => overlap(box, other)))
      .map((box) => ({ box, hidden: this.marksUnder(box) }))
      .sort((a, b) => a.hidden - b.hidden)
      .at(0);
    if (!best) return undefined;
    this.taken.push(best.box);
    return best.box.top + 8;
  }

  private marksUnder({ left, right, top, bottom }: Box): number {
    const under = ({ x, y }: Places["marks"][number]): boolean =>
      x > left - 4 && x < right + 4 && y > top - 4 && y < bottom + 4;
    return this.marks.filter(under).length;
  }
}

function overlap(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}
