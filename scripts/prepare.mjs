// node scripts/prepare.mjs [page] [package]: installs the dependencies and makes the named builds, unless they are fresh.
// It needs nothing but Node, since it is the first thing that runs in a new clone.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const STAMPS = join("node_modules", ".cache", "weir");
const SHARED = ["package.json", "package-lock.json", "tsconfig.json", "engine"];
const STEPS = {
  install: {
    doing: "Installing dependencies",
    command: "npm ci --include=dev --ignore-scripts",
    inputs: ["package-lock.json"],
    output: join("node_modules", ".package-lock.json"),
  },
  page: {
    doing: "Building the page",
    command: "npm run build:page",
    inputs: [...SHARED, "app", "workers", "cookbook", "public", "scripts", "next.config.mjs"],
    output: join("out", "index.html"),
  },
  package: {
    doing: "Building the library and the command",
    command: "npm run build:package",
    inputs: [...SHARED, "cli", "tsdown.config.ts"],
    output: join("dist", "index.js"),
  },
};

function filesUnder(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return /\.test\.tsx?$/.test(path) ? [] : [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

function fingerprint(inputs) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  return hash.digest("hex");
}

function ensure(name) {
  const { doing, command, inputs, output } = STEPS[name];
  const stamp = join(STAMPS, name);
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint(inputs)) return;
  // Inside `npm install` or `npm pack`, npm has just seen to the dependencies itself.
  const installed =
    name === "install" && process.env.npm_lifecycle_event === "prepare" && existsSync(join("node_modules", "next"));
  if (!installed) {
    // Standard output is left to the caller: `npm pack` prints the name of its file there.
    console.error(`${doing}...`);
    const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1", npm_config_global: "false" };
    const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2], env });
    if (status !== 0) process.exit(status ?? 1);
  }
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, fingerprint(inputs));
}

process.chdir(dirname(import.meta.dirname));
for (const name of ["install", ...process.argv.slice(2)]) ensure(name);
