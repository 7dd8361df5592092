import { parse, stringify } from "devalue";
import type { Call, Reply, ServerKernel, ServerTarget } from "../../engine/kernel/cluster/protocol";
import type { Connection } from "../kernel/target";
import type { Server } from "./server";

export interface ServerConnection extends Connection {
  readonly kernel: ServerKernel;
}

const LOST =
  "The connection to weir serve is lost, and its jobs with it. If it was restarted, open the new address that it printed.";

/** A kernel in `weir serve`. Closing the connection stops its jobs. As with a worker that is ended, calls are then left unanswered. */
export function connectToServer(
  { token }: Server,
  target: ServerTarget,
  lost: (reason: string) => void,
): ServerConnection {
  const socket = new WebSocket(`ws://${location.host}/api/${target}?token=${encodeURIComponent(token)}`);
  const opened = new Promise((resolve) => socket.addEventListener("open", resolve));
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
    await opened;
    socket.send(stringify({ id, method, args } satisfies Call));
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
