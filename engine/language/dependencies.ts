import type { CatalogManager } from "../catalog/catalog-manager";
import type { Relation } from "../catalog/objects";
import type { Identifier, Query } from "../sql/ast";
import { scan } from "../sql/scan";
import { findNodes } from "../sql/walk";
import { nameOf } from "./outline";

const namesOfQueries = new WeakMap<Query, readonly string[]>();

export function namesIn(text: string): Set<string> {
  return new Set([...scan(text)].flatMap((piece) => nameOf(piece) ?? []));
}

function namesReadBy(relation: Relation): readonly string[] {
  if (relation.kind === "table") return [];
  const names =
    namesOfQueries.get(relation.query) ?? findNodes<Identifier>(relation.query, "identifier").map(({ name }) => name);
  namesOfQueries.set(relation.query, names);
  return names;
}

/** Every table and view that these names could reach, in any database and through any views. */
export function relationsBehind(names: ReadonlySet<string>, catalog: CatalogManager): Relation[] {
  const all = catalog.relations.all();
  const reached = new Set(names);
  const found = new Set<Relation>();
  for (let before = -1; found.size > before;) {
    before = found.size;
    // Views mostly read what was defined before them, so from the back one pass finds nearly all.
    for (const relation of all.toReversed()) {
      if (found.has(relation) || !reached.has(relation.path.name)) continue;
      found.add(relation);
      for (const name of namesReadBy(relation)) reached.add(name);
    }
  }
  return [...found];
}
