import type { Feed, Link } from "../../engine/connectors/host";
import type { TextChange } from "../../engine/kernel/cluster/relay";
import { SqlError } from "../../engine/sql/error";
import { quoteString } from "../../engine/sql/quote";
import { Inbox } from "../inbox";
import { pause } from "../network";
import { explained, FlinkError, GatewayLost } from "./errors";
import type { GatewaySession, Properties, ResultPage } from "./gateway";
import type { JobManager } from "./job-manager";

const ENDED = ["FINISHED", "CANCELED", "FAILED"];
const POLL = { first: 100, longest: 2000 };
const CANCEL_POLLS = 100;

export interface Submission {
  readonly gateway: GatewaySession;
  readonly jobManager: JobManager;
  readonly settings: Properties;
  /** Words an error for the user. */
  readonly reword: (error: unknown) => unknown;
}

/** A job on the cluster, from its submission until it has ended or been cancelled. */
export class FlinkJob {
  /** Settles, without an error, once the job is no longer followed. */
  followed: Promise<void> = Promise.resolve();
  private readonly stop = new AbortController();
  private link: Link | undefined;
  private hasEnded = false;
  private closing: Promise<void> | undefined;

  constructor(
    readonly id: string,
    private readonly first: ResultPage,
    private readonly rest: AsyncGenerator<ResultPage, void>,
    private readonly submission: Submission,
  ) {}

  open(link: Link): Feed<TextChange> {
    this.link = link;
    const inbox = new Inbox<TextChange>(link.wake);
    this.followed = this.follow(inbox, link).then(
      () => inbox.end(),
      async (error: unknown) => link.fail(await this.failure(error)),
    );
    return inbox;
  }

  fail(error: unknown): void {
    this.link?.fail(error);
  }

  /** Resolves once the cluster has ended the job. */
  close(): Promise<void> {
    this.stop.abort();
    return (this.closing ??= this.cancel().finally(() => this.rest.return()));
  }

  private async follow(inbox: Inbox<TextChange>, link: Link): Promise<void> {
    const { signal } = this.stop;
    inbox.add(this.first.changes);
    for (let page = await this.rest.next(); !page.done && !signal.aborted; page = await this.rest.next()) {
      inbox.add(page.value.changes);
      await inbox.room(signal);
    }
    if (!this.first.isQuery) await this.awaitEnd(link);
    if (!signal.aborted) this.hasEnded = true;
  }

  /** The gateway answers an insert as soon as it is submitted. */
  private async awaitEnd(link: Link): Promise<void> {
    const { signal } = this.stop;
    const { jobManager, reword } = this.submission;
    for (let wait = POLL.first; !signal.aborted; wait = Math.min(wait * 1.5, POLL.longest)) {
      const status = await this.status();
      this.hasEnded = ENDED.includes(status);
      if (status === "FINISHED" || signal.aborted) return;
      if (status === "CANCELED") throw new SqlError(`The job ${this.id} was cancelled on the cluster.`);
      const cause = status === "FAILED" || status === "RESTARTING" ? await jobManager.failureOf(this.id) : undefined;
      if (status === "FAILED") {
        const hint = "The gateway does not say why. Flink's web interface has the cause.";
        throw cause ?? new SqlError(`The job ${this.id} failed on the cluster.`, { hint });
      }
      if (status === "RESTARTING") {
        const why = cause ? ` ${(reword(cause) as Error).message}` : "";
        link.warn({ message: `The job ${this.id} is restarting after a failure.${why}` });
      }
      await pause(wait, signal);
    }
  }

  private async failure(error: unknown): Promise<unknown> {
    if (!(error instanceof GatewayLost)) return this.submission.reword(error);
    const fate = await this.close().then(
      () => "was cancelled",
      () => "may still be running",
    );
    return new SqlError(`${error.message} The job ${this.id} ${fate}.`, { hint: error.hint });
  }

  private async status(): Promise<string> {
    const { gateway, settings } = this.submission;
    const [[, , status]] = await gateway.rows(`DESCRIBE JOB ${quoteString(this.id)}`, settings);
    return status ?? "";
  }

  private async cancel(): Promise<void> {
    const { gateway, jobManager, settings } = this.submission;
    if (this.hasEnded) return;
    try {
      // A job that has just ended by itself cannot be stopped, and need not be.
      const refusal = await gateway.rows(`STOP JOB ${quoteString(this.id)}`, settings).then(
        () => undefined,
        (error: Error) => error,
      );
      for (let polls = 0; !ENDED.includes(await this.status()); polls++) {
        if (refusal && polls > 1) throw refusal;
        if (polls === CANCEL_POLLS) throw new Error("It has not ended yet.");
        await pause(POLL.first);
      }
    } catch (error) {
      if (await jobManager.cancel(this.id)) return;
      const why = error instanceof FlinkError ? explained(error) : (error as Error).message;
      throw new SqlError(`The job ${this.id} may still be running on the cluster. ${why}`, {
        hint: "Cancel it in Flink's web interface.",
      });
    }
  }
}
