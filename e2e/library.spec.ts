import { basename, join } from "node:path";
import { expect, test } from "@playwright/test";
import { build } from "esbuild";

const ROOT = join(import.meta.dirname, "..");
const PROGRAM = `
  import { createSession } from "weir-sql";
  const session = await createSession({ files: { "bids.csv": "a,2\\nb,3\\na,4\\n" } });
  const table = (name, format) =>
    \`CREATE TABLE \${name} (item STRING, price INT) WITH ('connector' = 'filesystem', 'path' = '\${name}.\${format}', 'format' = '\${format}')\`;
  await session.executeSql(table("bids", "csv"));
  await session.executeSql(table("copy", "avro"));
  await (await session.executeSql("INSERT INTO copy SELECT * FROM bids")).rows();
  await session.executeSql(\`CREATE TABLE totals (item STRING PRIMARY KEY NOT ENFORCED, total INT)
    WITH ('connector' = 'jdbc', 'url' = 'jdbc:postgresql://db/shop', 'table-name' = 'totals')\`);
  await (await session.executeSql("INSERT INTO totals SELECT item, SUM(price) FROM copy GROUP BY item")).rows();
  const totals = await session.executeSql("SELECT * FROM totals");
  document.body.textContent = JSON.stringify(await totals.rows());`;

test("the built library runs in a browser bundle, with the parts that it loads on first use", async ({ page }) => {
  const { outputFiles } = await build({
    stdin: { contents: PROGRAM, resolveDir: ROOT },
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "browser",
    outdir: "/bundle",
    write: false,
    logLevel: "error",
  });
  await page.route("**/bundle/*", (route) => {
    const file = outputFiles.find(({ path }) => route.request().url().endsWith(path));
    return file
      ? route.fulfill({ contentType: "text/javascript", body: file.text })
      : route.fulfill({ contentType: "text/html", body: '<script type="module" src="stdin.js"></script>' });
  });
  // esbuild leaves the files that code names by URL for the site to serve.
  await page.route("**/bundle/*.{wasm,data}", (route) =>
    route.fulfill({ path: join(ROOT, "dist", "browser", basename(route.request().url())) }),
  );
  await page.goto("/bundle/index.html");
  await expect(page.locator("body")).toHaveText('[{"item":"a","total":6},{"item":"b","total":3}]', {
    timeout: 150_000,
  });
});
