import type { Recipe } from "./recipes";

export interface Shelf {
  readonly title: string;
  readonly recipes: readonly Recipe[];
}

/** First tags, in the order in which a learner meets them. Any other comes after these. */
const ORDER = [
  "basics",
  "time",
  "windows",
  "aggregation",
  "ranking",
  "joins",
  "patterns",
  "changelogs",
  "kafka",
  "files",
  "databases",
  "functions",
];

function rank(tag: string): number {
  return ORDER.includes(tag) ? ORDER.indexOf(tag) : ORDER.length;
}

/** The lessons in order, then a shelf for each first tag. */
export function shelve(recipes: readonly Recipe[]): Shelf[] {
  const lessons = recipes
    .filter(({ lesson }) => lesson !== undefined)
    .sort((left, right) => (left.lesson ?? 0) - (right.lesson ?? 0));
  const others = recipes.filter(({ lesson }) => lesson === undefined);
  const tagOf = ({ tags }: Recipe): string => tags[0] ?? "more";
  const tags = [...new Set(others.map(tagOf))].sort(
    (left, right) => rank(left) - rank(right) || left.localeCompare(right),
  );
  const shelves = tags.map((tag) => ({
    title: tag.charAt(0).toUpperCase() + tag.slice(1),
    recipes: others.filter((recipe) => tagOf(recipe) === tag),
  }));
  return lessons.length > 0 ? [{ title: "Start here", recipes: lessons }, ...shelves] : shelves;
}

/** The recipes that hold every word, best first: a word counts for most in the title, and for least in the body. */
export function search(recipes: readonly Recipe[], query: string): Recipe[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const scored = recipes.map((recipe) => {
    const fields = [recipe.text, recipe.summary, recipe.tags.join(" "), recipe.title].map((field) =>
      field.toLowerCase(),
    );
    const score = words.reduce(
      (product, word) => product * (fields.findLastIndex((field) => field.includes(word)) + 1),
      1,
    );
    return { recipe, score };
  });
  return scored
    .filter(({ score }) => score > 0)
    .sort((left, right) => right.score - left.score)
    .map(({ recipe }) => recipe);
}
