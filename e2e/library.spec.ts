import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { build } from "esbuild";

const PROGRAM = `
  import { createSession } from "weir-sql";
  const session = await createSession({ files: { "bids.csv": "a,2\\nb,3\\na,4\\n" } });
  const table = (name, format) =>
    \`CREATE TABLE \${name} (item STRING, price INT) WITH ('connector' = 'filesystem', 'path' = '\${name}.\${format}', 'format' = '\${format}')\`;
  await session.executeSql(table("bids", "csv"));
  await session.executeSql(table("copy", "avro"));
  await (await session.executeSql("INSERT INTO copy SELECT * FROM bids")).rows();
  const totals = await session.executeSql("SELECT item, SUM(price) AS total FROM copy GROUP BY item");
  document.body.textContent = JSON.stringify(await totals.rows());`;

test("the built library runs in a browser bundle, with the parts that it loads on first use", async ({ page }) => {
  const { outputFiles } = await build({
    stdin: { contents: PROGRAM, resolveDir: join(import.meta.dirname, "..") },
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "browser",
    outdir: "/bundle",
    write: false,
  });
  await page.route("**/bundle/*", (route) => {
    const file = outputFiles.find(({ path }) => route.request().url().endsWith(path));
    return file
      ? route.fulfill({ contentType: "text/javascript", body: file.text })
      : route.fulfill({ contentType: "text/html", body: '<script type="module" src="stdin.js"></script>' });
  });
  await page.goto("/bundle/index.html");
  await expect(page.locator("body")).toHaveText('[{"item":"a","total":6},{"item":"b","total":3}]');
});
