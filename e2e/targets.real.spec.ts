import { randomUUID } from "node:crypto";
import { cell, commentedCell, expect, notebook, rowsOf, sqlCell } from "./support/page";
import { openServed, press, switchTo, test } from "./support/serve";

test.use({ serveFlags: ["--flink", "http://127.0.0.1:8083"] });

async function cluster(path: string) {
  return (await fetch(`http://127.0.0.1:8081/jobs/${path}`)).json();
}

async function jobsNamed(name: string): Promise<{ jid: string; state: string }[]> {
  return (await cluster("overview")).jobs.filter((job) => job.name === name);
}

test("one notebook gives the same table in the tab, on this machine and on Flink at parallelism 2", async ({
  page,
  served,
}) => {
  const name = `targets_${randomUUID()}`;
  const tables = `SET 'parallelism.default' = '2'; SET 'pipeline.name' = '${name}';
CREATE TABLE orders (id INT, customer STRING, price DECIMAL(10, 2)) WITH ('connector' = 'filesystem', 'path' = 'orders.csv', 'format' = 'csv');
CREATE TABLE latest (id INT PRIMARY KEY NOT ENFORCED, customer STRING, price DECIMAL(10, 2)) WITH (
  'connector' = 'upsert-kafka', 'topic' = '${name}', 'properties.bootstrap.servers' = '127.0.0.1:${process.env.WEIR_KAFKA_PORT}',
  'key.format' = 'json', 'value.format' = 'json', 'scan.bounded.mode' = 'latest-offset');
INSERT INTO latest SELECT * FROM orders;`;
  const text = notebook(
    commentedCell("file", "f", "1,ada,2.50\n2,bo,4.00\n3,ada,1.25\n4,cy,9.99", { name: "orders.csv" }),
    sqlCell("tables", tables, { collapsed: true }),
    sqlCell("totals", "SELECT customer, COUNT(*) AS n, SUM(price) AS total FROM latest GROUP BY customer;"),
  );
  const totals = cell(page, "totals");
  const expectTotals = async () => {
    await expect(totals.getByTestId("status")).toContainText("Finished");
    await expect
      .poll(async () => (await rowsOf(totals)).sort())
      .toEqual([
        ["ada", "2", "3.75"],
        ["bo", "1", "4.00"],
        ["cy", "1", "9.99"],
      ]);
  };
  await openServed(page, served, text);
  await expectTotals();

  await switchTo(page, "Flink cluster");
  await press(page, "Run all");
  await press(page, "Run on the cluster");
  await expect(page.getByRole("dialog")).toContainText("orders reads orders.csv");
  await press(page, "Feed and run");
  await expectTotals();
  const jobs = await jobsNamed(name);
  expect(jobs).toHaveLength(2);
  for (const { jid } of jobs) expect((await cluster(jid)).vertices.map((vertex) => vertex.parallelism)).toContain(2);

  await switchTo(page, "This machine");
  await press(page, "Run all");
  await press(page, "Run on this machine");
  await expectTotals();

  await press(page, "Compare with Flink");
  await press(page, "Run on Flink");
  await expect(page.getByRole("dialog")).toContainText("Flink gives the same table: 3 rows.");
});

test("on the cluster a cell can be run again, and neither Stop nor closing the page leaves a job", async ({
  page,
  served,
}) => {
  const name = `stop_${randomUUID()}`;
  const sql = `SET 'pipeline.name' = '${name}';
CREATE TABLE ticks (n INT) WITH ('connector' = 'datagen', 'rows-per-second' = '5');
SELECT COUNT(*) AS seen FROM ticks;`;
  const states = async () => (await jobsNamed(name)).map(({ state }) => state).sort();
  await openServed(page, served, notebook(sqlCell("a", sql)));
  await switchTo(page, "Flink cluster");
  await press(page, "Run all");
  await press(page, "Run on the cluster");
  await expect.poll(() => rowsOf(cell(page, "a"))).toHaveLength(1);
  await press(page, "Stop all");
  await expect.poll(states).toEqual(["CANCELED"]);
  await press(page, "Run all");
  await expect.poll(states).toEqual(["CANCELED", "RUNNING"]);
  await page.close();
  await expect.poll(states).toEqual(["CANCELED", "CANCELED"]);
});
