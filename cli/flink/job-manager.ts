import { rootCause, type FlinkError } from "./errors";
import type { Properties } from "./gateway";

const TIMEOUT = 5000;
const OWN_HOST = ["localhost", "127.0.0.1", "0.0.0.0"];

/**
 * The cluster's own REST interface, at the address that the gateway uses. It has what the gateway lacks: the cause of
 * an insert's failure, and a way to cancel once the gateway is gone. Where it is out of reach, Weir does without.
 */
export class JobManager {
  private readonly url: string;

  constructor(gateway: string, configuration: Properties) {
    const address = configuration["rest.address"] ?? configuration["jobmanager.rpc.address"] ?? "localhost";
    const host = OWN_HOST.includes(address) ? new URL(gateway).hostname : address;
    const scheme = configuration["security.ssl.rest.enabled"] === "true" ? "https" : "http";
    this.url = `${scheme}://${host}:${configuration["rest.port"] ?? 8081}`;
  }

  async failureOf(jobId: string): Promise<FlinkError | undefined> {
    const reply = await this.ask<{ exceptionHistory?: { entries: { stacktrace: string }[] } }>(
      "GET",
      `${jobId}/exceptions`,
    );
    const trace = reply?.exceptionHistory?.entries.at(0)?.stacktrace;
    return trace === undefined ? undefined : rootCause(trace);
  }

  /** Whether the cluster took the request. */
  async cancel(jobId: string): Promise<boolean> {
    return (await this.ask("PATCH", `${jobId}?mode=cancel`)) !== undefined;
  }

  private async ask<T>(method: string, path: string): Promise<T | undefined> {
    try {
      const response = await fetch(`${this.url}/jobs/${path}`, { method, signal: AbortSignal.timeout(TIMEOUT) });
      const reply = await response.json();
      return response.ok ? reply : undefined;
    } catch {
      return undefined;
    }
  }
}
