import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "../test-support";
import { BOUNDED, kafka, ROOT, unique } from "./test-support";

test("installed elsewhere from npm pack, weir run and weir serve work without the page's build tools", async () => {
  const options = { ...BOUNDED, "properties.compression.type": "zstd" };
  const script = `CREATE TABLE t (n INT) ${kafka(unique("packed"), options)}; INSERT INTO t VALUES (42); SELECT n FROM t;`;
  const folder = folderWith({ "package.json": "{}", "job.sql": script });
  const run = async (command: string, ...args: string[]) =>
    (await promisify(execFile)(command, args, { cwd: folder })).stdout;
  const tarball = (await run("npm", "pack", "--silent", ROOT)).trim();
  await run("npm", "install", "--prefer-offline", "--no-audit", "--no-fund", `./${tarball}`);
  for (const tool of ["next", "react", "monaco-editor"])
    expect(existsSync(join(folder, "node_modules", tool))).toBe(false);

  const weir = join(folder, "node_modules", ".bin", "weir");
  expect(await run(weir, "run", "--final", "-o", "csv", "job.sql")).toBe("n\n42\n");
  const server = spawn(weir, ["serve", "--port", "0"], { cwd: folder });
  onTestFinished(() => void server.kill());
  const [url] = /http\S+/.exec(String((await once(server.stdout, "data"))[0])) ?? [];
  expect(await (await fetch(url)).text()).toContain("Weir");
  expect((await fetch(url.replace("/?", "/workers/kernel.js?"))).status).toBe(200);
});
