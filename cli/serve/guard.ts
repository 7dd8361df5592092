import { randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

export interface Refusal {
  readonly status: 401 | 403;
  readonly message: string;
}

function secret(): string {
  return randomBytes(24).toString("base64url");
}

function same(given: string | null | undefined, expected: string): boolean {
  const [a, b] = [Buffer.from(given ?? ""), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * Decides who is answered. The token opens everything. Browsers send a cookie to every port of a host, so the cookie
 * holds another secret, which opens only the page's own files.
 */
export class Guard {
  readonly token = secret();
  private readonly pass = secret();

  /** For the `Set-Cookie` header. */
  cookie({ socket }: IncomingMessage): string {
    return `weir-${socket.localPort}=${this.pass}; Path=/; HttpOnly; SameSite=Lax`;
  }

  hasToken({ headers }: IncomingMessage, url: URL): boolean {
    return same(url.searchParams.get("token") ?? headers.authorization?.replace(/^Bearer /, ""), this.token);
  }

  refusal(request: IncomingMessage, url: URL, wanted: "page" | "api"): Refusal | undefined {
    const { host = "", origin, cookie = "" } = request.headers;
    const port = request.socket.localPort;
    // Another site can point a name of its own at loopback, but its requests then carry that name.
    if (!["127.0.0.1", "localhost"].some((name) => host === new URL(`http://${name}:${port}`).host))
      return { status: 403, message: "Weir answers only as 127.0.0.1 or localhost." };
    if (origin !== undefined && origin !== `http://${host}`)
      return { status: 403, message: "Weir answers only its own page." };
    const pass = cookie.match(new RegExp(`(?:^|; )weir-${port}=([^;]*)`))?.[1];
    if (this.hasToken(request, url) || (wanted === "page" && same(pass, this.pass))) return undefined;
    return { status: 401, message: "Open the address that `weir serve` printed, with its token." };
  }
}
