import type { Job } from "../runtime/job";
import { counted } from "../sql/wording";
import { realMillis } from "./wall-clock";

/** The state at which the clock is paused, before the tab runs out of memory. */
const MOST_ROWS = 2_000_000;
const MOST_MEGABYTES = 1000;
/** Real milliseconds between two counts of the state, at the least. */
const COUNT_INTERVAL = 250;

const ADVICE =
  "so the clock is paused before memory runs out. Bound the state with a window or with 'table.exec.state.ttl', stop the query, or play on.";

/** Watches the state of the jobs that are running. Each time that it is past a cap, that cap is raised by half. */
export class StateCap {
  private nextCount = 0;

  constructor(
    private rows = MOST_ROWS,
    private megabytes = MOST_MEGABYTES,
  ) {}

  /** Says what is past a cap, if anything is. Counting takes time, so most calls do not. */
  check(jobs: readonly Job[]): string | undefined {
    const began = realMillis();
    if (began < this.nextCount) return undefined;
    const running = jobs.filter((job) => job.running);
    const rows = running.reduce((total, job) => total + job.stateSize(), 0);
    const bytes = running.flatMap(({ nodes }) => nodes).reduce((total, { state }) => total + state.bytes(), 0);
    const megabytes = Math.round(bytes / 2 ** 20);
    this.nextCount = realMillis() + Math.max(COUNT_INTERVAL, 10 * (realMillis() - began));
    const held = `The queries hold ${counted(rows, "row")} of state`;
    const [rowCap, megabyteCap] = [this.rows, this.megabytes].map((cap) => cap.toLocaleString("en-US"));
    if (rows > this.rows) {
      this.rows = Math.ceil(rows * 1.5);
      return `${held}, past the cap of ${rowCap}, ${ADVICE}`;
    }
    if (megabytes <= this.megabytes) return undefined;
    this.megabytes = Math.ceil(megabytes * 1.5);
    return `${held} in about ${megabytes.toLocaleString("en-US")} MB, past the cap of ${megabyteCap} MB, ${ADVICE}`;
  }
}
