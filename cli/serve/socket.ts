import { parse, stringify } from "devalue";
import type { WebSocket } from "ws";
import type { Call, Reply, ServerKernel } from "../../engine/kernel/cluster/protocol";
import { servedKernel, type Place } from "./served-kernel";

/** A page that has vanished without a word, as when its laptop's lid is shut, is noticed within twice this. */
const PING_INTERVAL = 60_000;
const UNSUPPORTED_DATA = 1003;

function callIn(message: string, kernel: ServerKernel): Call | undefined {
  try {
    const call: Call = parse(message);
    return Object.hasOwn(kernel, call.method) && Array.isArray(call.args) ? call : undefined;
  } catch {
    return undefined;
  }
}

async function answer({ id, method, args }: Call, kernel: ServerKernel): Promise<string> {
  try {
    const value: unknown = await Reflect.apply(kernel[method], kernel, args);
    // The clone gives the page what it would get from a worker: plain data.
    return stringify({ id, value: structuredClone(value) } satisfies Reply);
  } catch (error) {
    return stringify({ id, error: error instanceof Error ? error.message : String(error) } satisfies Reply);
  }
}

/** Gives a page a kernel of its own. Resolves once the socket has closed and every job of that kernel has stopped. */
export async function serveKernel(socket: WebSocket, place: Place): Promise<void> {
  const { kernel, close } = servedKernel(place);
  let isAlive = true;
  const pings = setInterval(() => {
    if (!isAlive) return socket.terminate();
    isAlive = false;
    socket.ping();
  }, PING_INTERVAL);
  socket.on("pong", () => (isAlive = true));
  socket.on("error", () => socket.terminate());
  socket.on("message", async (data) => {
    const call = callIn(String(data), kernel);
    if (call) socket.send(await answer(call, kernel));
    else socket.close(UNSUPPORTED_DATA, "That is no call of a kernel.");
  });
  await new Promise((resolve) => socket.once("close", resolve));
  clearInterval(pings);
  await close();
}
