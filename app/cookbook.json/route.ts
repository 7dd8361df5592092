// Runs at build time, and becomes one static file with every recipe of cookbook/.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseNotebook } from "../../engine/notebook";
import type { Recipe } from "../cookbook/recipes";

export const dynamic = "force-static";

const FOLDER = join(process.cwd(), "cookbook");

function readRecipe(file: string): Recipe {
  const name = file.slice(0, -".sql".length);
  const text = readFileSync(join(FOLDER, file), "utf8");
  const { title = name, summary = "", tags = [], lesson } = parseNotebook(text);
  return { name, title, summary, tags, lesson, text };
}

export function GET(): Response {
  const files = readdirSync(FOLDER).filter((file) => file.endsWith(".sql"));
  return Response.json(files.sort().map(readRecipe));
}
