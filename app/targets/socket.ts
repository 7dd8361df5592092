import { parse, stringify } from "devalue";
import type { Call, Reply, ServerKernel, ServerTarget } from "../../engine/kernel/cluster/protocol";
import { holdsBlob } from "../../engine/notebook";
import type { Connection } from "../kernel/target";
import type { Server } from "./server";

export interface ServerConnection extends Connection {
  readonly kernel: ServerKernel;
}

const LOST =
  "The connection to weir serve is lost, and its jobs with it. If it was restarted, open the new address that it printed.";

/** A socket cannot carry a blob, so its bytes go in its place. */
async function withBytes(value: unknown): Promise<unknown> {
  if (value instanceof Blob) return new Uint8Array(await value.arrayBuffer());
  if (!holdsBlob(value)) return value;
  if (Array.isArray(value)) return Promise.all(value.map(withBytes));
  const entries = Object.entries(value as object).map(async ([key, part]) => [key, await withBytes(part)]);
  return Object.fromEntries(await Promise.all(entries));
}

/** A kernel in `weir serve`. Closing the connection stops its jobs. As with a worker that is ended, calls are then left unanswered. */
export function connectToServer(
  { token }: Server,
  target: ServerTarget,
  lost: (reason: string) => void,
): ServerConnection {
  const socket = new WebSocket(`ws://${location.host}/api/${target}?token=${encodeURIComponent(token)}`);
  /** Calls go out in the order in which they were made, however long the blobs of one take to read. */
  let lastSent: Promise<unknown> = new Promise((resolve) => socket.addEventListener("open", resolve));
  const waiting = new Map<number, (reply: Reply) => void>();
  let calls = 0;
  socket.onclose = () => lost(LOST);
  socket.onmessage = ({ data }) => {
    const reply: Reply = parse(data);
    waiting.get(reply.id)?.(reply);
    waiting.delete(reply.id);
  };

  async function call(method: Call["method"], ...args: unknown[]): Promise<unknown> {
    const id = ++calls;
    const sent = lastSent.then(async () =>
      socket.send(stringify(await withBytes({ id, method, args } satisfies Call))),
    );
    lastSent = sent.catch(() => undefined);
    await sent;
    const reply = await new Promise<Reply>((resolve) => waiting.set(id, resolve));
    if ("error" in reply) throw new Error(reply.error);
    return reply.value;
  }

  return {
    // Without `then`, so that it is not taken for a promise.
    kernel: new Proxy({} as ServerKernel, {
      get: (_, method) => (method === "then" ? undefined : call.bind(undefined, method as Call["method"])),
    }),
    close() {
      socket.onclose = null;
      socket.close();
    },
  };
}
