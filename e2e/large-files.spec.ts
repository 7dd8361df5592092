import type { Page } from "@playwright/test";
import { parseNotebook, notebookFiles, writeNotebook } from "../engine/notebook";
import {
  cell,
  command,
  downloaded,
  dropFile,
  expect,
  expectRows,
  notebook,
  open,
  saved,
  sqlCell,
} from "./support/page";
import { openServed, press, switchTo, test } from "./support/serve";

const ROWS = 30_000;
/** About 3 MB. */
const CONTENT = Array.from({ length: ROWS }, (_, n) => `${n},${"é".repeat(45)}\n`).join("");
const QUERY = `CREATE TABLE t (n BIGINT, s STRING) WITH ('connector' = 'filesystem', 'path' = 'big.csv', 'format' = 'csv');
SELECT COUNT(*), SUM(n), SUM(CHAR_LENGTH(s)) FROM t;`;
const TOTALS = [[ROWS, (ROWS * (ROWS - 1)) / 2, ROWS * 45].map(String)];

/** The size of each text and blob in the database. With `text`, that is first stored as the notebook `old`. */
function storedSizes(page: Page, text?: string): Promise<number[]> {
  return page.evaluate(async (old) => {
    const done = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const transaction = (await done(indexedDB.open("weir", 1))).transaction(["entries", "texts"], "readwrite");
    if (old !== undefined) {
      transaction.objectStore("entries").put({ id: "old", title: "Old", updated: 0, fromLink: false, revision: "a" });
      transaction.objectStore("texts").put(old, "old");
    }
    return (await done(transaction.objectStore("texts").getAll())).map((value) => value.size ?? value.length);
  }, text);
}

async function expectStoredApart(page: Page): Promise<void> {
  await expect
    .poll(async () => (await storedSizes(page)).filter((size) => size > 2000))
    .toEqual([Buffer.byteLength(CONTENT)]);
}

test("a large file is stored apart from its notebook's text, and is exported with it", async ({ page }) => {
  await open(page, notebook(sqlCell("q", QUERY)));
  await dropFile(page, "big.csv", CONTENT);
  await expect(page.getByRole("region", { name: "Cell 3" }).getByTestId("status")).toContainText("30,000 rows");
  await saved(page);
  await expectStoredApart(page);

  // Straight after an edit, so that the text comes from session storage and the file from the database.
  page.on("dialog", (dialog) => dialog.accept());
  await page.getByRole("textbox", { name: "Notebook title" }).fill("Large");
  await page.reload();
  await expectRows(cell(page, "q"), TOTALS);
  await expect(page.getByRole("textbox", { name: "Content of big.csv" })).toHaveValue(/^0,é+\n1,é/);
  const exported = await downloaded(page, () => command(page, "Export as .sql"));
  expect(notebookFiles(parseNotebook(exported))["big.csv"] === CONTENT).toBe(true);
  await press(page, "Share");
  await expect(page.getByRole("dialog")).toContainText("A link holds up to 2 MB");
  await press(page, "Close");

  await press(page, "Delete Large");
  await expect.poll(() => storedSizes(page)).toEqual([]);
  await press(page, "Undo");
  await expectRows(cell(page, "q"), TOTALS);
  await expectStoredApart(page);
});

test("a notebook that was stored with a large file in its text opens whole", async ({ page }) => {
  await open(page, notebook(sqlCell("q", "SELECT 1")));
  await expectRows(cell(page, "q"), [["1"]]);
  const cells = [
    { kind: "file", id: "f", name: "big.csv", settings: {}, content: CONTENT },
    { kind: "sql", id: "q", settings: {}, text: QUERY },
  ] as const;
  await storedSizes(page, writeNotebook({ title: "Old", cells }));
  await page.goto("#/notebook/old");
  await expectRows(cell(page, "q"), TOTALS);
  await page.getByRole("textbox", { name: "Notebook title" }).fill("Renamed");
  await expectStoredApart(page);
  await page.reload();
  await expectRows(cell(page, "q"), TOTALS);
});

test("a large file goes with its notebook to weir serve", async ({ page, served }) => {
  await openServed(page, served, notebook(sqlCell("q", QUERY)));
  await dropFile(page, "big.csv", CONTENT);
  await expect(page.getByRole("region", { name: "Cell 3" }).getByTestId("status")).toContainText("30,000 rows");
  await switchTo(page, "This machine");
  await press(page, "Run all");
  await press(page, "Run on this machine");
  await expectRows(cell(page, "q"), TOTALS);
});
