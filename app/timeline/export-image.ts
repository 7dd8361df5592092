import type { Timeline } from "../../engine/kernel/protocol";
import { token } from "../shell/theme";
import { download } from "../ui/transfer";
import { signsOf } from "./legend";

const LINE = 22;
const PADDING = 12;

/** Downloads the picture as it stands, with its legend under it. */
export function exportImage(plot: HTMLCanvasElement, timeline: Timeline): void {
  const { clientWidth: width, clientHeight: height } = plot;
  const image = document.createElement("canvas");
  const canvas = image.getContext("2d");
  if (!canvas) return;
  const font = `12px ${token("--font-sans")}`;
  canvas.font = font;
  let [x, y] = [PADDING, height + 4];
  const placed = signsOf(timeline).map((sign) => {
    const text = sign.count === undefined ? sign.label : `${sign.label} ${sign.count.toLocaleString("en-US")}`;
    const length = canvas.measureText(text).width + 36;
    if (x + length > width) [x, y] = [PADDING, y + LINE];
    x += length;
    return { sign, text, left: x - length, top: y };
  });

  const scale = plot.width / width;
  Object.assign(image, { width: plot.width, height: (y + LINE + 4) * scale });
  Object.assign(canvas, { font, fillStyle: token("--surface"), textBaseline: "middle", lineWidth: 1.5 });
  canvas.fillRect(0, 0, image.width, image.height);
  canvas.drawImage(plot, 0, 0);
  for (const { sign, text, left, top } of placed) {
    canvas.setTransform(scale, 0, 0, scale, left * scale, top * scale);
    canvas.strokeStyle = canvas.fillStyle = token(sign.color);
    canvas.setLineDash(sign.dashed ? [3, 2] : []);
    canvas.stroke(new Path2D(sign.path));
    if (sign.filled) canvas.fill(new Path2D(sign.path));
    canvas.fillStyle = token("--text-muted");
    canvas.fillText(text, 19, 8);
  }
  image.toBlob((blob) => blob && download("timeline.png", blob));
}
