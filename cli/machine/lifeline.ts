import type { Link } from "../../engine/connectors/host";
import { SqlError } from "../../engine/sql/error";
import { pause } from "../network";
import type { Secrets } from "../secrets";

/** Real milliseconds for which a request is tried again: as a rule, and once the user has asked to quit. */
const PATIENCE = 5 * 60_000;
const PATIENCE_WHEN_QUITTING = 5000;
const FIRST_PAUSE = 50;
const LONGEST_PAUSE = 2000;

/** What every client of this machine is given. */
export interface Surrounding {
  readonly secrets: Secrets;
  /** Aborted when the command or the page is going away, so that a server that is down does not hold it up. */
  readonly quitting: AbortSignal;
}

export interface Fault {
  /** A "lost" connection is shown and retried, a "busy" server is asked again quietly, and a refusal is final. */
  readonly kind: "lost" | "busy" | "refused";
  readonly reason: string;
}

/** Keeps one client's requests going through outages, and says so. */
export class Lifeline {
  /** What is wrong at present, as a sentence. */
  trouble: string | undefined;

  constructor(
    /** Such as "Kafka at localhost:9092", with the address as it was written. */
    readonly server: string,
    private readonly faultOf: (error: unknown) => Fault,
    private readonly link: Pick<Link, "warn">,
    private readonly surrounding: Surrounding,
  ) {}

  /** The first contact is not retried: a wrong address should be told at once. */
  async first<T>(task: () => Promise<T>): Promise<T> {
    try {
      return await task();
    } catch (error) {
      if (error instanceof SqlError) throw error;
      const { kind, reason } = this.faultOf(error);
      if (kind === "refused") throw this.refusal(reason);
      throw new SqlError(`Cannot reach ${this.server}: ${this.surrounding.secrets.hide(reason)}.`, {
        hint: "Check the address and that the server runs. To do without it, use `weir run --stand-ins`, or “This tab” in the page.",
      });
    }
  }

  /** Tries a request until it succeeds, is refused, or has failed for too long. */
  async request<T>(task: () => Promise<T>): Promise<T> {
    const { quitting, secrets } = this.surrounding;
    let failingSince: number | undefined;
    for (let wait = FIRST_PAUSE; ; wait = Math.min(wait * 2, LONGEST_PAUSE)) {
      try {
        const result = await task();
        this.recovered();
        return result;
      } catch (error) {
        const reason = this.note(error);
        failingSince ??= performance.now();
        if (performance.now() - failingSince > (quitting.aborted ? PATIENCE_WHEN_QUITTING : PATIENCE)) {
          throw new SqlError(`Gave up on ${this.server}: ${secrets.hide(reason)}.`, {
            hint: "Rows that were still to be written there may be missing.",
          });
        }
      }
      await pause(wait);
    }
  }

  /** Runs a reading task again after each outage, until it ends or `stopped` is aborted. It calls `recovered` itself. */
  async keepReading(stopped: AbortSignal, task: () => Promise<void>): Promise<void> {
    for (let wait = FIRST_PAUSE; !stopped.aborted; await pause(wait, stopped)) {
      try {
        return await task();
      } catch (error) {
        if (stopped.aborted) return;
        wait = this.trouble === undefined ? FIRST_PAUSE : Math.min(wait * 2, LONGEST_PAUSE);
        this.note(error);
      }
    }
  }

  recovered(): void {
    if (this.trouble !== undefined) this.link.warn({ message: `${clockTime()} Reached ${this.server} again.` });
    this.trouble = undefined;
  }

  private note(error: unknown): string {
    if (error instanceof SqlError) throw error;
    const { kind, reason } = this.faultOf(error);
    if (kind === "refused") throw this.refusal(reason);
    if (kind === "lost" && this.trouble === undefined) {
      this.trouble = `Lost ${this.server}: ${this.surrounding.secrets.hide(reason)}. Trying again.`;
      this.link.warn({ message: `${clockTime()} ${this.trouble}` });
    }
    return reason;
  }

  private refusal(reason: string): SqlError {
    return new SqlError(`The request to ${this.server} failed: ${this.surrounding.secrets.hide(reason)}.`);
  }
}

function clockTime(): string {
  return `[${new Date().toTimeString().slice(0, 8)}]`;
}
