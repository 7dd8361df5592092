// Runs at build time, and becomes one static file with the recipes that cookbook/contents.txt lists, in order.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseNotebook } from "../../engine/notebook";
import type { Recipe } from "../cookbook/recipes";

export const dynamic = "force-static";

const FOLDER = join(process.cwd(), "cookbook");

function readRecipe(name: string): Recipe {
  const text = readFileSync(join(FOLDER, `${name}.sql`), "utf8");
  const { title = name, summary = "", tags = [], lesson } = parseNotebook(text);
  return { name, title, summary, tags, lesson, text };
}

export function GET(): Response {
  const names = readFileSync(join(FOLDER, "contents.txt"), "utf8").match(/\S+/g) ?? [];
  return Response.json(names.map(readRecipe));
}
