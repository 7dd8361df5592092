// What tables and views have in common: a name to claim, to change and to give up.
import type { CatalogManager } from "../catalog/catalog-manager";
import { pathText, type Relation } from "../catalog/objects";
import type { Alter, CreateTable, CreateView, Drop, Name } from "../sql/ast";
import { SqlError } from "../sql/error";
import type { Execution } from "./context";
import { done, type RowsOutcome } from "./outcome";

export function relationLabel(
  { kind, temporary, path }: Pick<Relation, "kind" | "temporary" | "path">,
  catalog: CatalogManager,
): string {
  return `${temporary ? "temporary " : ""}${kind} ${pathText(path, catalog.current)}`;
}

function nameTaken(holder: Relation, { span }: Name, catalog: CatalogManager, hint: string): SqlError {
  return new SqlError(`There is already a ${relationLabel(holder, catalog)}.`, { span, hint });
}

export function addRelation(
  relation: Relation,
  statement: CreateTable | CreateView,
  catalog: CatalogManager,
): RowsOutcome {
  if (!relation.temporary) catalog.requireDatabase(relation.path, statement.name.span);
  const holder = catalog.relations.get(relation.path, relation.temporary);
  if (!holder)
    return done(`Created ${relationLabel(relation, catalog)}`, catalog.relations.exchange(undefined, relation));
  if (statement.ifNotExists) return done(`Kept the ${relationLabel(holder, catalog)}`);
  const meantToReplace = statement.kind === "create-view" ? statement.orReplace : statement.verb !== "CREATE";
  const drop = `DROP ${holder.temporary ? "TEMPORARY " : ""}${holder.kind.toUpperCase()} ${pathText(holder.path, catalog.current)}`;
  const hint = meantToReplace
    ? `Flink replaces only with CREATE OR REPLACE TABLE … AS. Run ${drop} first.`
    : `Run ${drop} first, or write IF NOT EXISTS to keep it.`;
  throw nameTaken(holder, statement.name, catalog, hint);
}

/** The permanent table or view that ALTER is about; absent only under IF EXISTS. */
export function relationToAlter<Kind extends Relation["kind"]>(
  kind: Kind,
  { name, ifExists }: Alter,
  catalog: CatalogManager,
): (Relation & { readonly kind: Kind }) | undefined {
  const found = catalog.relations.find(catalog.qualify(name));
  if (ifExists && (!found || found.temporary)) return undefined;
  const relation = found ?? catalog.resolveRelation(name);
  const { span } = name;
  if (relation.temporary) {
    throw new SqlError(`The ${relationLabel(relation, catalog)} cannot be altered.`, {
      span,
      hint: "Flink alters only what is in a catalog. Drop it and create it again, or create it without TEMPORARY.",
    });
  }
  if (relation.kind === kind) return relation as Relation & { readonly kind: Kind };
  throw new SqlError(`${pathText(relation.path, catalog.current)} is a ${relation.kind}.`, {
    span,
    hint: `Use ALTER ${relation.kind.toUpperCase()}.`,
  });
}

export function replaceRelation(old: Relation, altered: Relation, catalog: CatalogManager): RowsOutcome {
  return done(`Altered ${relationLabel(altered, catalog)}`, catalog.relations.exchange(old, altered));
}

/** As in Flink, it stays in its database, whatever the new name says. */
export function renameRelation(old: Relation, to: Name, catalog: CatalogManager): RowsOutcome {
  const path = { ...old.path, name: catalog.qualify(to).name };
  const holder = catalog.relations.get(path, false);
  if (holder) throw nameTaken(holder, to, catalog, "Choose another name, or drop that one first.");
  return replaceRelation(old, { ...old, path }, catalog);
}

export function dropRelation({ object, name, temporary, ifExists }: Drop, { catalog }: Execution): RowsOutcome {
  const path = catalog.qualify(name);
  const { span } = name;
  const visible = catalog.relations.find(path);
  const hidden = !temporary && visible?.temporary === true && visible.kind === object;
  const target = catalog.relations.get(path, temporary);
  if (target?.kind === object && !hidden) {
    return done(`Dropped ${relationLabel(target, catalog)}`, catalog.relations.exchange(target, undefined));
  }
  if (ifExists && !hidden) return done(`There was no ${object} ${pathText(path, catalog.current)}`);
  const actual = visible ?? catalog.resolveRelation(name);
  const kind = `${actual.temporary ? "temporary " : ""}${actual.kind}`;
  throw new SqlError(
    `${pathText(path, catalog.current)} is a ${actual.temporary || !temporary ? "" : "permanent "}${kind}.`,
    {
      span,
      hint: `Write DROP ${kind.toUpperCase()}.`,
    },
  );
}
