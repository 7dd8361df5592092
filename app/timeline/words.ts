import type { Band, Timeline } from "../../engine/kernel/protocol";
import { counted, timeOfDay } from "../ui/format";
import type { Picked } from "./scene";

/** By a mark's status. */
export const STATUS_NAMES = ["On time", "Out of order", "Dropped as late"] as const;

/** A time of day without the zeros at its end. */
export function shortTime(millis: number, zone: string): string {
  return timeOfDay(millis, zone).replace(/\.?0{1,3}$/, (zeros) =>
    zeros.length > 3 || !zeros.startsWith(".") ? "" : zeros,
  );
}

function bandState({ merged, fired, closed, stateless }: Band): string {
  if (stateless) return "passed on as they came";
  if (merged) return "merged into a longer session";
  return fired ? (closed ? "fired and closed" : "fired, and still open") : "open";
}

/** A few words on a mark or a band, for a tooltip: a heading and a line. */
export function describePicked(
  { marks, bands, zone, inputs }: Timeline,
  { kind, id }: Picked,
): readonly [string, string] | undefined {
  if (kind === "band") {
    const band = bands.find((candidate) => candidate.id === id);
    return (
      band && [
        `Window ${shortTime(band.start, zone)} to ${shortTime(band.end, zone)}`,
        `${counted(band.rows, "row")}, ${bandState(band)}`,
      ]
    );
  }
  const index = id - marks.firstId;
  if (!(index in marks.time)) return undefined;
  return [
    STATUS_NAMES[marks.status[index]],
    `A row of ${inputs[marks.input[index]]} with time ${shortTime(marks.time[index], zone)}`,
  ];
}

/** Where the run stands, for those who cannot see the picture and for those who step through it. */
export function summary({ marks, watermark, zone, bands }: Timeline): string {
  const last = marks.time.length - 1;
  if (last < 0) return "No row has arrived yet.";
  const level = watermark.time.at(-1);
  const open = bands.filter(({ closed }) => !closed).length;
  return [
    `Latest row ${shortTime(marks.time[last], zone)}, ${STATUS_NAMES[marks.status[last]].toLowerCase()}.`,
    level === undefined ? "" : level === Infinity ? "The input has ended." : `Watermark ${shortTime(level, zone)}.`,
    open > 0 ? `${counted(open, "window")} open.` : "",
  ]
    .filter(Boolean)
    .join(" ");
}

/** In words, what the labels of the staircases say. It ends in a space unless it is empty. */
export function holders({ inputWatermarks }: Timeline): string {
  return inputWatermarks
    .filter(({ state }) => state !== "ahead")
    .map(({ name, state }) => `${name} ${state === "idle" ? "is idle" : "holds the watermark back"}. `)
    .join("");
}
