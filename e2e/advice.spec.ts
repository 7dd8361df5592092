// What the page says when nothing comes out, and the fixes that it offers.
import { cell, commentedCell, expect, expectRows, focusEditor, notebook, open, sqlCell, test } from "./support/page";
import { openPaused, pacedTable, playToTheEnd, TUMBLING } from "./support/time";

const COLUMNS = "k STRING, ts TIMESTAMP(3), WATERMARK FOR ts AS ts";

/** A topic with a row of key a at each of these seconds. */
function topic(name: string, seconds: readonly string[], startup = "earliest-offset", topicName = name): string {
  const rows = seconds.map((second) => `('a', TIMESTAMP '2024-01-01 00:00:${second}')`).join(", ");
  return `CREATE TABLE ${name} (${COLUMNS}) WITH ('connector' = 'kafka', 'topic' = '${topicName}', 'format' = 'csv',
    'properties.bootstrap.servers' = 'broker:9092', 'scan.startup.mode' = '${startup}');
    ${rows && `INSERT INTO ${name} VALUES ${rows};`}`;
}

const windowsOf = (table: string) => TUMBLING.replace("TABLE t", `TABLE ${table}`);

test("each way for nothing to come out is explained, unasked", async ({ page }) => {
  const silent: Record<string, readonly [sql: string, said: RegExp]> = {
    newest: [windowsOf("slow"), /ends at .*00:00:10\.000 is waiting.*watermark is .*00:00:02\.000; a row of slow/],
    held: [windowsOf("merged"), /slow is at .*00:00:02\.000 and holds it back, while fast is at .*00:00:32\.000/],
    versions: [
      "SELECT fast.k FROM fast JOIN latest FOR SYSTEM_TIME AS OF fast.ts ON fast.k = latest.k;",
      /temporal join holds \d rows.*slow is at .*fast is at/,
    ],
    filter: ["SELECT k FROM fast WHERE k = 'A';", /took in 2 rows, and let none through.*latest row of fast: \(k a/s],
    skipped: ["SELECT k FROM newer;", /offset 2 \(latest-offset\), which skips the 2 records/],
    unwritten: ["SELECT k FROM unwritten;", /nothing has written to it/],
    uncommitted: ["INSERT INTO archive SELECT k FROM fast;", /would commit no file .* checkpoints are off/],
    idle: [`SET 'table.exec.source.idle-timeout' = '1 s'; ${windowsOf("slow")}`, /every input is idle/],
  };
  const tables = `${topic("fast", ["11", "32"])} ${topic("slow", ["02"])} ${topic("unwritten", [])}
    ${topic("newer", [], "latest-offset", "fast")}
    CREATE TABLE archive (k STRING) WITH ('connector' = 'filesystem', 'path' = 'archive', 'format' = 'csv');
    CREATE VIEW merged AS SELECT * FROM fast UNION ALL SELECT * FROM slow;
    CREATE VIEW latest AS SELECT k, ts FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts DESC) AS n FROM slow) WHERE n = 1;`;
  await open(
    page,
    notebook(sqlCell("tables", tables), ...Object.entries(silent).map(([id, [sql]]) => sqlCell(id, sql))),
  );
  await page.getByRole("combobox", { name: "Speed" }).selectOption("60");
  for (const [id, [, said]] of Object.entries(silent)) {
    await cell(page, id).scrollIntoViewIfNeeded();
    await expect(cell(page, id)).toContainText(said);
  }
  await cell(page, "held").getByRole("button", { name: "Set an idle timeout" }).click();
  await expect(cell(page, "held").locator("[data-source]")).toContainText("idle-timeout");
});

test("late rows are listed, and one click sets the delay that keeps them", async ({ page }) => {
  const query = await openPaused(page, pacedTable("t", "a1 a14 a9 a3"), TUMBLING);
  await playToTheEnd(page);
  await query.getByRole("button", { name: "Dropped as late 2" }).click();
  await expect(query.getByTestId("why").getByRole("row")).toHaveText([/behind the watermark/, /^5 s/, /^11 s/]);
  await query.getByRole("button", { name: "Set the delay to 5 s" }).click();
  await expect(query.getByRole("list", { name: "Legend" })).toContainText("Dropped as late 0");
  await expect(cell(page, "t")).toContainText(/INTERVAL\s'5'\sSECOND/);
});

test("a missing key and a missing watermark are added in their table's cell", async ({ page }) => {
  const rates = `CREATE TABLE r (k STRING, since TIMESTAMP) WITH ('connector' = 'filesystem', 'path' = 'r.csv', 'format' = 'csv');`;
  await open(
    page,
    notebook(
      pacedTable("t", "a5"),
      commentedCell("file", "rates", "a,2024-01-01 00:00:01", { name: "r.csv" }),
      sqlCell("r", rates),
      sqlCell("q", "SELECT r.k FROM t JOIN r FOR SYSTEM_TIME AS OF t.ts ON t.k = r.k;"),
    ),
  );
  const query = cell(page, "q");
  await query.getByRole("button", { name: "Add PRIMARY KEY (k) to r" }).click();
  await query.getByRole("button", { name: "Add a WATERMARK to r" }).click();
  await expectRows(query, [["a"]]);
});

test("the editor's quick fix reaches the table's cell too", async ({ page }) => {
  const table = "CREATE TABLE t (ts TIMESTAMP(3)) WITH ('connector' = 'datagen');";
  await open(page, notebook(sqlCell("t", table), sqlCell("q", TUMBLING)));
  await focusEditor(cell(page, "q"));
  await cell(page, "q").locator(".squiggly-error").click({ force: true });
  await page.keyboard.press("ControlOrMeta+.");
  await expect(page.locator(".action-widget").first()).toContainText("Add a WATERMARK to t");
  await page.keyboard.press("Enter");
  await expect(cell(page, "t")).toContainText(/WATERMARK\sFOR\sts/);
});
