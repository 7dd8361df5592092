import { expect, onTestFinished, test } from "vitest";
import { servedKernel } from "../serve/served-kernel";
import { folderWith } from "../test-support";
import { BOUNDED, cdc, jdbc, kafka, postgres, unique } from "./test-support";

test("on this machine, an insert from Postgres ends before the next cell reads, and Stop drops the slot", async () => {
  const table = unique("t");
  await postgres(`CREATE TABLE ${table} (n int PRIMARY KEY); INSERT INTO ${table} SELECT generate_series(1, 5000)`);
  const { kernel, close } = servedKernel({ folder: folderWith() });
  onTestFinished(close);
  const texts = [
    `CREATE TABLE scanned (n INT) ${jdbc(table)}; CREATE TABLE copied (n INT) ${kafka(table, BOUNDED)};
    INSERT INTO copied SELECT n FROM scanned;`,
    "SELECT n FROM copied;",
    `CREATE TABLE followed (n INT) ${cdc(table)}; SELECT n FROM followed;`,
  ];
  await kernel.act({ kind: "run", cells: texts.map((text, i) => ({ id: `c${i}`, kind: "sql", text })) });
  const states = async () =>
    (await kernel.frame({})).cells.map(({ status, results }) => `${status} ${results[0]?.rows}`);
  await expect.poll(states).toEqual(["finished 5000", "finished 5000", "running 5000"]);
  await kernel.act({ kind: "stop" });
  await expect.poll(() => postgres("SELECT slot_name FROM pg_replication_slots")).toEqual([]);
});
