import { CappedLog } from "../../runtime/state/capped-log";
import type { Crowd } from "../protocol";
import { LATE, type Mark } from "./mark-log";

const CROWDS_KEPT = 1024;
/** A crowd is complete when it has this many rows and has lasted this many clock milliseconds, or has far more rows. */
const LEAST_ROWS = 64;
const LEAST_MILLIS = 100;
const MOST_ROWS = 16_384;

/** Sums up marks in runs, which reach much further back than the marks themselves are kept. */
export class CrowdLog {
  private readonly complete = new CappedLog<Crowd>(CROWDS_KEPT);
  private rows = 0;
  private late = 0;
  private earliest = Infinity;
  private latest = -Infinity;
  private fromClock = NaN;
  private fromOrder = 0;

  add({ time, clock, order, status }: Mark): void {
    if (this.rows++ === 0) {
      this.fromClock = clock;
      this.fromOrder = order;
    }
    // Late rows are only counted, since one straggler would stretch the whole crowd.
    if (status === LATE) this.late++;
    else {
      if (time < this.earliest) this.earliest = time;
      if (time > this.latest) this.latest = time;
    }
    if (this.rows < LEAST_ROWS || (clock - this.fromClock < LEAST_MILLIS && this.rows < MOST_ROWS)) return;
    const { rows, late, earliest, latest } = this;
    this.complete.push({
      from: { clock: this.fromClock, order: this.fromOrder },
      to: { clock, order },
      earliest,
      latest,
      rows,
      late,
    });
    this.rows = this.late = 0;
    this.earliest = Infinity;
    this.latest = -Infinity;
  }

  /** Those that begin before this row was read. */
  before(order: number): Crowd[] {
    return this.complete.toArray().filter(({ from }) => from.order < order);
  }
}
