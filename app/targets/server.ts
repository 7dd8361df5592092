// Finds out whether `weir serve` is behind the page. On a static host there is no token, and nothing is asked.
import { create } from "zustand";
import type { ServerInfo } from "../../engine/kernel/cluster/protocol";

export interface Server extends ServerInfo {
  readonly token: string;
}

export const useServer = create<{ readonly server?: Server }>(() => ({}));

const TOKEN_KEY = "weir server token";

/** It is kept for other tabs of this origin, since links to notebooks leave it out. */
function knownToken(): string | null {
  const given = new URLSearchParams(location.search).get("token");
  try {
    if (given !== null) localStorage.setItem(TOKEN_KEY, given);
    return localStorage.getItem(TOKEN_KEY);
  } catch {
    return given;
  }
}

export async function findServer(): Promise<void> {
  const token = location.protocol === "http:" ? knownToken() : null;
  if (token === null) return;
  const info: ServerInfo | undefined = await fetch("api/info", { headers: { authorization: `Bearer ${token}` } })
    .then((response) => (response.ok ? response.json() : undefined))
    .catch(() => undefined);
  useServer.setState({ server: info && { ...info, token } });
}
