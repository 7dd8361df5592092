import fc from "fast-check";
import { expect, test } from "vitest";
import { fileTable, TestSession } from "../../connectors/test-support";
import * as types from "../../types/logical-type";
import type { Row } from "../../types/value";
import { Options } from "../options";
import { CSV_OPTIONS } from "./dialect";
import { CsvFileDecoder } from "./file-decoder";

const COLUMNS = [
  types.INT,
  types.STRING,
  types.BIGINT,
  types.DOUBLE,
  types.decimal(7, 2),
  types.timestamp(3),
  types.timestampLtz(0),
  types.DATE,
  types.TINYINT,
];

function decode(
  text: string,
  columns: readonly types.LogicalType[],
  wanted: number[],
  settings: Record<string, string>,
) {
  const fields = columns.map((type, i) => ({ name: `c${i}`, type }));
  const seen: (Row | string)[] = [];
  const options = new Options(new Map(Object.entries(settings)), CSV_OPTIONS);
  const decoder = new CsvFileDecoder({ fields, options, wanted, skip: (problem) => seen.push(problem.message) });
  const bytes = new TextEncoder().encode(text);
  const cursor = decoder.start();
  while (
    decoder.next(cursor, { read: (at, length) => bytes.subarray(at, at + length) }, (_, row) =>
      seen.push(row, decoder.where(cursor)),
    )
  );
  return seen;
}

test("the generated reader agrees with the tokenizer on any line", () => {
  const cell = fc.oneof(
    fc.constantFrom(
      "",
      "0",
      "-0",
      "-0.0",
      "007",
      "127",
      "128",
      "2147483648",
      "9007199254740993",
      "1.005",
      "99999.99",
      "100000",
      "1.",
      ".5",
      "1e2",
      " 7",
      "N",
    ),
    fc.constantFrom(
      "2024-02-30",
      "2023-12-31",
      "2024-02-29 23:59:59",
      "2024-02-30 10:00:00.5",
      "2024-01-01 24:00:00",
      "2024-01-01 10:00:00.1234",
      "1969-12-31 23:59:59.9Z",
      "2024-01-01 10:00:00Z",
    ),
    fc.string({ unit: fc.constantFrom("1", "9", "-", ".", '"', ",", "\n", "\r", " ", "#", "é"), maxLength: 5 }),
  );
  const field = fc
    .tuple(cell, fc.boolean())
    .map(([text, quoted]) => (quoted ? `"${text.replaceAll('"', '""')}"` : text));
  const file = fc.shuffledSubarray(COLUMNS, { minLength: 1, maxLength: 3 }).chain((columns) =>
    fc.record({
      columns: fc.constant(columns),
      wanted: fc.shuffledSubarray([...columns.keys()]),
      lines: fc.array(fc.array(field, { minLength: columns.length, maxLength: columns.length }), { minLength: 2 }),
      end: fc.constantFrom("\n", "\r\n"),
      extra: fc.constantFrom<Record<string, string>>(
        {},
        { "null-literal": "N" },
        { "null-literal": "0" },
        { "allow-comments": "true" },
        { "disable-quote-character": "true" },
      ),
    }),
  );
  fc.assert(
    fc.property(file, ({ columns, wanted, lines, end, extra }) => {
      const text = lines.map((line) => line.join()).join(end);
      const settings = { "ignore-parse-errors": "true", ...extra };
      // An escape character that never occurs changes nothing, but leaves every line to the tokenizer.
      expect(decode(text, columns, wanted, settings)).toEqual(
        decode(text, columns, wanted, { ...settings, "escape-character": "~" }),
      );
    }),
    { numRuns: 1500, seed: 1 },
  );
});

test("records that span the pieces of a large file keep their text and line numbers", () => {
  const texts = Array.from({ length: 3000 }, (_, i) => `世界${"x\n".repeat(i % 40)}`);
  const seen = decode(texts.map((text, i) => `${i},"${text}"`).join("\r\n"), [types.INT, types.STRING], [1], {});
  expect(seen.filter(Array.isArray).flat()).toEqual(texts);
  expect(seen.at(-1)).toBe(`line ${texts.slice(0, -1).join("\n").split("\n").length + 1}`);
});

test.each([
  ["id,at\n1,2024-01-01 10:00:00", 't.csv line 1: The field id is "id"', "'weir.csv.header' = 'true'"],
  ["1,2024-01-01 10:00:00\n\n", "t.csv line 2: The line is blank", "'csv.allow-comments' = 'true'"],
  [",2024-01-01 10:00:00", "The field id is empty", "'csv.null-literal' = ''"],
  ["1,2024-01-01T10:00:00", 'The field at is "2024-01-01T10:00:00"', "'weir.csv.date-order' = 'YMD'"],
  ["1,01/02/2024 10:00", "The field at", "'weir.csv.date-order' = 'DMY' or 'weir.csv.date-order' = 'MDY'"],
  ["1,1704103200000", "The field at", "TO_TIMESTAMP_LTZ"],
  ["1;2024-01-01 10:00:00", "The line has 1 field, and the table has 2", "'csv.field-delimiter' = ';'"],
  ['"1,200",2024-01-01 10:00:00', 'The field id is "1,200"', "'weir.csv.decimal-separator' = '.'"],
  ["3000000000,2024-01-01 10:00:00", "The field id", "too large for INT"],
  [Uint8Array.of(49, 10, 50, 0xe9, 10), "t.csv line 2: This line has bytes that are not UTF-8", "'weir.csv.encoding'"],
])("%j is refused with the way to read it", async (content, cause, remedy) => {
  const session = new TestSession({ files: { "t.csv": content } });
  const failure = await session.failure(
    `${fileTable("t", "id INT, `at` TIMESTAMP(3)", "t.csv", "csv")} SELECT * FROM t`,
  );
  expect(failure).toContain(cause);
  expect(failure).toContain(remedy);
});

test("what ignore-parse-errors passes over is counted, and the first is shown", async () => {
  const session = new TestSession({ files: { "t.csv": "1\nx\n2,3\n" } });
  await session.run(fileTable("t", "id INT", "t.csv", "csv", { "csv.ignore-parse-errors": "true" }));
  const result = await session.executeSql("SELECT * FROM t");
  await result.rows();
  expect(JSON.stringify(result.diagnoses())).toMatch(/\b2 .*t\.csv line 2: The field id/);
});

test("a cursor that is copied goes on from its place, after the decoder has read further pieces", () => {
  const fields = [types.INT, types.timestamp(3)].map((type, i) => ({ name: `c${i}`, type }));
  const rows = Array.from({ length: 9000 }, (_, i) => [i, i * 1500]);
  const lines = rows.map(([i, time]) => `${i},${new Date(time).toISOString().replace("T", " ").slice(0, -1)}\n`);
  const bytes = new TextEncoder().encode(lines.join(""));
  const file = {
    size: bytes.length,
    read(at, length, room = new Uint8Array(length)) {
      const part = bytes.subarray(at, at + length);
      room.set(part);
      return room.subarray(0, part.length);
    },
  };
  const options = new Options(new Map(), CSV_OPTIONS);
  const decoder = new CsvFileDecoder({ fields, options, wanted: [0, 1], skip() {} });
  function read(cursor, most = Infinity) {
    const seen = [];
    while (seen.length < most && decoder.next(cursor, file, (_, row) => seen.push(row)));
    return seen;
  }
  const cursor = decoder.start();
  read(cursor, 100);
  const copy = { ...cursor };
  expect(read(cursor)).toEqual(rows.slice(100));
  expect(read(copy)).toEqual(rows.slice(100));
});
