import { readFileSync } from "node:fs";
import { parseNotebook, type Notebook } from "../../engine/notebook";

export interface Recipe extends Notebook {
  /** Its file's name without `.sql`, and the last part of its address. */
  readonly name: string;
  readonly text: string;
}

const FOLDER = new URL("../", import.meta.url);

export function readRecipe(name: string): Recipe {
  const text = readFileSync(new URL(`${name}.sql`, FOLDER), "utf8");
  return { ...parseNotebook(text), name, text };
}

export const RECIPES = readFileSync(new URL("contents.txt", FOLDER), "utf8").trim().split(/\s+/).map(readRecipe);
