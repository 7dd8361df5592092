import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { RECIPES } from "./recipes";

const SHELVES =
  "basics time windows aggregation ranking joins patterns changelogs kafka files databases functions".split(" ");
const NAMES = RECIPES.map(({ name }) => name);

test.for(RECIPES)("$name follows the conventions", ({ name, title, summary, tags, seed, startTime, cells }) => {
  expect(name).toMatch(/^[a-z]+(-[a-z]+){0,2}$/);
  expect(RECIPES.filter((other) => other.title === title)).toHaveLength(1);
  expect(summary).toMatch(/^[A-Z].{20,110}\.$/);
  expect(SHELVES).toContain(tags?.[0]);
  expect(seed).toBeTypeOf("number");
  expect(startTime).toBeTypeOf("string");

  expect(cells[0].kind).toBe("markdown");
  const prose = cells.flatMap((cell) => (cell.kind === "markdown" ? cell.text : [])).join("\n");
  expect(prose).toMatch(/^\*\*Watch\*\* .*^\*\*Try\*\* /ms);
  for (const [, linked] of prose.matchAll(/\(#\/cookbook\/([^)]*)\)/g)) expect(NAMES).toContain(linked);
  expect(cells.some(({ settings }) => settings.view)).toBe(true);
});

test("every shelf has recipes, and the lessons run from 1 to 6", () => {
  expect(new Set(RECIPES.map(({ tags }) => tags?.[0]))).toEqual(new Set(SHELVES));
  expect(RECIPES.flatMap(({ lesson }) => lesson ?? []).sort()).toEqual([1, 2, 3, 4, 5, 6]);
});

test("the contents list each recipe once", () => {
  expect(namesIn("..", ".sql").sort()).toEqual(NAMES.toSorted());
});

test("no recorded result has lost its recipe, since a published address must keep working", () => {
  expect(namesIn("results", ".txt").filter((name) => !NAMES.includes(name))).toEqual([]);
});

function namesIn(folder: string, ending: string): string[] {
  const files = readdirSync(new URL(folder, import.meta.url)).filter((file) => file.endsWith(ending));
  return files.map((file) => file.slice(0, -ending.length));
}
