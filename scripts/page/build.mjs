// Builds the page into out/. With --workers, only renews the workers of an existing build; with --dev, serves the sources.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { addSecurityPolicy, addServiceWorker } from "./finish.mjs";
import { bundleWorkers } from "./workers.mjs";

function next(command) {
  const program = createRequire(import.meta.url).resolve("next/dist/bin/next");
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };
  const { status } = spawnSync(process.execPath, [program, ...command], { env, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

if (process.argv.includes("--dev")) {
  await bundleWorkers("public/workers");
  next(["dev", "--hostname", "127.0.0.1"]);
} else {
  if (!process.argv.includes("--workers")) {
    next(["build"]);
    addSecurityPolicy("out/index.html");
  }
  await bundleWorkers("out/workers");
  addServiceWorker("out");
}
