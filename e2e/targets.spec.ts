import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cell, chooseFromMenu, command, downloaded, expect, expectRows, notebook, open, sqlCell } from "./support/page";
import { openServed, press, switchTo, test } from "./support/serve";

const table = (name: string, path: string) =>
  `CREATE TABLE ${name} (n INT) WITH ('connector' = 'filesystem', 'path' = '${path}', 'format' = 'csv');`;

test("with no server, the page says how to get one, and exports for Flink", async ({ page }) => {
  const orders = `CREATE TABLE orders (n INT) WITH ('connector' = 'kafka', 'topic' = 'orders', 'weir.topic.partitions' = '2',
  'properties.bootstrap.servers' = '\${BROKERS}', 'format' = 'avro');`;
  await open(page, notebook(sqlCell("a", orders)));
  await chooseFromMenu(page.getByRole("button", { name: "Runs on: This tab" }), "Flink cluster");
  await expect(page.getByRole("dialog")).toContainText("weir serve --flink");
  await press(page, "Close");
  await command(page, "Export for Flink");
  await expect(page.getByRole("listitem").filter({ hasText: "flink-sql-avro" })).toContainText("for the avro format");
  const script = await downloaded(page, () => press(page, "Download the script"));
  expect(script).toContain("'topic' = 'orders', 'properties.bootstrap.servers' = '${BROKERS}'");
});

test("a notebook from a link runs on this machine only once the user agrees, and only inside the folder", async ({
  page,
  served,
}) => {
  writeFileSync(join(served.folder, "in.csv"), "1\n2\n");
  const copy = `${table("source", "in.csv")} ${table("target", "copied")} INSERT INTO target SELECT n * 10 FROM source;`;
  const outside = `${table("outside", "../elsewhere.csv")} SELECT * FROM outside;`;
  await openServed(
    page,
    served,
    notebook(sqlCell("a", copy), sqlCell("b", "SELECT * FROM target;"), sqlCell("c", outside)),
  );
  await switchTo(page, "This machine");
  await press(page, "Run all");
  await expect(page.getByRole("dialog")).toContainText("filesystem at in.csv");
  await press(page, "Do not run");
  await press(page, "Run all");
  await expect(page.getByRole("dialog")).toBeVisible();
  expect(existsSync(join(served.folder, "copied"))).toBe(false);

  await press(page, "Run on this machine");
  await expectRows(cell(page, "b"), [["10"], ["20"]]);
  expect(existsSync(join(served.folder, "copied"))).toBe(true);
  await expect(cell(page, "c").getByRole("alert")).toContainText("outside the folder");

  await served.stop();
  await expect(page.getByRole("alert").filter({ hasText: "The connection to weir serve is lost" })).toBeVisible();
});
