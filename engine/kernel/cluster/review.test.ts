import { expect, test } from "vitest";
import { applyEdits } from "../../sql/error";
import { splitStatements } from "../../sql/split";
import { offsetBefore, optionLists, removalsFrom } from "./option-lists";
import { isWeirOnly } from "./portable";
import { reviewForCluster } from "./review";

test.each([
  ["WITH ('weir.a' = '1', 'b' = '2', 'weir.c' = '3', 'weir.d' = '4')", "WITH ('b' = '2')"],
  ["WITH ('a' = 'it''s', -- why\n'weir.b' = ',', 'c' = '3')", "WITH ('a' = 'it''s', -- why\n'c' = '3')"],
  ["t /*+ OPTIONS('weir.a' = '1') */ x", "t  x"],
  ["t /*+ OPTIONS('weir.a' = '1', 'b' = '2') */", "t /*+ OPTIONS('b' = '2') */"],
  ["t /*+ OTHER(x), OPTIONS('weir.a' = '1') */", "t /*+ OTHER(x) */"],
  ["WHERE ('weir.a' = '1')", "WHERE ('weir.a' = '1')"],
])("Weir's own options are taken out of %s", (sql, stripped) => {
  expect(
    applyEdits(
      sql,
      optionLists(sql).flatMap((list) => removalsFrom(list, isWeirOnly)),
    ),
  ).toBe(stripped);
});

test("a place in edited text leads back to the text as it was written", () => {
  const edits = [
    { span: { start: 1, end: 2 }, text: "long" },
    { span: { start: 3, end: 6 }, text: "" },
  ];
  expect([0, 3, 5, 6].map((offset) => offsetBefore(edits, offset))).toEqual([0, 1, 2, 6]);
});

test("a review names what only the tab has, the jars and the variables, and writes the script without the rest", async () => {
  const sql = `
    CREATE TABLE \`local\nDROP TABLE x;\` (n INT) WITH ('connector' = 'filesystem', 'path' = './data', 'format' = 'csv', 'weir.csv.header' = 'true');
    CREATE TABLE sink (n INT) WITH ('connector' = 'kafka', 'topic' = 't', 'properties.bootstrap.servers' = '\${BROKERS}', 'format' = 'avro');
    INSERT INTO sink VALUES (twice(1));
    CALL only_flink_knows()`;
  const review = await reviewForCluster(
    [
      { id: "f", kind: "file", name: "data/a.csv", content: "" },
      {
        id: "j",
        kind: "javascript",
        text: 'export const twice = { args: { n: "INT" }, returns: "INT", evaluate: (n) => 2 * n };',
      },
      { id: "s", kind: "sql", text: sql },
    ],
    "Europe/Oslo",
  );
  expect(review).toMatchObject({
    tabOnly: [{ reason: "reads ./data, which only the notebook has", bounded: true }],
    outside: [{ name: "sink", connector: "kafka", address: "${BROKERS}" }],
    jars: [{ neededFor: "the kafka connector" }, { neededFor: "the avro format" }],
    remarks: [expect.stringContaining("'weir.csv.header'"), "twice is a JavaScript function, which Flink cannot run."],
    variables: ["BROKERS"],
  });
  expect(splitStatements(review.script)).toEqual([
    "SET 'sql-client.execution.result-mode' = 'tableau'",
    "SET 'table.local-time-zone' = 'Europe/Oslo'",
    ...splitStatements(sql.replace(", 'weir.csv.header' = 'true'", "")),
  ]);
});
