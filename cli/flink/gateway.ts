import { setTimeout as sleep } from "node:timers/promises";
import { SqlError } from "../../engine/sql/error";
import type { RowField } from "../../engine/types/logical-type";
import type { Op } from "../../engine/types/value";
import { logicalTypeOf, type GatewayType } from "./types";

const OPS: Readonly<Record<string, Op>> = { INSERT: "+I", UPDATE_BEFORE: "-U", UPDATE_AFTER: "+U", DELETE: "-D" };
const FIRST_PAUSE = 5;
const LONGEST_PAUSE = 100;

/** What Flink refused or failed with: the root cause, without the stack. */
export class FlinkError extends SqlError {
  constructor(
    /** The simple name of the Java exception. */
    readonly exception: string,
    message: string,
  ) {
    super(message);
  }
}

export interface ResultPage {
  /** Empty until the statement has been planned. */
  readonly fields: readonly RowField[];
  readonly changes: readonly { readonly op: Op; readonly text: readonly (string | null)[] }[];
}

interface PageReply {
  readonly nextResultUri?: string;
  readonly results?: {
    readonly columns: readonly { readonly name: string; readonly logicalType: GatewayType }[];
    readonly data: readonly { readonly kind: string; readonly fields: readonly (string | null)[] }[];
  };
}

export function rootCause(trace: string): FlinkError {
  const causes = [...trace.matchAll(/^Caused by: ([\w.$]+)(?:: ([^]*?))?\n\t(?:at |\.\.\. )/gm)];
  const exception = causes.at(-1)?.[1].split(".").at(-1) ?? "";
  const message = causes.findLast(([, , text]) => text)?.[2] ?? trace;
  return new FlinkError(exception, message.split("\nWas expecting")[0].trim());
}

async function call<T>(url: string, method: string, path: string, body?: object): Promise<T> {
  const headers = { "content-type": "application/json" };
  const response = await fetch(url + path, { method, headers, body: body && JSON.stringify(body) });
  const reply: unknown = await response.json();
  if (response.ok) return reply as T;
  throw rootCause((reply as { errors: string[] }).errors.join("\n"));
}

/** A session of Flink's SQL Gateway, through its REST interface. */
export class GatewaySession {
  private constructor(
    private readonly url: string,
    private readonly path: string,
  ) {}

  static async open(url: string, properties: Readonly<Record<string, string>> = {}): Promise<GatewaySession> {
    const { sessionHandle } = await call<{ sessionHandle: string }>(url, "POST", "/v2/sessions", { properties });
    return new GatewaySession(url, `/v2/sessions/${sessionHandle}`);
  }

  /** Runs a statement, and gives its result page by page. A page is empty while the result is not ready. */
  async *execute(sql: string): AsyncIterable<ResultPage> {
    // The gateway knows only the newer spelling of a statement set; Flink's client translates the older one likewise.
    const statement = sql.replace(/^\s*BEGIN\s+STATEMENT\s+SET\s*;/i, "EXECUTE STATEMENT SET BEGIN");
    const { operationHandle } = await call<{ operationHandle: string }>(this.url, "POST", `${this.path}/statements`, {
      statement,
    });
    let next: string | undefined = `${this.path}/operations/${operationHandle}/result/0?rowFormat=PLAIN_TEXT`;
    for (let pause = FIRST_PAUSE; next; pause = Math.min(pause * 1.5, LONGEST_PAUSE)) {
      const { results, nextResultUri }: PageReply = await call(this.url, "GET", next);
      const changes = results?.data.map(({ kind, fields }) => ({ op: OPS[kind], text: fields })) ?? [];
      yield {
        fields: results?.columns.map(({ name, logicalType }) => ({ name, type: logicalTypeOf(logicalType) })) ?? [],
        changes,
      };
      next = nextResultUri;
      if (next && changes.length === 0) await sleep(pause);
    }
  }

  async close(): Promise<void> {
    await call(this.url, "DELETE", this.path);
  }
}
