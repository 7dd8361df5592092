import { existsSync } from "node:fs";
import { defineConfig } from "@playwright/test";
import { browserOptions } from "./e2e/support/browser";

if (!existsSync(new URL("out/index.html", import.meta.url)))
  throw new Error("Build the page first: npm run build:page");

export default defineConfig({
  testDir: "e2e",
  testIgnore: "**/*.real.spec.ts",
  fullyParallel: true,
  workers: 2,
  retries: process.env.CI ? 1 : 0,
  // Tests wait for conditions, never for a time, so generous limits cost nothing and keep a busy machine from failing.
  timeout: 180_000,
  expect: { timeout: 45_000 },
  reporter: "list",
  use: {
    baseURL: process.env.WEIR_URL,
    viewport: { width: 1440, height: 900 },
    // Each test has a fresh profile, and would fetch the whole offline copy again.
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
    screenshot: "only-on-failure",
    launchOptions: await browserOptions(),
  },
  webServer: {
    command: "node scripts/serve.mjs",
    // Under a sub-path, since that is the harder case.
    env: { PORT: "0", BASE_PATH: "/some/where" },
    wait: { stdout: /Weir is at (?<weir_url>\S+)/ },
  },
});
