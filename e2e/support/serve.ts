import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { chooseFromMenu, expect, test as base, tokenOf } from "./page";

export interface Served {
  /** With the token. */
  readonly url: string;
  readonly folder: string;
  stop(): Promise<unknown>;
}

/** Runs the built `weir serve` on an empty folder. */
export const test = base.extend<{ served: Served; serveFlags: string[] }>({
  serveFlags: [[], { option: true }],
  served: async ({ serveFlags }, use) => {
    const folder = mkdtempSync(join(tmpdir(), "weir"));
    const weir = join(import.meta.dirname, "..", "..", "dist", "cli", "weir.js");
    const child = spawn(process.execPath, [weir, "serve", folder, "--port", "0", ...serveFlags], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    const ended = once(child, "exit");
    const stop = () => (child.kill("SIGINT"), ended);
    const [greeting] = await once(child.stdout, "data");
    await use({ url: /http\S+/.exec(String(greeting))?.[0] ?? "", folder, stop });
    await stop();
    rmSync(folder, { recursive: true, force: true });
  },
});

export async function openServed(page: Page, { url }: Served, text: string): Promise<void> {
  await Promise.all([page.waitForResponse(/api\/info/), page.goto(`${url}#/share/${tokenOf(text)}`)]);
}

export async function switchTo(page: Page, target: string): Promise<void> {
  await chooseFromMenu(page.getByRole("button", { name: /^Runs on/ }), target);
  await expect(page.getByRole("button", { name: `Runs on: ${target}` })).toBeVisible();
}

export function press(page: Page, name: string): Promise<void> {
  return page.getByRole("button", { name, exact: true }).first().click();
}
