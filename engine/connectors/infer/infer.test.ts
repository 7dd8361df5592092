import { readFileSync } from "node:fs";
import { gzipSync } from "fflate";
import { expect, test } from "vitest";
import { TestSession } from "../test-support";
import { cleanFile, inferTable } from ".";

const bytesOf = (content: string | Uint8Array) => (typeof content === "string" ? Buffer.from(content) : content);
const select = (name: string, content: Uint8Array, ddl: string) =>
  new TestSession({ files: { [name]: content } }).run(`${ddl} SELECT * FROM sales`);

/** The rows of a file by its inferred table, which must also be those of its cleaned copy. */
async function rowsOf(name: string, content: string | Uint8Array) {
  const rows = await select(name, bytesOf(content), (await inferTable(name, bytesOf(content))).ddl);
  const clean = await cleanFile(name, bytesOf(content));
  expect(clean.ddl).not.toContain("weir.");
  expect(await select(clean.name, clean.content, clean.ddl)).toEqual(rows);
  return rows;
}

const PLAIN = "id,city,amount,sold_at\n1,Köln,1234.50,2024-03-14 10:15:00\n2,Málaga,-5.25,2024-03-14 21:00:30\n";
const ROWS = ["+I 1 | Köln | 1234.50 | 2024-03-14 10:15:00.000", "+I 2 | Málaga | -5.25 | 2024-03-14 21:00:30.000"];
const OBJECTS = [
  { id: 1, city: "Köln", amount: 1234.5, sold_at: "2024-03-14T10:15:00" },
  { id: 2, city: "Málaga", amount: -5.25, sold_at: "2024-03-14T21:00:30" },
];

test("a plain file gets its types and a watermark", async () => {
  const { ddl, needsCleaning } = await inferTable("in/sales.csv", Buffer.from(PLAIN));
  expect(ddl.replace(/\s+/g, " ")).toBe(
    "CREATE TABLE sales ( id INT, city STRING, amount DECIMAL(18, 2), sold_at TIMESTAMP(3), WATERMARK FOR sold_at AS sold_at - INTERVAL '1' SECOND ) " +
      "WITH ( 'connector' = 'filesystem', 'path' = 'in/sales.csv', 'format' = 'csv', 'weir.csv.header' = 'true' );",
  );
  expect(needsCleaning).toBe(true);
});

test.each<[string, string | Uint8Array]>([
  ["a byte-order mark and CRLF", `\ufeff${PLAIN.replaceAll("\n", "\r\n")}`],
  ["UTF-16 and tabs", Buffer.from(`\ufeff${PLAIN.replaceAll(",", "\t")}`, "utf16le")],
  ["Windows-1252", Buffer.from(PLAIN, "latin1")],
  ["no header", PLAIN.slice(PLAIN.indexOf("1"))],
  ["a title, blank rows and a total", `Sales, March,,\n\n${PLAIN.replace("\n2", "\n,,,\n2")}Total,,1229.25,\n`],
  ["a row of units", PLAIN.replace("\n", "\n,,EUR,\n")],
  ["spaces after commas", PLAIN.replaceAll(",", ", ")],
  [
    "German spellings",
    "sep=;\nid;city;amount;sold_at\n1;Köln;1.234,50 €;14.03.2024 10:15\n2;Málaga;-5,25 €;14.03.2024 21:00:30",
  ],
  [
    "American spellings",
    'id,city,amount,sold_at\n1,Köln,"1,234.50",3/14/2024 10:15 AM\n2,Málaga,(5.25),3/14/2024 9:00:30 PM',
  ],
  [
    "a spreadsheet's day numbers",
    "id,city,amount,sold_at\n1,Köln,1234.5,45365.4270833333\n2,Málaga,-5.25,45365.8753472222",
  ],
])("a CSV file with %s gives the same rows", async (_, content) => {
  expect(await rowsOf("sales.csv", content)).toEqual(ROWS);
});

test.each([
  ["lines", OBJECTS.map((object) => JSON.stringify(object)).join("\n")],
  ["an indented array", JSON.stringify(OBJECTS, null, 2)],
  ["an object around an array", JSON.stringify({ count: 2, items: OBJECTS })],
])("JSON as %s gives the same rows", async (_, content) => {
  expect(await rowsOf("sales.json", content)).toEqual(ROWS);
});

test("GBK, gzip, codes with leading zeros and words for NULL are read", async () => {
  expect(await rowsOf("sales.csv", Buffer.from("6e2cb3c7cad00a312cb1b1bea90a", "hex"))).toEqual(["+I 1 | 北京"]);
  expect(await rowsOf("sales.csv.gz", gzipSync(Buffer.from(PLAIN)))).toEqual(ROWS);
  expect(await rowsOf("sales.csv", "zip,land,n\n01067,NA,NA\n10115,DE,2")).toEqual([
    "+I 01067 | NA | NULL",
    "+I 10115 | DE | 2",
  ]);
});

test.each([
  ["id,day\n1,01/02/2024\n2,03/04/2024", '"01/02/2024" on line 2', "weir.csv.date-order"],
  ["id;n\n1;1.234\n2;5.678", '"1.234" on line 2', "weir.csv.decimal-separator"],
  ['id,n\n1,"1,234"', '"1,234" on line 2', "weir.csv.decimal-separator"],
])("%j is ambiguous, and is not read until the user chooses", async (content, value, option) => {
  const { ddl, notes } = await inferTable("sales.csv", Buffer.from(content));
  expect(notes.find((note) => note.includes(value))).toContain(option);
  expect(await new TestSession({ files: { "sales.csv": content } }).failure(`${ddl} SELECT * FROM sales`)).toContain(
    option,
  );
});

test.each([
  ["", "is empty"],
  ["PK\x03\x04", "Save the sheet as CSV"],
  ["a,b\n1,2\n3,4,5\n6,7", "Line 3 has 3 fields where the table has 2"],
  ['a,b\n1,"2\n3,4', "Line 2 is not valid CSV"],
])("%j is refused", async (content, cause) => {
  const error = await inferTable("sales.csv", Buffer.from(content)).catch((thrown) => thrown);
  expect(`${error.message} ${error.hint}`).toContain(cause);
});

test("names stay names, whatever they hold", async () => {
  expect(await rowsOf("sales.csv", "a`) WITH ('x,select,select,\n1,2,3,4")).toEqual(["+I 1 | 2 | 3 | 4"]);
});

test("the watermark keeps every row, and can come from a number", async () => {
  const { ddl } = await inferTable("sales.json", Buffer.from('{"ts":1704067290000}\n{"ts":1704067200000}\n'));
  expect(ddl).toContain(
    "row_time AS TO_TIMESTAMP_LTZ(ts, 3),\n  WATERMARK FOR row_time AS row_time - INTERVAL '91' SECOND",
  );
});

test.each(["flink-snappy.avro", "pyarrow-int96.parquet"])("%s gives its own columns", async (name) => {
  const rows = await rowsOf("sales.bin", readFileSync(new URL(`../../formats/fixtures/${name}`, import.meta.url)));
  expect(rows[0]).toMatch(
    /^\+I TRUE \| -128 .* 2024-02-29 23:59:58\.123\d* \| \[9007199254740993, NULL, -1\] \| \(1, NULL\) .* \{k=\[1, 2\]\}$/,
  );
});
