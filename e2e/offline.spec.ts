import { spawn } from "node:child_process";
import { once } from "node:events";
import { cell, expect, expectRows, run, test } from "./support/page";

test.use({ serviceWorkers: "allow" });

test("the same build works from a host's root, and goes on working when the host is gone", async ({ page }) => {
  const server = spawn(process.execPath, ["scripts/serve.mjs"], { env: { ...process.env, PORT: "0", BASE_PATH: "" } });
  try {
    const [greeting] = await once(server.stdout, "data");
    await page.goto(String(greeting).replace(/.* /, "").trim());
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => undefined));
  } finally {
    server.kill();
  }
  await once(server, "exit");

  await page.reload();
  await expect(cell(page, "revenue").locator(".recharts-line-curve").first()).toBeVisible();
  await run(cell(page, "totals"), "SELECT 'offline'");
  await expectRows(cell(page, "totals"), [["offline"]]);
  await page.getByRole("navigation").getByRole("link", { name: "Cookbook" }).click();
  await expect(page.getByRole("heading", { name: "Start here" })).toBeVisible();
});
