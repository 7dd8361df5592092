// Builds the page into out/. With --workers, only renews the workers of an existing build; with --dev, serves the sources.
import { spawnSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { addSecurityPolicy, addServiceWorker } from "./finish.mjs";
import { bundleWorkers } from "./workers.mjs";

function next(command) {
  const program = createRequire(import.meta.url).resolve("next/dist/bin/next");
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };
  const { status } = spawnSync(process.execPath, [program, ...command], { env, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

await bundleWorkers("public/workers");
if (process.argv.includes("--dev")) {
  next(["dev", "--hostname", "127.0.0.1"]);
} else {
  if (process.argv.includes("--workers")) {
    rmSync("out/workers", { recursive: true, force: true });
    cpSync("public/workers", "out/workers", { recursive: true });
  } else {
    next(["build"]);
    addSecurityPolicy("out/index.html");
  }
  addServiceWorker("out");
}
