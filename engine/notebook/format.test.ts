import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { splitStatements } from "../sql/split";
import { locateNotebook, notebookFiles, parseNotebook, TEXT_CELL_KINDS, writeNotebook, type Cell } from "./index";

const SAMPLE = readFileSync(new URL("samples/version-1.sql", import.meta.url), "utf8");

describe("the frozen sample of version 1", () => {
  test("opens with all its parts", () => {
    const notebook = parseNotebook(SAMPLE);
    expect(notebook).toMatchObject({
      title: "Every part of version 1",
      summary: "Frozen: never edit this file.\nEvery later Weir must open it.",
      tags: ["format", "sample"],
      lesson: 3,
      seed: 42,
      startTime: "2024-03-01T09:30:00Z",
      zone: "Europe/Paris",
      speed: 0.5,
      extra: { origin: "a key that Weir does not know" },
    });
    expect(notebookFiles(notebook)).toEqual({
      "rain.csv": "Oslo,3\nBergen,14\n",
      "windows.csv": "Oslo,3\r\n",
      "data/part-0.bin": Uint8Array.of(0, 1, 254, 255),
    });
    expect(notebook.cells.filter((cell) => cell.kind !== "file")).toMatchObject([
      { kind: "markdown", id: "intro", text: "# Rain\n\n%% is not a mark here." },
      { kind: "javascript", id: "twice", text: "function twice(n) { return 2 * n; }" },
      { kind: "postgres", id: "cities", text: "CREATE TABLE cities (name text PRIMARY KEY);" },
      { kind: "sql", id: "table", settings: { collapsed: true } },
      {
        kind: "sql",
        id: "total",
        text: "SELECT city, SUM(mm) AS mm FROM rain GROUP BY city -- no semicolon",
        settings: { view: "chart", changelog: "upsert", chart: { type: "bar", y: ["mm"], series: null }, pinned: 1 },
      },
    ]);
  });

  test("is written back byte for byte", () => {
    expect(writeNotebook(parseNotebook(SAMPLE))).toBe(SAMPLE);
  });

  test("opens the same with a byte-order mark and Windows line ends", () => {
    expect(parseNotebook(`\uFEFF${SAMPLE.replaceAll("\n", "\r\n")}`)).toEqual(parseNotebook(SAMPLE));
  });

  test("is the zone and the SQL cells to a SQL client", () => {
    expect(splitStatements(SAMPLE).map((statement) => statement.split(" ")[0])).toEqual(["SET", "CREATE", "SELECT"]);
  });
});

const PIECES = [
  "\n",
  "\r",
  "--",
  "-- ",
  "%%",
  "-- %%",
  " -- %%",
  "\\",
  " ",
  ";",
  "'",
  '"',
  "[",
  ",",
  "\0",
  "\ud800",
  "é",
  "\u2028",
  "a",
];
const awkward = fc.string({ unit: fc.constantFrom(...PIECES) });

test("any text in any cell or header field comes back as it was", () => {
  const cell = fc.oneof(
    fc.record({ kind: fc.constantFrom(...TEXT_CELL_KINDS), text: awkward }),
    fc.record({ kind: fc.constant("file" as const), name: awkward, content: fc.oneof(awkward, fc.uint8Array()) }),
  );
  const cells = fc
    .array(cell, { maxLength: 4 })
    .map((list): Cell[] => list.map((each, index) => ({ ...each, id: `k${index}`, settings: {} })));
  fc.assert(
    fc.property(fc.record({ title: awkward, tags: fc.array(awkward, { maxLength: 3 }), cells }), (notebook) => {
      expect(parseNotebook(writeNotebook(notebook))).toEqual(notebook);
    }),
    { numRuns: 2000 },
  );
});

test("nothing in a commented cell can become a statement", () => {
  fc.assert(
    fc.property(awkward, (text) => {
      const file = writeNotebook({ title: text, cells: [{ kind: "markdown", id: "m", settings: {}, text }] });
      expect(file.split(/[\r\n]/).filter((line) => line !== "" && !line.startsWith("--"))).toEqual([]);
    }),
  );
});

test("a plain script gets a cell for each query, and one for each run of definitions", () => {
  const { notebook, lines } = locateNotebook(
    "-- %% mine\nSET 'a' = 'b';\nCREATE VIEW v AS SELECT 1; -- one\n\n-- now ask\nSELECT * FROM v;\nSELECT 2; SELECT 3\n-- the end\n",
  );
  expect(notebook.cells.map((cell) => [lines.get(cell.id), cell.kind === "sql" && cell.text])).toEqual([
    [1, "-- %% mine\nSET 'a' = 'b';\nCREATE VIEW v AS SELECT 1; -- one"],
    [5, "-- now ask\nSELECT * FROM v;"],
    [7, "SELECT 2; SELECT 3\n-- the end"],
  ]);
});

test("a file written by hand may leave out ids and SQL marks, or repeat an id", () => {
  const { notebook, lines } = locateNotebook(
    "-- weir notebook 1\nSELECT 0;\n-- %% markdown\n-- Hello\n\nSELECT 1;\n\n-- %% sql q\nSELECT 2;\n-- %% sql q\nSELECT 3;",
  );
  expect(notebook.cells.map((cell) => [cell.id, lines.get(cell.id), "text" in cell && cell.text])).toEqual([
    ["c2", 2, "SELECT 0;"],
    ["c3", 4, "Hello"],
    ["c4", 6, "SELECT 1;"],
    ["q", 9, "SELECT 2;"],
    ["c5", 11, "SELECT 3;"],
  ]);
});

test.each([
  ["-- weir notebook 2\nanything", 1, /version 2 .* newer Weir/],
  ["-- weir notebook 1\n-- seed: lucky", 2, /seed must be a whole number/],
  ["-- weir notebook 1\n-- start: 2024-01-01 00:00", 2, /start must be an instant/],
  ["-- weir notebook 1\n-- zone: x'; DROP", 2, /zone must be a time zone/],
  ["-- weir notebook 1\n\n-- %% python a", 3, /"python" is not a kind of cell/],
  ["-- weir notebook 1\n-- %% sql a view=chart", 2, /JSON object/],
  ['-- weir notebook 1\n-- %% sql a {"chart":{"type":"pie"}}', 2, /chart\.type must be .*"line".*not "pie"/],
  ["-- weir notebook 1\n-- %% file a", 2, /needs a name/],
  ['-- weir notebook 1\n-- %% file a {"name":"x","encoding":"base64"}\n-- ???', 3, /not valid base64/],
  ['-- weir notebook 1\n-- %% markdown a {"encoding":"json"}\n-- "ok"\n-- oops', 4, /JSON string/],
])("%j is refused at line %i", (text, line, message) => {
  expect(() => parseNotebook(text)).toThrow(expect.objectContaining({ line, message: expect.stringMatching(message) }));
});
