import { once } from "node:events";
import { createServer, STATUS_CODES, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { Duplex } from "node:stream";
import sirv from "sirv";
import { WebSocketServer } from "ws";
import type { ServerInfo } from "../../engine/kernel/cluster/protocol";
import { publicAddress } from "../secrets";
import { Guard } from "./guard";
import { serveKernel } from "./socket";

const HEADERS = new Map([
  ["x-content-type-options", "nosniff"],
  ["x-frame-options", "SAMEORIGIN"],
  ["referrer-policy", "same-origin"],
  ["cross-origin-resource-policy", "same-origin"],
  ["cache-control", "no-cache"],
]);
const LARGEST_MESSAGE = 400 * 1024 * 1024;

export interface ServerOptions {
  /** The built page. */
  readonly page: string;
  readonly folder: string;
  readonly flink?: string;
  readonly port: number;
}

export interface Server {
  /** With the token. */
  readonly url: string;
  /** Resolves once every job has stopped. */
  close(): Promise<void>;
}

function urlOf({ url = "" }: IncomingMessage): URL {
  return new URL(`http://weir${url.startsWith("/") ? url : "/"}`);
}

export async function startServer({ page, folder, flink, port }: ServerOptions): Promise<Server> {
  const guard = new Guard();
  const files = sirv(page, { etag: true });
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE });
  const kernels = new Set<Promise<void>>();
  const info: ServerInfo = { folder, flink: flink && publicAddress(flink) };

  function onRequest(request: IncomingMessage, response: ServerResponse): void {
    const url = urlOf(request);
    const say = (status: number, text: string, type = "text/plain; charset=utf-8"): void =>
      void response.writeHead(status, { "content-type": type }).end(text);
    for (const [name, value] of HEADERS) response.setHeader(name, value);
    const refusal = guard.refusal(request, url, url.pathname.startsWith("/api/") ? "api" : "page");
    if (refusal) return say(refusal.status, refusal.message);
    if (request.method !== "GET" && request.method !== "HEAD") return say(405, "Only GET is answered.");
    if (guard.hasToken(request, url)) response.setHeader("set-cookie", guard.cookie(request));
    if (url.pathname === "/api/info") return say(200, JSON.stringify(info), "application/json");
    files(request, response, () => say(404, "Not found."));
  }

  function onUpgrade(request: IncomingMessage, connection: Duplex, head: Buffer): void {
    const url = urlOf(request);
    const isForFlink = url.pathname === "/api/flink" && flink !== undefined;
    const status =
      guard.refusal(request, url, "api")?.status ?? (isForFlink || url.pathname === "/api/machine" ? 101 : 404);
    connection.on("error", () => connection.destroy());
    if (status !== 101)
      return void connection.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`);
    sockets.handleUpgrade(request, connection, head, (socket) => {
      const served = serveKernel(socket, { folder, flink: isForFlink ? flink : undefined })
        .catch((error: unknown) => console.error(error))
        .finally(() => kernels.delete(served));
      kernels.add(served);
    });
  }

  const server = createServer(onRequest).on("upgrade", onUpgrade);
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${guard.token}`,
    async close() {
      server.close().closeAllConnections();
      for (const socket of sockets.clients) socket.terminate();
      await Promise.all(kernels);
    },
  };
}
