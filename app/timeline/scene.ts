import type { Band, Moment, Timeline } from "../../engine/kernel/protocol";
import type { Axis, Viewport } from "./viewport";

const MARGIN = { left: 70, right: 10, top: 22, bottom: 24 };
const LANE_GAP = 8;
/** How near, in pixels, the pointer must be to a mark. */
const REACH = 9;
const FAR = 10_000;

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** A mark or a band of the timeline, or all of its late rows. */
export interface Picked {
  readonly kind: "mark" | "band" | "late";
  readonly id: number;
}

export const LATE_ROWS: Picked = { kind: "late", id: -1 };

/** A timeline laid out in pixels: one plot for each lane, stacked, all with the same axes. */
export class Scene {
  readonly lanes: readonly Box[];
  readonly left = MARGIN.left;
  readonly right: number;

  constructor(
    readonly timeline: Timeline,
    readonly axis: Axis,
    readonly view: Viewport,
    readonly width: number,
    readonly height: number,
  ) {
    const pitch = (height - MARGIN.top - MARGIN.bottom + LANE_GAP) / timeline.lanes.length;
    const right = (this.right = width - MARGIN.right);
    this.lanes = timeline.lanes.map((_, i) => {
      const top = Math.round(MARGIN.top + i * pitch);
      return { left: MARGIN.left, right, top, bottom: Math.round(top + pitch - LANE_GAP) };
    });
  }

  x(arrival: number): number {
    const { x0, x1 } = this.view;
    return within(this.left + ((arrival - x0) / (x1 - x0)) * (this.right - this.left), -FAR, FAR);
  }

  at(moment: Moment): number {
    return this.x(moment[this.axis]);
  }

  y(lane: number, time: number): number {
    const { top, bottom } = this.lanes[lane];
    const { y0, y1 } = this.view;
    return within(bottom - ((time - y0) / (y1 - y0)) * (bottom - top), -FAR, FAR);
  }

  /** A mark whose time is out of view sits on the edge that it is beyond. */
  markY(index: number): number {
    const { time, lane } = this.timeline.marks;
    const { top, bottom } = this.lanes[lane[index]];
    return within(this.y(lane[index], time[index]), top + 4, bottom - 4);
  }

  bandBox(band: Band, lane: number): Box {
    const left = this.at(band.opened);
    return {
      left,
      right: Math.max(left + 2, this.at(band.closed ?? this.timeline.now)),
      top: this.y(lane, band.end),
      bottom: this.y(lane, band.start),
    };
  }

  /** Where a point is, as a lane and as fractions of its plot. */
  locate(x: number, y: number): { lane: number; across: number; up: number; time: number } | undefined {
    const lane = this.lanes.findIndex(({ top, bottom }) => y >= top && y <= bottom);
    if (lane === -1 || x < this.left || x > this.right) return undefined;
    const { top, bottom } = this.lanes[lane];
    const up = (bottom - y) / (bottom - top);
    return {
      lane,
      up,
      across: (x - this.left) / (this.right - this.left),
      time: this.view.y0 + up * (this.view.y1 - this.view.y0),
    };
  }

  /** The nearest mark, or else the smallest band, under a point. */
  pick(x: number, y: number): Picked | undefined {
    const lane = this.locate(x, y)?.lane;
    if (lane === undefined) return undefined;
    const { marks, bands } = this.timeline;
    let nearest: Picked | undefined;
    let least = REACH;
    for (let i = 0; i < marks.time.length; i++) {
      const distance =
        marks.lane[i] === lane ? Math.hypot(this.x(marks[this.axis][i]) - x, this.markY(i) - y) : Infinity;
      if (distance <= least) [nearest, least] = [{ kind: "mark", id: marks.firstId + i }, distance];
    }
    if (nearest) return nearest;
    const under = bands.filter((band) => {
      const { left, right, top, bottom } = this.bandBox(band, lane);
      return (band.lane ?? lane) === lane && x >= left && x <= right + 3 && y >= top && y <= bottom;
    });
    const [smallest] = under.sort((a, b) => a.end - a.start - (b.end - b.start) || a.end - b.end);
    return smallest && { kind: "band", id: smallest.id };
  }
}

function within(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}
