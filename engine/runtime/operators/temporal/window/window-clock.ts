import type { Windowing, WindowProperty } from "../../../../planner/temporal/terms";
import { MILLIS_PER_HOUR } from "../../../../types/calendar";
import { timestampText } from "../../../../types/time-text";
import type { Row } from "../../../../types/value";
import { zoneOf, type Zone } from "../../../../types/zone";
import type { OperatorContext, TimeRange } from "../../../operator";
import { TimeDomain } from "../time-domain";

/** Converts between the time of rows and watermarks, and the wall clock on which windows have their bounds. */
export class WindowClock extends TimeDomain {
  private readonly zone: Zone | undefined;
  private readonly now: () => number;

  constructor(context: OperatorContext, windowing: Windowing) {
    super(context, windowing.processingTime);
    this.zone = windowing.zoned ? zoneOf(context.environment.zone) : undefined;
    this.now = () => context.environment.now();
  }

  /** Whether the two differ. */
  get zoned(): boolean {
    return this.zone !== undefined;
  }

  wallTimeOf(row: Row, column: number | undefined): number {
    const time = this.timeOf(row, column);
    return this.zone === undefined ? time : this.zone.toLocal(time);
  }

  /**
   * The progress at which a window fires. One that ends in a repeated hour waits for the second time round, and one
   * that ends in a skipped hour fires as the clocks go forward.
   */
  dueAt(end: number): number {
    const last = end - 1;
    if (this.zone === undefined) return last;
    const instant = this.zone.toInstant(last, "later");
    const skipped = this.zone.toLocal(instant) !== last;
    return skipped ? this.zone.toInstant(Math.floor(last / MILLIS_PER_HOUR) * MILLIS_PER_HOUR) : instant;
  }

  property(property: WindowProperty, start: number, end: number): number {
    if (property === "start") return start;
    if (property === "end") return end;
    if (property === "proctime") return this.now();
    return this.zone === undefined ? end - 1 : this.zone.toInstant(end - 1);
  }

  /** A window in the time of rows, as the trace takes it. */
  rangeOf({ start, end }: TimeRange): TimeRange {
    return { start: this.zone === undefined ? start : this.zone.toInstant(start), end: this.dueAt(end) + 1 };
  }
}

export function describeWindow({ start, end }: TimeRange): string {
  return `${timestampText(start, 3)} to ${timestampText(end, 3)}`;
}
