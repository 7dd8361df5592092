import type { Locator, Page } from "@playwright/test";
import { cell, commentedCell, expect, open, sqlCell } from "./page";

export const TUMBLING = `SELECT window_end, COUNT(*) AS n
FROM TUMBLE(TABLE t, DESCRIPTOR(ts), INTERVAL '10' SECOND)
GROUP BY window_start, window_end;`;

/** A file and its table, with a row each second. In `rows`, "a8 b12.5" is key a at 8 s, then key b at 12.5 s. */
export function pacedTable(name: string, rows: string, delay = "0", options = ""): string {
  const lines = rows
    .split(" ")
    .map(
      (row) =>
        `${row[0]},${new Date(Date.UTC(2024, 0, 1) + Number(row.slice(1)) * 1000).toISOString().replace("T", " ").slice(0, -1)}`,
    );
  const ddl = `CREATE TABLE ${name} (k STRING, ts TIMESTAMP(3), WATERMARK FOR ts AS ts - INTERVAL '${delay}' SECOND)
WITH ('connector' = 'filesystem', 'path' = '${name}.csv', 'format' = 'csv', 'weir.rows-per-second' = '1'${options});`;
  return `${commentedCell("file", `${name}file`, lines.join("\n"), { name: `${name}.csv` })}\n\n${sqlCell(name, ddl)}`;
}

/** Opens the tables and a query, with the clock paused before the first row. Gives the query's cell. */
export async function openPaused(page: Page, tables: string, query: string, view = "timeline"): Promise<Locator> {
  await open(
    page,
    `-- weir notebook 1\n-- title: Test\n-- start: 2024-01-01T00:00:00Z\n-- speed: 0\n\n${tables}\n\n${sqlCell("q", query, { view })}`,
  );
  await expect(cell(page, "q").getByTestId("result")).toBeVisible();
  return cell(page, "q");
}

export async function press(page: Page, name: string, times = 1): Promise<void> {
  const button = page.getByRole("group", { name: "Clock" }).getByRole("button", { name, exact: true });
  for (let i = 0; i < times; i++) await button.click();
}

export async function playToTheEnd(page: Page): Promise<void> {
  await page.getByRole("combobox", { name: "Speed" }).selectOption("max");
  await press(page, "Play");
  await expect(page.getByTestId("timeline-summary")).toContainText("The input has ended.");
}

/** Selects the mark with this number, counted from 1, by the keyboard. */
export async function selectMark(query: Locator, number: number): Promise<void> {
  await query.locator("canvas[data-drawn]").press("Escape");
  for (let i = 0; i < number; i++) await query.locator("canvas[data-drawn]").press("ArrowRight");
}
