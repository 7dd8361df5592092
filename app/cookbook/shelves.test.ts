import { expect, test } from "vitest";
import type { Recipe } from "./recipes";
import { search, shelve } from "./shelves";

const recipe = (name: string, rest: Partial<Recipe>): Recipe => ({
  name,
  title: name,
  summary: "",
  tags: [],
  text: "",
  ...rest,
});

const RECIPES = [
  recipe("odd", { tags: ["curios"], text: "SELECT late" }),
  recipe("lookup", { tags: ["joins", "late"] }),
  recipe("second", { lesson: 2, tags: ["joins"] }),
  recipe("late rows", { tags: ["time"], text: "SELECT 1" }),
  recipe("first", { lesson: 1 }),
];

test("lessons come first and in order, then the topics as a learner meets them", () => {
  expect(shelve(RECIPES).map(({ title, recipes }) => `${title}: ${recipes.map(({ name }) => name)}`)).toEqual([
    "Start here: first,second",
    "Time: late rows",
    "Joins: lookup",
    "Curios: odd",
  ]);
});

test("a search needs every word, and prefers titles to tags to SQL", () => {
  expect(search(RECIPES, "LATE").map(({ name }) => name)).toEqual(["late rows", "lookup", "odd"]);
  expect(search(RECIPES, " late  select").map(({ name }) => name)).toEqual(["late rows", "odd"]);
});
