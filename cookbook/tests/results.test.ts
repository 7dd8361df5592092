import { expect, onTestFinished, test } from "vitest";
import type { CellRun } from "../../engine/kernel/protocol";
import { view } from "../../engine/kernel/test-support";
import { Reader } from "./reader";
import { RECIPES } from "./recipes";
import { transcript, writtenFiles } from "./transcript";

/** The warnings that are a recipe's point. No other recipe may raise one. */
const MEANT_WARNINGS: Record<string, readonly string[]> = {
  "file-checkpoints": ["notice"],
  "future-row": ["future-row", "late-rows"],
  "idle-partition": ["held-back"],
  "local-days": [expect.stringContaining("Flink 2.2 can lose rows")],
  "nothing-matches": ["nothing-matches"],
  "table-hints": ["skipped-records"],
  "temporal-join-waits": ["held-back"],
  "watermark-delay": ["late-rows"],
  watermarks: ["late-rows"],
};

/** The cells whose state is meant to grow without end, as their recipes say. */
const MEANT_TO_GROW: Record<string, readonly string[]> = {
  "idle-partition": ["stuck"],
  "state-ttl": ["for-ever"],
  "temporal-join-waits": ["stuck"],
};

/** State moves up and down as windows fill and close, so only this much more counts as growth. */
const SLACK = 20;

test.for(RECIPES)("$name gives its recorded result", async (recipe) => {
  const reader = await Reader.open(recipe);
  onTestFinished(() => reader.kernel.close());

  const early = await reader.watchUntil(2);
  expect.soft(recipe.speed === 0 || showsRows(early), "shows rows within two seconds").toBe(true);

  const cells = await reader.watchUntil(15);
  expect.soft(cells.filter(({ status }) => status === "failed")).toEqual([]);
  expect.soft(warnings(cells), "warnings").toEqual(MEANT_WARNINGS[recipe.name] ?? []);
  expect.soft(await emptyViews(reader, cells), "views that the recipe opens on, with nothing to draw").toEqual([]);
  const lines = [
    `# Recorded from Weir, 15 seconds after opening ${recipe.name}.sql. A change starts with its clock time.`,
    ...(await transcript(reader, cells)),
    ...(await writtenFiles(reader)),
  ];

  const manual = recipe.cells.filter(({ settings }) => settings.manual);
  if (manual.length > 0) {
    await reader.run(manual);
    const changed = (await reader.watchUntil(18)).filter(
      (cell) => changeCount(cell) !== changeCount(cells.find(({ cellId }) => cellId === cell.cellId)),
    );
    lines.push("", "# Three seconds after running the cells that are left to the reader.");
    lines.push(...(await transcript(reader, changed)));
  }
  await expect.soft(`${lines.join("\n")}\n`).toMatchFileSnapshot(`results/${recipe.name}.txt`);

  const before = await stateSizes(reader, await reader.watchUntil(20));
  const after = await stateSizes(reader, await reader.watchUntil(60));
  const growing = [...after].filter(([cellId, size]) => size > (before.get(cellId) ?? 0) + SLACK);
  expect(
    growing.map(([cellId]) => cellId),
    "cells whose state grows",
  ).toEqual(MEANT_TO_GROW[recipe.name] ?? []);
});

/** Rows that are inserted to feed a query do not count. */
function showsRows(cells: readonly CellRun[]): boolean {
  const results = cells.flatMap((cell) => cell.results);
  const queries = results.filter(({ kind }) => kind === "query");
  return (queries.length > 0 ? queries : results).some(({ rows }) => rows > 0);
}

function warnings(cells: readonly CellRun[]): string[] {
  const found = cells.flatMap(({ problems, results }) => [
    ...problems.map(({ message }) => message),
    ...results.flatMap(({ diagnoses }) =>
      diagnoses.filter(({ severity }) => severity === "warning").map(({ code }) => code),
    ),
  ]);
  return [...new Set(found)];
}

function changeCount(cell: CellRun | undefined): number | undefined {
  return cell?.results.reduce((sum, { changes }) => sum + changes, 0);
}

async function emptyViews({ kernel, recipe }: Reader, cells: readonly CellRun[]): Promise<string[]> {
  const empty: string[] = [];
  for (const { id, settings } of recipe.cells) {
    const resultId = cells.find(({ cellId }) => cellId === id)?.results.at(-1)?.id ?? "";
    if (settings.view === "timeline") {
      const { timeline } = await view(kernel, { kind: "timeline", resultId });
      if (!timeline?.marks.time.length) empty.push(id);
    } else if (settings.view === "chart") {
      const chart = await view(kernel, { kind: "chart", resultId, settings: settings.chart ?? {} });
      expect(chart.settings).toMatchObject(settings.chart ?? {});
      if (chart.points.length === 0) empty.push(id);
    }
  }
  return empty;
}

async function stateSizes({ kernel }: Reader, cells: readonly CellRun[]): Promise<Map<string, number>> {
  const sizes = new Map<string, number>();
  for (const { cellId, results } of cells) {
    for (const { id } of results.filter(({ status }) => status === "running")) {
      const { nodes } = await view(kernel, { kind: "plan", resultId: id });
      sizes.set(
        cellId,
        nodes.reduce((sum, { stateSize = 0 }) => sum + stateSize, sizes.get(cellId) ?? 0),
      );
    }
  }
  return sizes;
}
