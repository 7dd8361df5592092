import { expect, test } from "vitest";
import { fileTable, TestSession } from "../../connectors/test-support";

function select(content: string, columns: string, options: Record<string, string> = {}, list = "*") {
  return new TestSession({ files: { "t.json": content } }).run(
    `${fileTable("t", columns, "t.json", "json", options)} SELECT ${list} FROM t`,
  );
}

test("a timestamp is cut to its declared precision, where Flink keeps hidden digits", async () => {
  const rows = await select(
    '{"ts":"2024-01-01 10:00:00.123456"}',
    "ts TIMESTAMP(3)",
    {},
    "ts, ts = TIMESTAMP '2024-01-01 10:00:00.123'",
  );
  expect(rows).toEqual(["+I 2024-01-01 10:00:00.123 | TRUE"]);
});

test("a container in the place of a number is one bad field, and disturbs no other", async () => {
  expect(await select('{"id":{"z":9},"z":7}', "id INT, z INT", { "json.ignore-parse-errors": "true" })).toEqual([
    "+I NULL | 7",
  ]);
});

test.each([
  ['{"r":{"n":1}}\n{"r":{"n":"x"}}', 't.json line 2: The field r.n is "x"', "'json.ignore-parse-errors' = 'true'"],
  ['{"ts":"2024-01-01T10:00:00"}', "The field ts", "'json.timestamp-format.standard' = 'ISO-8601'"],
  ['[\n  {"ts": null}\n]', "t.json line 1: The record is not JSON", "'weir.json.layout' = 'document'"],
])("%j is refused with the way to read it", async (content, cause, remedy) => {
  const error = await select(content, "r ROW<n INT>, ts TIMESTAMP(3)").catch((thrown) => thrown);
  expect(error.message).toContain(cause);
  expect(error.hint).toContain(remedy);
});

test("a large document on one line is read in pieces", async () => {
  const data = Array.from({ length: 9000 }, (_, id) => ({ id, s: `},{"${id}\\` }));
  const rows = await select(JSON.stringify({ note: ["data"], data, after: [{ id: -1 }] }), "id INT, s STRING", {
    "weir.json.records": "data",
  });
  expect(rows).toEqual(data.map(({ id, s }) => `+I ${id} | ${s}`));
});

test("a document that is cut short is refused", async () => {
  await expect(select('[{"id":1},\n', "id INT", { "weir.json.layout": "document" })).rejects.toThrow(
    "before its array is closed",
  );
});

test("the last of a repeated field wins even in a table of one column, where Flink takes the first", async () => {
  expect(await select('{"id":1,"id":2}', "id INT")).toEqual(["+I 2"]);
});

test("each row of a Canal update keeps the old values that did not change, which Flink loses", async () => {
  const files = { "t.json": '{"data":[{"id":1,"n":2},{"id":2,"n":5}],"old":[{"n":1},{"id":3}],"type":"UPDATE"}' };
  const rows = await new TestSession({ files }).run(
    `${fileTable("t", "id INT, n INT", "t.json", "canal-json")} SELECT * FROM t`,
  );
  expect(rows).toEqual(["-U 1 | 1", "+U 1 | 2", "-U 3 | 5", "+U 2 | 5"]);
});
