import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type LaunchOptions } from "@playwright/test";

/** Finds a Chromium without needing root: the one on the PATH, else a packaged one on Linux, else Playwright's own. */
export async function browserOptions(): Promise<LaunchOptions> {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  if (onPath) return { executablePath: onPath };
  if (process.platform === "linux" && process.arch === "x64") {
    const { default: packaged } = await import("@sparticuz/chromium");
    return { executablePath: await packaged.executablePath() };
  }
  if (!existsSync(chromium.executablePath()))
    spawnSync("npx playwright install chromium", { shell: true, stdio: "inherit" });
  return {};
}
