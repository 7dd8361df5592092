import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { type Browser, chromium, type Page } from "@playwright/test";
import { build } from "tsdown";
import { browserOptions } from "../../e2e/support/browser";
import { parseNotebook } from "../../engine/notebook";
import { encodeLink } from "../../engine/notebook/link";
import { BUNDLES, execute, ROOT } from "../engine/weir";

const PROBE = join(BUNDLES, "page");

/** The built page on loopback, and a Chromium to look at it. */
export class Site {
  private constructor(
    private readonly server: ChildProcess,
    readonly browser: Browser,
    readonly url: string,
  ) {}

  static async start(): Promise<Site> {
    await build({
      config: false,
      cwd: ROOT,
      entry: ["bench/page/probe.ts"],
      outDir: PROBE,
      format: "iife",
      platform: "browser",
      deps: { alwaysBundle: ["comlink"], onlyBundle: false },
      dts: false,
      logLevel: "error",
    });
    const browser = await chromium.launch(await browserOptions());
    const server = spawn(process.execPath, ["scripts/serve.mjs"], { cwd: ROOT, env: { ...process.env, PORT: "0" } });
    const [greeting] = await once(server.stdout, "data");
    return new Site(server, browser, String(greeting).trim().replace(/.* /, ""));
  }

  /** A tab with an empty cache, which is closed after use. */
  async inNewTab<T>(use: (page: Page) => Promise<T>): Promise<T> {
    const context = await this.browser.newContext({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
    try {
      context.setDefaultTimeout(120_000);
      await context.addInitScript({ path: join(PROBE, "probe.iife.js") });
      return await use(await context.newPage());
    } finally {
      await context.close();
    }
  }

  async openFlatOut(page: Page, text: string): Promise<void> {
    await page.goto(`${this.url}#/share/${encodeLink({ notebook: parseNotebook(text) }).token}`);
    await this.goFlatOut(page);
  }

  async goFlatOut(page: Page): Promise<void> {
    await page.getByTestId("status").first().waitFor();
    await page.getByRole("combobox", { name: "Speed" }).selectOption("max");
  }

  /** The resident memory of the largest renderer process, which holds a tab's page and its workers. */
  async tabMegabytes(): Promise<number> {
    const session = await this.browser.newBrowserCDPSession();
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    await session.detach();
    const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
    const { stdout } = await execute("ps", ["-o", "rss=", "-p", ids.join()]);
    return Math.max(...stdout.trim().split(/\s+/).map(Number)) / 1024;
  }

  async close(): Promise<void> {
    this.server.kill();
    await this.browser.close();
  }
}

export interface PageOptions {
  readonly repeats: number;
  readonly events: number;
  readonly minutes: number;
  readonly recipes: readonly string[];
}
