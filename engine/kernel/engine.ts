import type { Settings } from "../catalog/settings";
import { sessionZone } from "../catalog/settings";
import { createConnectors, type Connectors } from "../connectors";
import type { Connector } from "../connectors/connector";
import type { Host } from "../connectors/host";
import type { JobPlan } from "../planner/physical/plan";
import { Job } from "../runtime/job";
import { openJob, type Wiring } from "../runtime/open-job";
import { Scheduler } from "../runtime/scheduler";
import { SqlError } from "../sql/error";
import { createStatementContext, type JobSummary, type StatementContext } from "../statements/context";
import { mix } from "../types/random";
import { Alarm, today } from "./wall-clock";

export interface EngineOptions {
  readonly seed: number;
  readonly startTime: number;
  readonly settings?: Settings;
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  readonly host?: Host;
  readonly connectors?: readonly Connector[];
  /** The clock is the wall clock, as real systems need. */
  readonly realTime?: boolean;
}

export interface JobHooks extends Pick<Wiring, "output" | "observe"> {
  readonly onEnd?: (job: Job) => void;
}

/** One session's catalog, tables and clock. The library and the kernel are two ways of driving it. */
export class Engine {
  readonly scheduler: Scheduler;
  readonly connectors: Connectors;
  readonly context: StatementContext;
  /** Rings when there may be something new to do. */
  readonly alarm = new Alarm();
  readonly realTime: boolean;
  private readonly seed: number;
  /** By id, every job that was started. Of one that has been retired, only the summary is left. */
  private readonly jobs = new Map<string, Job | JobSummary>();
  private started = 0;
  /** Ends the slice of work under way too, so that what has changed is seen before the next step. */
  private readonly wake = (): void => {
    this.scheduler.interrupt();
    this.alarm.wake();
  };

  constructor({ seed, startTime, settings, files, host, connectors, realTime = false }: EngineOptions) {
    this.realTime = realTime;
    this.seed = seed;
    this.scheduler = new Scheduler(startTime);
    this.connectors = createConnectors({
      host,
      files,
      extra: connectors,
      state: this.scheduler.state,
      now: () => this.scheduler.now,
      wake: this.wake,
    });
    const jobs = { list: () => this.listJobs(), stop: (id: string) => this.stopJob(id) };
    this.context = createStatementContext({ inspector: this.connectors, defaults: settings, jobs });
  }

  /** Nobody may move the clock until this has settled. */
  async start(plan: JobPlan, { output, observe, onEnd }: JobHooks): Promise<Job> {
    const { scheduler, alarm } = this;
    // The clock rests while no job runs.
    if (this.realTime) scheduler.moveTo(today());
    const number = ++this.started;
    const job = new Job(plan, {
      scheduler,
      zone: sessionZone(plan.settings),
      seed: mix(this.seed, number),
      onEnd: (ended) => {
        this.wake();
        onEnd?.(ended);
      },
    });
    await openJob(job, { io: this.connectors, seed: this.seed, output, observe, wake: this.wake });
    this.jobs.set(number.toString(16).padStart(32, "0"), job);
    scheduler.add(job);
    alarm.wake();
    return job;
  }

  /** Stops a job for good, and lets go of its state. */
  async retire(job: Job): Promise<void> {
    await job.close();
    this.scheduler.remove(job);
    for (const [id, known] of this.jobs) if (known === job) this.jobs.set(id, summaryOf(id, job));
  }

  /** Whether rows are on their way from outside, so that the clock must keep to real time. */
  get awaitsOutside(): boolean {
    return this.scheduler.allJobs.some((job) => job.running && job.sources.some(({ reader }) => reader.external?.()));
  }

  /** A promise while some sink has more queued than it should. */
  backPressure(): Promise<void> | undefined {
    for (const job of this.scheduler.allJobs) {
      if (!job.running) continue;
      for (const writer of job.writers) {
        const ready = writer.ready?.();
        if (ready) return ready.catch((error: unknown) => job.fail(error));
      }
    }
    return undefined;
  }

  async close(): Promise<void> {
    await Promise.all(this.scheduler.allJobs.map((job) => job.close()));
    await this.connectors.close();
    this.alarm.wake();
  }

  private listJobs(): JobSummary[] {
    return Array.from(this.jobs, ([id, job]) => (job instanceof Job ? summaryOf(id, job) : job));
  }

  private stopJob(id: string): void {
    const job = this.jobs.get(id);
    if (!job) throw new SqlError(`There is no job with the id '${id}'.`, { hint: "SHOW JOBS lists the ids." });
    if (job instanceof Job) job.stop();
  }
}

function summaryOf(id: string, { plan, status, startTime }: Job): JobSummary {
  const name = plan.settings.get("pipeline.name") ?? jobName(plan);
  return { id, name, status: status === "stopped" ? "CANCELED" : status.toUpperCase(), startTime };
}

function jobName({ roots }: JobPlan): string {
  const sinks = roots.flatMap((root) => (root.kind === "sink" ? [root.table.path] : []));
  if (sinks.length === 0) return "collect";
  return `insert-into_${sinks.map(({ catalog, database, name }) => `${catalog}.${database}.${name}`).join()}`;
}
