import type { AlignedWindow } from "../../../../planner/temporal/terms";
import type { TimeRange } from "../../../operator";

/** The arithmetic of aligned windows, each of which is known by its end. All times are on the windows' own clock. */
export interface Assigner {
  /** The distance from one window's end to the next. */
  readonly stride: number;
  /** The windows that hold `time` end here, then a stride apart up to `lastEnd`. Between windows it is past that. */
  firstEnd(time: number): number;
  lastEnd(time: number): number;
  startOf(end: number): number;
  /** The longest range around `time` that no window starts or ends within. */
  sliceOf(time: number): TimeRange;
}

export function assignerOf(window: AlignedWindow): Assigner {
  const { size, offset } = window;
  const floorTo = (time: number, unit: number): number => Math.floor((time - offset) / unit) * unit + offset;
  const slicer = (length: number) => (time: number) => {
    const start = floorTo(time, length);
    return { start, end: start + length };
  };
  if (window.kind === "cumulate") {
    const { step } = window;
    return {
      stride: step,
      firstEnd: (time) => floorTo(time, step) + step,
      lastEnd: (time) => floorTo(time, size) + size,
      startOf: (end) => floorTo(end - 1, size),
      sliceOf: slicer(step),
    };
  }
  const slide = window.kind === "hop" ? window.slide : size;
  return {
    stride: slide,
    firstEnd: (time) => floorTo(time - size, slide) + slide + size,
    lastEnd: (time) => floorTo(time, slide) + size,
    startOf: (end) => end - size,
    sliceOf: slicer(greatestCommonDivisor(size, slide)),
  };
}

/** The windows that hold `time`, the earliest first. */
export function windowsAt(assigner: Assigner, time: number): TimeRange[] {
  const windows: TimeRange[] = [];
  for (let end = assigner.firstEnd(time), last = assigner.lastEnd(time); end <= last; end += assigner.stride) {
    windows.push({ start: assigner.startOf(end), end });
  }
  return windows;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
