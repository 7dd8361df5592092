import type { Page } from "@playwright/test";
import { parseNotebook } from "../engine/notebook";
import {
  cell,
  command,
  downloaded,
  dropFile,
  expect,
  expectRows,
  notebook,
  open,
  openSaved,
  run,
  saved,
  setText,
  sqlCell,
  test,
} from "./support/page";

const ONE = notebook(sqlCell("q", "SELECT 1"));
const notebooks = (page: Page) => page.getByRole("group", { name: "Notebooks" }).getByRole("listitem");

test("an edit of the example saves a copy, and a reload straight after a keystroke loses nothing", async ({ page }) => {
  await page.goto("");
  await setText(cell(page, "totals"), "SELECT 1");
  await page.keyboard.type("23");
  await page.reload();
  await expectRows(cell(page, "totals"), [["123"]]);
  await expect(notebooks(page)).toHaveText(["Live revenue by city"]);
});

test("notebooks are exported, imported, switched between, deleted and restored", async ({ page }) => {
  await openSaved(page, ONE);
  const file = await downloaded(page, () => command(page, "Export as .sql"));
  expect(parseNotebook(file)).toEqual(parseNotebook(ONE));

  await dropFile(page, "script.sql", Buffer.from("\uFEFFSELECT 'é';\r\nSELECT 2;", "utf16le"));
  await expectRows(page.getByRole("main"), [["é"], ["2"]]);
  await expect(notebooks(page)).toHaveText(["script", "Test"]);
  await notebooks(page).getByText("Test").click();
  await expectRows(page.getByRole("main"), [["1"]]);
  await page.goBack();
  await expectRows(page.getByRole("main"), [["é"], ["2"]]);

  await page.getByRole("button", { name: "Delete Test" }).click();
  await expect(notebooks(page)).toHaveCount(1);
  await page.getByRole("button", { name: "Undo" }).click();
  await expectRows(page.getByRole("main"), [["1"]]);

  await dropFile(page, "future.sql", "-- weir notebook 7\n");
  await expect(page.getByText(/future\.sql could not be opened.*version 7/)).toBeVisible();
});

test("a second tab follows the first", async ({ page, context }) => {
  await openSaved(page, ONE);
  const other = await context.newPage();
  await other.goto(page.url());
  await expectRows(cell(other, "q"), [["1"]]);
  await page.getByRole("textbox", { name: "Notebook title" }).fill("Renamed");
  await expect(other.getByRole("textbox", { name: "Notebook title" })).toHaveValue("Renamed");
  await expect(other.getByText("open in another tab too")).toBeVisible();
});

test("two tabs that edit unaware of each other keep both texts", async ({ page, context }) => {
  await openSaved(page, ONE);
  const other = await context.newPage();
  await other.addInitScript(() => (BroadcastChannel.prototype.addEventListener = () => undefined));
  await other.goto(page.url());
  await expectRows(cell(other, "q"), [["1"]]);
  await page.getByRole("textbox", { name: "Notebook title" }).fill("Mine");
  await expect(notebooks(page)).toHaveText(["Mine"]);
  await other.getByRole("textbox", { name: "Notebook title" }).fill("Yours");
  await expect(other.getByText("Both versions are kept")).toBeVisible();
  await expect(notebooks(page)).toHaveText(["Yours (conflicting copy)", "Mine"]);
});

test("full storage is reported, and the text is saved once there is room", async ({ page }) => {
  await openSaved(page, ONE);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("No room", "QuotaExceededError");
    };
  });
  await setText(cell(page, "q"), "SELECT 'kept'");
  await expect(page.getByText("storage is full")).toBeVisible();
  await page.reload();
  await expectRows(cell(page, "q"), [["kept"]]);
  await saved(page);
});

test("blocked storage is reported, and the notebook can be downloaded", async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ["indexedDB", "localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Denied", "SecurityError");
        },
      });
    }
  });
  await open(page, ONE);
  await page.getByRole("button", { name: "Save a copy" }).click();
  await run(cell(page, "q"), "SELECT 'kept'");
  await expect(page.getByText("does not let Weir store")).toBeVisible();
  expect(await downloaded(page, () => page.getByRole("button", { name: "Download the notebook" }).click())).toContain(
    "SELECT 'kept'",
  );
});

test("a worker that hangs or crashes is replaced, and the text survives", async ({ page }) => {
  await open(page, notebook(sqlCell("q", "SELECT 1")));
  await run(cell(page, "q"), "SELECT 'kept'");
  await expectRows(cell(page, "q"), [["kept"]]);
  const engine = () => page.workers().findLast((worker) => worker.url().includes("kernel"));

  await engine()?.evaluate("setTimeout(() => { for (;;); })");
  await page.getByRole("button", { name: "Stop all" }).click();
  await expect(page.getByText("The engine stopped answering")).toBeVisible();
  await page.getByRole("button", { name: "Run again" }).click();
  await expectRows(cell(page, "q"), [["kept"]]);

  await engine()?.evaluate("setTimeout(() => { throw new Error('out of memory'); })");
  await expect(page.getByText(/The engine crashed.*out of memory/)).toBeVisible();
  await cell(page, "q").getByRole("button", { name: "Run cell" }).click();
  await expectRows(cell(page, "q"), [["kept"]]);
});
