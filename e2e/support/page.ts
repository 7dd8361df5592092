import { readFile } from "node:fs/promises";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { parseNotebook } from "../../engine/notebook";
import { encodeLink } from "../../engine/notebook/link";

export { expect };

/** Every test also checks that the page throws nothing, breaks no security policy and asks nothing of another origin. */
export const test = base.extend<{ faults: string[] }>({
  faults: [
    async ({ context }, use) => {
      const faults: string[] = [];
      context.on("weberror", (fault) => faults.push(fault.error().stack ?? fault.error().message));
      context.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
      context.on(
        "request",
        (request) => /^(data:|(blob:)?http:\/\/127\.0\.0\.1:)/.test(request.url()) || faults.push(request.url()),
      );
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

/** A notebook file with a fixed start time, from its lines after the header. */
export function notebook(...cells: string[]): string {
  return ["-- weir notebook 1\n-- title: Test\n-- start: 2024-01-01T00:00:00Z", ...cells].join("\n\n");
}

export function sqlCell(id: string, sql: string, settings?: object): string {
  return `-- %% sql ${id} ${JSON.stringify(settings ?? {})}\n${sql}`;
}

export function commentedCell(kind: string, id: string, text: string, settings?: object): string {
  return `-- %% ${kind} ${id} ${JSON.stringify(settings ?? {})}\n${text.replace(/^/gm, "-- ")}`;
}

/** A table `numbers` of n = 1, 2, 3, ... */
export function numbersTable(rowsPerSecond: number, last = 1_000_000_000): string {
  return `CREATE TABLE numbers (n BIGINT) WITH ('connector' = 'datagen', 'rows-per-second' = '${rowsPerSecond}',
  'fields.n.kind' = 'sequence', 'fields.n.start' = '1', 'fields.n.end' = '${last}');`;
}

export function tokenOf(text: string): string {
  return encodeLink({ notebook: parseNotebook(text) }).token;
}

/** Opens a notebook file, or a plain script, as a share link. */
export async function open(page: Page, text: string): Promise<void> {
  await page.goto(`#/share/${tokenOf(text)}`);
  await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
}

/** Opens it as one of the user's own. */
export async function openSaved(page: Page, text: string): Promise<void> {
  await open(page, text);
  await page.getByRole("button", { name: "Save a copy" }).click();
  await saved(page);
}

export async function saved(page: Page): Promise<void> {
  await expect(page.getByTestId("save-status")).toHaveText("Saved in this browser");
}

export function cell(page: Page, id: string): Locator {
  return page.locator(`[data-cell="${id}"]`);
}

/** Waits for Monaco, and puts the cursor in it. */
export async function focusEditor(target: Locator): Promise<void> {
  // It mounts near the screen, and results that arrive above may push the cell away again.
  await expect(async () => {
    await target.locator("[data-source]").scrollIntoViewIfNeeded();
    expect(await target.locator(".monaco-editor").count()).toBeGreaterThan(0);
  }).toPass({ intervals: [200], timeout: 60_000 });
  await target.locator(".monaco-editor .view-line").first().click();
}

export async function setText(target: Locator, text: string): Promise<void> {
  const page = target.page();
  await focusEditor(target);
  await page.keyboard.press("ControlOrMeta+A");
  // Pasted rather than typed, so that the editor closes no brackets and indents nothing.
  await target.locator("textarea:focus").evaluate((area, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    area.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

export async function run(target: Locator, sql: string): Promise<void> {
  await setText(target, sql);
  await target.page().keyboard.press("ControlOrMeta+Enter");
}

/** The rows that a grid has drawn, as text. */
export function rowsOf(target: Locator): Promise<string[][]> {
  return target
    .locator("[role=row]:has([role=gridcell])")
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((child) => child.textContent)));
}

export async function expectRows(target: Locator, rows: string[][]): Promise<void> {
  await expect.poll(() => rowsOf(target)).toEqual(rows);
}

export async function expectToChange(read: () => Promise<unknown>): Promise<void> {
  const before = await read();
  await expect.poll(read).not.toEqual(before);
}

/** Runs a command from the palette. */
export async function command(page: Page, label: string): Promise<void> {
  await page.keyboard.press("ControlOrMeta+K");
  await page.getByRole("dialog").getByRole("combobox").fill(label);
  await page.getByRole("option", { name: label }).first().click();
}

export async function chooseFromMenu(button: Locator, item: string): Promise<void> {
  await button.click();
  await button.page().getByRole("menuitem", { name: item }).first().click();
}

export async function downloaded(page: Page, action: () => Promise<unknown>): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return readFile(await download.path(), "utf8");
}

export async function dropFile(page: Page, name: string, content: string | Buffer): Promise<void> {
  await page.getByRole("main").evaluate(
    (target, [fileName, base64]) => {
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([bytes], fileName));
      target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, Buffer.from(content).toString("base64")] as const,
  );
}

export function clipboard(page: Page): Promise<string> {
  return page.evaluate(() => navigator.clipboard.readText());
}

export async function shareLink(page: Page): Promise<string> {
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("checkbox", { name: "Open at this moment" })).toBeEnabled();
  return page.getByRole("textbox", { name: "Link" }).inputValue();
}
