import type { TextChange } from "../../engine/kernel/cluster/relay";
import type { RowField } from "../../engine/types/logical-type";
import type { Op } from "../../engine/types/value";
import { deepestMessage, networkReason, pause } from "../network";
import { publicAddress } from "../secrets";
import { FlinkError, GatewayLost, rootCause } from "./errors";
import { logicalTypeOf, type GatewayType } from "./types";

const OPS: Readonly<Record<string, Op>> = { INSERT: "+I", UPDATE_BEFORE: "-U", UPDATE_AFTER: "+U", DELETE: "-D" };
const FIRST_PAUSE = 5;
const LONGEST_PAUSE = 100;
const TIMEOUT = { opening: 30_000, usual: 60_000 };
/** Well within the ten minutes after which a gateway drops an idle session by default. */
const HEARTBEAT = 30_000;
const RETRY_PAUSES = [100, 500, 1500];

export type Properties = Readonly<Record<string, string>>;

export interface ResultPage {
  /** Empty until the statement has been planned. */
  readonly fields: readonly RowField[];
  readonly changes: readonly TextChange[];
  readonly isQuery: boolean;
  readonly jobId?: string;
}

interface PageReply {
  readonly nextResultUri?: string;
  readonly isQueryResult?: boolean;
  readonly jobID?: string;
  readonly results?: {
    readonly columns: readonly { readonly name: string; readonly logicalType: GatewayType }[];
    readonly data: readonly { readonly kind: string; readonly fields: readonly (string | null)[] }[];
  };
}

function pageOf({ results, isQueryResult = false, jobID }: PageReply): ResultPage {
  return {
    fields: results?.columns.map(({ name, logicalType }) => ({ name, type: logicalTypeOf(logicalType) })) ?? [],
    changes: results?.data.map(({ kind, fields }) => ({ op: OPS[kind], text: fields })) ?? [],
    isQuery: isQueryResult,
    jobId: jobID,
  };
}

/** Rejects with a `FlinkError` if the gateway refuses, and with some other error if there was no proper answer. */
async function call<T>(url: string, method: string, path: string, body?: object, timeout = TIMEOUT.usual): Promise<T> {
  const { origin, pathname, username, password } = new URL(url);
  const login = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString("base64");
  const response = await fetch(origin + pathname.replace(/\/$/, "") + path, {
    method,
    headers: { "content-type": "application/json", ...(username && { authorization: `Basic ${login}` }) },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(timeout),
  });
  const isJson = response.headers.get("content-type")?.includes("json");
  const reply = isJson ? await response.json() : await response.body?.cancel();
  if (response.ok && isJson) return reply as T;
  if (Array.isArray(reply?.errors) && response.status !== 404) throw rootCause(reply.errors.join("\n"));
  throw new Error(`what answered is no SQL Gateway (HTTP ${response.status})`);
}

/** A session of Flink's SQL Gateway, through its REST interface. */
export class GatewaySession {
  private readonly heartbeat: NodeJS.Timeout;
  private lost: GatewayLost | undefined;

  private constructor(
    readonly url: string,
    private readonly path: string,
  ) {
    // A heartbeat that fails needs no word of its own: the next statement or page fails too.
    this.heartbeat = setInterval(
      () => void call(url, "POST", `${path}/heartbeat`).catch(() => undefined),
      HEARTBEAT,
    ).unref();
  }

  static async open(url: string, properties: Properties = {}): Promise<GatewaySession> {
    try {
      const reply = await call<{ sessionHandle: string }>(url, "POST", "/v2/sessions", { properties }, TIMEOUT.opening);
      return new GatewaySession(url, `/v2/sessions/${reply.sessionHandle}`);
    } catch (error) {
      throw new GatewayLost(
        `Cannot open a session at ${publicAddress(url)}: ${networkReason(error) ?? deepestMessage(error)}.`,
        "Give the address of Flink's SQL Gateway, which is usually on port 8083, not that of its web interface.",
      );
    }
  }

  /**
   * Runs a statement, and gives its result page by page. A page is empty while the result is not ready.
   * `settings` hold for this statement only.
   */
  async *execute(statement: string, settings: Properties = {}): AsyncGenerator<ResultPage, void> {
    const { operationHandle } = await this.send<{ operationHandle: string }>("POST", `${this.path}/statements`, {
      statement,
      executionConfig: settings,
    });
    const operation = `${this.path}/operations/${operationHandle}`;
    let next: string | undefined = `${operation}/result/0?rowFormat=PLAIN_TEXT`;
    try {
      for (let wait = FIRST_PAUSE; next;) {
        const reply: PageReply = await this.send("GET", next);
        const page = pageOf(reply);
        yield page;
        next = reply.nextResultUri;
        if (next && page.changes.length === 0) await pause(wait);
        wait = page.changes.length > 0 ? FIRST_PAUSE : Math.min(wait * 1.5, LONGEST_PAUSE);
      }
    } finally {
      await this.send("DELETE", `${operation}/close`).catch(() => undefined);
    }
  }

  /** The whole result of a statement that has a small one. */
  async rows(statement: string, settings?: Properties): Promise<TextChange["text"][]> {
    const rows: TextChange["text"][] = [];
    for await (const { changes } of this.execute(statement, settings)) rows.push(...changes.map(({ text }) => text));
    return rows;
  }

  async configuration(): Promise<Properties> {
    return (await this.send<{ properties: Properties }>("GET", this.path)).properties;
  }

  async close(): Promise<void> {
    clearInterval(this.heartbeat);
    await this.send("DELETE", this.path).catch(() => undefined);
  }

  /** A page can be asked for twice, so a GET rides out a short break. A statement must not be sent twice. */
  private async send<T>(method: string, path: string, body?: object): Promise<T> {
    for (const pauses = method === "GET" ? [...RETRY_PAUSES] : []; !this.lost;) {
      try {
        return await call<T>(this.url, method, path, body);
      } catch (error) {
        const isForgotten = error instanceof Error && /^Session '.*' does not exist/.test(error.message);
        if (error instanceof FlinkError && !isForgotten) throw error;
        const wait = isForgotten ? undefined : pauses.shift();
        if (wait !== undefined) await pause(wait);
        else
          this.giveUp(
            isForgotten ? "it no longer knows this session" : (networkReason(error) ?? deepestMessage(error)),
          );
      }
    }
    throw this.lost;
  }

  private giveUp(reason: string): void {
    clearInterval(this.heartbeat);
    this.lost = new GatewayLost(
      `Lost the SQL Gateway at ${publicAddress(this.url)}: ${reason}.`,
      "Its tables went with its session. Once it is back, restart the run from the beginning.",
    );
  }
}
