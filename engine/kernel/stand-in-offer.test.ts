import { expect, test } from "vitest";
import type { Kernel } from "./protocol";
import { cellRun, pausedKernel, sqlCell, START, tableOf } from "./test-support";

const CLICKS = `-- Pasted
CREATE TABLE clicks (page STRING, loud AS UPPER(page), n INT) WITH (
  'connector' = 'kafka', 'topic' = 'clicks', 'properties.bootstrap.servers' = 'b:9092',
  'scan.startup.mode' = 'earliest-offset',
  'format' = 'json' -- for now
);`;

async function offerOf(kernel: Kernel) {
  await kernel.seek({ time: START + 1000 });
  const nodeId = (await cellRun(kernel, "q")).results[0].diagnoses[0]?.nodeId ?? 0;
  return kernel.standInOffer({ resultId: "q/0", nodeId });
}

test("an empty topic offers the place for a stand-in, in the cell that defines its table", async () => {
  const kernel = await pausedKernel(sqlCell("ddl", CLICKS), sqlCell("q", "SELECT loud, n FROM clicks"));
  const offer = await offerOf(kernel);
  expect(offer).toMatchObject({
    table: "clicks",
    cellId: "ddl",
    columns: [{ name: "page" }, { name: "n", type: "INT" }],
  });
  const text = `${offer?.before}${offer?.separator}'weir.stand-in.rows' = 'home,1'${offer?.after}`;
  expect(text).toContain("'json',\n  'weir.stand-in.rows' = 'home,1' -- for now");
  await kernel.revise([sqlCell("ddl", text)]);
  expect(await offerOf(kernel)).toBeUndefined();
  expect(await tableOf(kernel, "q/0")).toEqual([["HOME", "1"]]);
});

test.each([
  ["a topic that has records", `${CLICKS} INSERT INTO clicks VALUES ('home', 1)`],
  ["a generator", "CREATE TABLE clicks (n INT) WITH ('connector' = 'datagen', 'number-of-rows' = '0')"],
])("%s offers none", async (_, ddl) => {
  expect(await offerOf(await pausedKernel(sqlCell("ddl", ddl), sqlCell("q", "SELECT * FROM clicks")))).toBeUndefined();
});
