import { readFile } from "node:fs/promises";
import {
  cell,
  chooseFromMenu,
  commentedCell,
  downloaded,
  dropFile,
  expect,
  expectRows,
  notebook,
  open,
  openSaved,
  rowsOf,
  saved,
  sqlCell,
  test,
} from "./support/page";

test("a dropped file gets its table, stays with the notebook, and has a cleaned copy", async ({ page }) => {
  await openSaved(page, notebook());
  await dropFile(page, "sales.csv", Buffer.from("city;price\r\nMálaga;1,50\r\nKöln;22,25\r\n", "latin1"));
  const rows = [
    ["Málaga", "1.50"],
    ["Köln", "22.25"],
  ];
  await expectRows(page.getByRole("grid"), rows);
  await saved(page);
  await page.reload();
  await expectRows(page.getByRole("grid"), rows);
  const cleaned = await downloaded(page, () =>
    chooseFromMenu(page.getByRole("button", { name: "Download the file" }), "cleaned copy"),
  );
  expect(cleaned).toMatch(/^"?Málaga"?,1\.50?\n"?Köln"?,22\.25\n$/);
});

test("a file whose encoding is in doubt is read as the user chooses", async ({ page }) => {
  await openSaved(page, notebook());
  await dropFile(page, "cities.csv", Buffer.from("id,city\n1,\xbc\xad\xbf\xef\n", "latin1"));
  await page.getByRole("dialog").getByRole("button", { name: "서울 Korean" }).click();
  await expectRows(page.getByRole("grid"), [["1", "서울"]]);
});

test("a topic that nothing writes to offers made-up or typed rows, and labels them", async ({ page }) => {
  const topic = (name: string) => `CREATE TABLE ${name} (page STRING, n INT) WITH (
  'connector' = 'kafka', 'topic' = '${name}', 'properties.bootstrap.servers' = 'broker:9092',
  'scan.startup.mode' = 'earliest-offset', 'format' = 'json'
);`;
  await open(
    page,
    notebook(
      sqlCell("tables", `${topic("clicks")}\n${topic("visits")}`),
      sqlCell("made", "SELECT * FROM clicks;"),
      sqlCell("typed", "SELECT * FROM visits;"),
    ),
  );
  await cell(page, "made").getByRole("button", { name: "Use made-up rows" }).click();
  await expect(cell(page, "made")).toContainText("Made-up rows stand in for the topic clicks");
  await expect(cell(page, "made").getByRole("gridcell").first()).toBeVisible();

  await cell(page, "typed").getByRole("button", { name: "Type rows" }).click();
  await page.getByRole("textbox", { name: "Rows" }).fill("it's home,1\ncart,2");
  await page.getByRole("button", { name: "Use these rows" }).click();
  await expectRows(cell(page, "typed"), [
    ["it's home", "1"],
    ["cart", "2"],
  ]);
  await expect(cell(page, "typed")).toContainText("Typed rows stand in for the topic visits");
  await expect(cell(page, "made")).toContainText("Made-up rows stand in");
});

for (const format of ["avro", "parquet"]) {
  test(`${format} that a job wrote is downloaded, dropped back in and read`, async ({ page }) => {
    await open(
      page,
      `CREATE TABLE archive (id BIGINT, name STRING) WITH ('connector' = 'filesystem', 'path' = 'archive', 'format' = '${format}');
      INSERT INTO archive VALUES (9007199254740993, 'Zoë');`,
    );
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: /^Download archive\// }).click(),
    ]);
    await dropFile(page, `people.${format}`, await readFile(await download.path()));
    await expectRows(page.getByRole("region", { name: "Cell 4" }), [["9007199254740993", "Zoë"]]);
    await expect(page.getByRole("gridcell").last()).toBeInViewport();
  });
}

test("a topic is browsed and filled, while a query reads it", async ({ page }) => {
  await open(
    page,
    notebook(
      `CREATE TABLE clicks (page STRING) WITH ('connector' = 'kafka', 'topic' = 'clicks', 'properties.bootstrap.servers' = 'broker:9092',
        'scan.startup.mode' = 'earliest-offset', 'format' = 'json');
      INSERT INTO clicks VALUES ('home');`,
      sqlCell("q", "SELECT page FROM clicks;"),
    ),
  );
  await page.getByRole("group", { name: "Topics" }).getByText("clicks").click();
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("gridcell", { name: '{"page":"home"}' })).toBeVisible();
  await dialog.getByRole("textbox", { name: "Records to send" }).fill('u1|{"page":"cart"}');
  await dialog.getByRole("textbox", { name: "Key separator" }).fill("|");
  await dialog.getByRole("button", { name: "Send", exact: true }).click();
  await expect.poll(async () => (await rowsOf(dialog)).at(-1)?.slice(3, 5)).toEqual(["u1", '{"page":"cart"}']);
  await page.keyboard.press("Escape");
  await expectRows(cell(page, "q"), [["home"], ["cart"]]);
});

test("a stand-in sink is labelled and shows its rows, and a file sink's output is downloaded", async ({ page }) => {
  await open(
    page,
    notebook(
      sqlCell(
        "search",
        "CREATE TABLE hits (word STRING) WITH ('connector' = 'elasticsearch-7', 'index' = 'hits');\nINSERT INTO hits VALUES ('weir');",
      ),
      sqlCell(
        "files",
        "CREATE TABLE archive (n INT) WITH ('connector' = 'filesystem', 'path' = 'archive', 'format' = 'json');\nINSERT INTO archive VALUES (7);",
      ),
    ),
  );
  await expect(cell(page, "search")).toContainText(/Stand-in.*hits/);
  await expectRows(cell(page, "search"), [["weir"]]);
  expect(await downloaded(page, () => page.getByRole("button", { name: /^Download archive\// }).click())).toBe(
    '{"n":7}\n',
  );
});

test("an UPDATE in a Postgres cell corrects the aggregate over its change stream", async ({ page }) => {
  await open(
    page,
    notebook(
      commentedCell(
        "postgres",
        "setup",
        "CREATE TABLE stock (id int PRIMARY KEY, units int);\nALTER TABLE stock REPLICA IDENTITY FULL;\nINSERT INTO stock VALUES (1, 5), (2, 7);",
      ),
      sqlCell(
        "total",
        `CREATE TABLE stock (id INT, units INT, PRIMARY KEY (id) NOT ENFORCED) WITH ('connector' = 'postgres-cdc', 'hostname' = 'db',
          'username' = 'me', 'password' = '', 'database-name' = 'shop', 'schema-name' = 'public', 'table-name' = 'stock', 'slot.name' = 'weir');
        SELECT SUM(units) FROM stock;`,
      ),
      commentedCell("postgres", "change", "UPDATE stock SET units = 100 WHERE id = 1;", { manual: true }),
    ),
  );
  await expect(cell(page, "setup").getByRole("status").filter({ hasText: "Postgres" })).toBeVisible();
  await expect(cell(page, "total").getByRole("gridcell")).toHaveText("12", { timeout: 150_000 });
  await cell(page, "change").getByRole("button", { name: "Run cell" }).click();
  await expectRows(cell(page, "total"), [["107"]]);
});
