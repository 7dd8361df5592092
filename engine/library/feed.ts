import type { Engine } from "../kernel/engine";
import type { RawChange } from "../kernel/results/upserts";
import type { Job } from "../runtime/job";
import type { RowHandler } from "../runtime/operator";
import type { Driver } from "./driver";

/** A query whose reader has this many changes still to take is not given more input until it has taken them. */
const MOST_UNREAD = 100_000;

/** Where the changes of a result come from. */
export interface Feed {
  readonly job?: Job;
  /** The next changes, or none at the end. Throws what the job failed with, once its changes are all taken. */
  take(untilIdle: boolean): Promise<readonly RawChange[]>;
  close(): Promise<void>;
}

export function fixedFeed(changes: readonly RawChange[]): Feed {
  let left = changes;
  return {
    async take() {
      const taken = left;
      left = [];
      return taken;
    },
    async close() {
      left = [];
    },
  };
}

/** Holds a job's output between the step that makes it and the loop that reads it. */
export class JobFeed implements Feed {
  job: Job | undefined;
  private unread: RawChange[] = [];
  private wanted = false;

  constructor(
    private readonly engine: Engine,
    private readonly driver: Driver,
  ) {}

  readonly receive: RowHandler = (kind, row) => {
    if (this.unread.push({ kind, row }) >= MOST_UNREAD && this.job) this.job.throttled = true;
    if (!this.wanted) return;
    this.wanted = false;
    this.engine.scheduler.interrupt();
    this.engine.alarm.wake();
  };

  async take(untilIdle: boolean): Promise<readonly RawChange[]> {
    const { job } = this;
    if (!job) return [];
    job.throttled = false;
    this.wanted = true;
    await this.driver.runUntil(() => this.unread.length > 0 || !job.running, untilIdle);
    this.wanted = false;
    const taken = this.unread;
    this.unread = [];
    if (taken.length > 0) return taken;
    await job.close();
    if (job.status === "failed") throw job.error;
    return taken;
  }

  async close(): Promise<void> {
    this.unread = [];
    await this.job?.close();
  }
}
