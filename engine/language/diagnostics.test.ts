import { expect, test } from "vitest";
import { applyEdits } from "../sql/error";
import { emptyContext } from "../statements/test-support";
import { createLanguageService } from ".";
import { DEFINITIONS, documentOf, freshService } from "./test-support";

async function underlined(...cells: string[]): Promise<string[][]> {
  const found = await freshService().diagnose(documentOf(...cells));
  return cells.map((text, i) =>
    (found.get(String(i)) ?? []).map(({ severity, span }) => `${severity} ${text.slice(span.start, span.end)}`),
  );
}

test("a cell sees what those before it define, and every statement is checked", async () => {
  expect(
    await underlined(
      "SELECT * FROM bids",
      DEFINITIONS,
      "SELECT prise FROM bids;\nSELECT 1 != 2;\nSELECT price FROM bids",
    ),
  ).toEqual([["error bids"], [], ["error prise", "error !="]]);
});

test("a slip in a definition is not reported again by what reads it", async () => {
  expect(
    await underlined("CREATE TABLE IF NOT EXISTS t (a INT,)", "CREATE VIEW v AS SELECT a FROM t; TABLE v; TABLE w"),
  ).toEqual([["error ,"], ["error w"]]);
});

test.each([
  ["'connector' = 'datagen', 'rows-per-secnd' = '1'", "error 'rows-per-secnd'"],
  ["'connector' = 'datagne'", "warning 'datagne'"],
  ["'connector' = 'filesystem', 'format' = 'csv'", "warning t"],
  [
    "'connector' = 'faker', 'fields.a.expression' = '#{Name.nothing}'",
    "error 'fields.a.expression' = '#{Name.nothing}'",
  ],
])("options are checked where they are written: %s", async (options, expected) => {
  expect(await underlined(`CREATE TABLE t (a STRING) WITH (${options})`)).toEqual([[expected]]);
});

test("a table that can only be written is in order", async () => {
  expect(await underlined("CREATE TABLE t (a STRING) WITH ('connector' = 'print')")).toEqual([[]]);
});

test("an edit checks again only the statements that it can affect", async () => {
  const context = emptyContext();
  const read: string[] = [];
  const inspector: typeof context.inspector = {
    ...context.inspector,
    source: (table, warn) => (read.push(table.path.name), context.inspector.source(table, warn)),
  };
  const base = { ...context, inspector };
  const service = createLanguageService(() => base);
  const tables = ["a", "b"].map((name) => `CREATE TABLE ${name} (n INT) WITH ('connector' = 'datagen')`);
  await service.diagnose(documentOf(...tables, "SELECT n FROM a", "TABLE b"));
  read.length = 0;
  await service.diagnose(documentOf(...tables, "SELECT n + 1 FROM a", "TABLE b"));
  expect(new Set(read.splice(0))).toEqual(new Set(["a"]));
  await service.diagnose(
    documentOf(tables[0].replace("n INT", "n BIGINT"), tables[1], "SELECT n + 1 FROM a", "TABLE b"),
  );
  expect(new Set(read)).toEqual(new Set(["a"]));
});

test.each([
  ["a table behind a view", "CREATE VIEW t AS SELECT 1 AS m"],
  ["a setting", "CREATE VIEW t AS SELECT 1 AS n; SET 'table.local-time-zone' = 'Mars'"],
  ["the database", "CREATE VIEW t AS SELECT 1 AS n; CREATE DATABASE d; USE d"],
])("a statement is checked again after a change to %s", async (_, edited) => {
  const service = freshService();
  const errors = async (middle: string): Promise<number | undefined> => {
    const first = "CREATE VIEW t AS SELECT 1 AS n; CREATE VIEW v AS SELECT n FROM t; DROP VIEW t";
    return (await service.diagnose(documentOf(first, middle, "TABLE v"))).get("2")?.length;
  };
  const original = "CREATE VIEW t AS SELECT 1 AS n";
  expect([await errors(original), await errors(edited), await errors(original)]).toEqual([0, 1, 0]);
});

test("fixes stand at their place in the cell, and the context is left alone", async () => {
  const context = emptyContext();
  const script = `${DEFINITIONS};\nSELECT Price FROM bids;\nSET a.b=c;`;
  const found = await createLanguageService(() => context).diagnose(documentOf(script));
  const edits = (found.get("0") ?? []).flatMap(({ fix }) => fix?.edits ?? []);
  expect(applyEdits(script, edits)).toBe(`${DEFINITIONS};\nSELECT price FROM bids;\nSET 'a.b' = 'c';`);
  expect([context.catalog.relations.all(), context.settings.size]).toEqual([[], 0]);
});
