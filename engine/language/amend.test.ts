import { expect, test } from "vitest";
import { applyEdits } from "../sql/error";
import { documentOf, freshService } from "./test-support";

const DATAGEN = "WITH ('connector' = 'datagen');";
const KAFKA =
  "WITH ('connector' = 'kafka', 'topic' = 'r', 'properties.bootstrap.servers' = 'b:1', 'format' = 'json', 'scan.startup.mode' = 'earliest-offset');";
const WINDOW = "SELECT * FROM TUMBLE(TABLE t, DESCRIPTOR(`time`), INTERVAL '1' MINUTE);";
const ORDERS = `CREATE TABLE o (code STRING, ts TIMESTAMP(3), WATERMARK FOR ts AS ts) ${DATAGEN}`;
const JOIN = "SELECT o.code FROM o JOIN r FOR SYSTEM_TIME AS OF o.ts ON o.code = r.currency;";

/** Takes each fix that is offered, and gives their titles, the cells after them, and the problems that are left. */
async function mended(...texts: string[]) {
  const titles = [];
  for (;;) {
    const found = await freshService().diagnose(documentOf(...texts));
    const left = found.get(String(texts.length - 1));
    const fix = left[0]?.cellFix ?? (left[0]?.fix && { ...left[0].fix, cellId: texts.length - 1 });
    if (!fix) return { titles, texts, left };
    titles.push(fix.title);
    texts[fix.cellId] = applyEdits(texts[fix.cellId], fix.edits);
  }
}

test("a watermark is added in the table's own cell and layout, with the precision that it needs", async () => {
  const { texts, left } = await mended(
    `-- é\nCREATE TABLE t (\n  \`time\` TIMESTAMP NOT NULL,\n  n INT\n) ${DATAGEN}`,
    WINDOW,
  );
  expect(texts[0]).toBe(
    `-- é\nCREATE TABLE t (\n  \`time\` TIMESTAMP(3) NOT NULL,\n  n INT,\n  WATERMARK FOR \`time\` AS \`time\` - INTERVAL '5' SECOND\n) ${DATAGEN}`,
  );
  expect(left).toEqual([]);
});

test.each([
  ["in the same cell", [`CREATE TABLE t (\`time\` TIMESTAMP_LTZ(3)) ${DATAGEN} ${WINDOW}`]],
  ["for a computed column", [`CREATE TABLE t (ms BIGINT, \`time\` AS TO_TIMESTAMP_LTZ(ms, 3)) ${DATAGEN}`, WINDOW]],
  [
    "through a view that renames the column",
    [`CREATE TABLE base (ts TIMESTAMP(3)) ${DATAGEN}`, "CREATE VIEW t AS SELECT ts AS `time` FROM base;", WINDOW],
  ],
])("a watermark is added %s", async (_, cells) => {
  expect(await mended(...cells)).toMatchObject({ titles: [expect.stringContaining("Add a WATERMARK")], left: [] });
});

test("the versioned side of a temporal join gets its key, then its watermark", async () => {
  const { titles, left } = await mended(
    ORDERS,
    `CREATE TABLE r (currency STRING, since TIMESTAMP(3)) ${DATAGEN}`,
    JOIN,
  );
  expect([titles, left]).toEqual([["Add PRIMARY KEY (currency) to r", "Add a WATERMARK to r"], []]);
});

test.each([
  [
    "two definitions",
    [`CREATE TABLE t (n INT) ${DATAGEN} DROP TABLE t; CREATE TABLE t (\`time\` TIMESTAMP(3)) ${DATAGEN}`, WINDOW],
  ],
  [
    "a copy without columns",
    [`CREATE TABLE base (\`time\` TIMESTAMP(3)) ${DATAGEN} CREATE TABLE t LIKE base;`, WINDOW],
  ],
  [
    "two timestamps to choose from",
    [
      ORDERS,
      `CREATE TABLE r (currency STRING PRIMARY KEY NOT ENFORCED, a TIMESTAMP(3), b TIMESTAMP(3)) ${DATAGEN}`,
      JOIN,
    ],
  ],
  [
    "a topic of inserts",
    [ORDERS, `CREATE TABLE r (currency STRING, ts TIMESTAMP(3), WATERMARK FOR ts AS ts) ${KAFKA}`, JOIN],
  ],
])("with %s there is only a hint", async (_, cells) => {
  expect(await mended(...cells)).toMatchObject({
    titles: [],
    left: [{ hint: expect.stringMatching(/WATERMARK|PRIMARY KEY/) }],
  });
});
