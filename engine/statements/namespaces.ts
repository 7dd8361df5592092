import { DEFAULT_NAMESPACE, type CatalogManager } from "../catalog/catalog-manager";
import type { CatalogDefinition, DatabaseDefinition, Namespace } from "../catalog/objects";
import type { TableOptions } from "../catalog/table";
import type { Alter, CreateNamespace, Drop, Name, Use } from "../sql/ast";
import { SqlError } from "../sql/error";
import { nameText } from "../sql/quote";
import type { Execution } from "./context";
import { alteredOptions, optionsOf } from "./options";
import { done, type Outcome } from "./outcome";

const IN_MEMORY = "generic_in_memory";
const CATALOG_OPTIONS = ["type", "default-database", "property-version"];

export function catalogName({ parts, span }: Name): string {
  if (parts.length > 1) throw new SqlError("The name of a catalog has one part.", { span });
  return parts[0].name;
}

function emptyCatalog(name: string, options: TableOptions, comment: string | undefined): CatalogDefinition {
  const type = options.get("type");
  const hint = `Write WITH ('type' = '${IN_MEMORY}'), and declare its tables with CREATE TABLE.`;
  if (type === undefined) throw new SqlError("A catalog needs the option 'type'.", { hint });
  if (type !== IN_MEMORY) throw new SqlError(`Weir has no catalog of the type '${type}'.`, { hint });
  const unknown = [...options.keys()].find((key) => !CATALOG_OPTIONS.includes(key));
  if (unknown !== undefined) {
    throw new SqlError(`An in-memory catalog has no option '${unknown}'.`, { hint: "It takes 'default-database'." });
  }
  const defaultDatabase = options.get("default-database") ?? "default";
  const databases = new Map([[defaultDatabase, { name: defaultDatabase, options: new Map() }]]);
  return { name, options, comment, defaultDatabase, databases };
}

/** Temporary objects belong to the session, and outlive their database. */
function removeContents(catalog: CatalogManager, within: Partial<Namespace>): void {
  for (const relation of catalog.relations.all(within)) if (!relation.temporary) catalog.relations.remove(relation);
  const { declared } = catalog.functions;
  for (const definition of declared.all(within)) if (!definition.temporary) declared.remove(definition);
}

function removeCatalog(catalog: CatalogManager, name: string): void {
  removeContents(catalog, { catalog: name });
  catalog.catalogs.delete(name);
  if (catalog.current.catalog === name) catalog.current = DEFAULT_NAMESPACE;
}

export function createCatalog(statement: CreateNamespace, { catalog }: Execution): Outcome {
  const name = catalogName(statement.name);
  if (catalog.catalogs.has(name)) return alreadyThere(statement, `catalog ${nameText(name)}`);
  catalog.catalogs.set(name, emptyCatalog(name, optionsOf(statement.properties), statement.comment));
  return done(`Created catalog ${nameText(name)}`, () => removeCatalog(catalog, name));
}

function alreadyThere({ ifNotExists, name: { span } }: CreateNamespace, what: string): Outcome {
  if (ifNotExists) return done(`Kept the ${what}`);
  throw new SqlError(`There is already a ${what}.`, { span, hint: "Write IF NOT EXISTS to keep it." });
}

/** Flink opens the catalog anew, and an in-memory one comes back empty. */
export function alterCatalog({ name, change }: Alter, { catalog }: Execution): Outcome {
  const old = describedCatalog(catalog, name);
  const comment = change.kind === "set-comment" ? change.comment : old.comment;
  const altered = emptyCatalog(old.name, alteredOptions(old.options, change, "type"), comment);
  removeContents(catalog, { catalog: old.name });
  catalog.catalogs.set(old.name, altered);
  return done(`Altered catalog ${nameText(old.name)}`);
}

/** A catalog that CREATE CATALOG made. Flink keeps no definition of the built-in one. */
export function describedCatalog(catalog: CatalogManager, name: Name): CatalogDefinition {
  const definition = catalog.requireCatalog(catalogName(name), name.span);
  if (definition.options.has("type")) return definition;
  throw new SqlError(`The catalog ${definition.name} is built in, and has no definition to show or alter.`, {
    span: name.span,
  });
}

export function dropCatalog(statement: Drop, { catalog }: Execution): Outcome {
  const name = catalogName(statement.name);
  const { span } = statement.name;
  if (statement.ifExists && !catalog.catalogs.has(name)) return done(`There was no catalog ${nameText(name)}`);
  catalog.requireCatalog(name, span);
  if (name === catalog.current.catalog) {
    throw new SqlError("The current catalog cannot be dropped.", {
      span,
      hint: "Move to another with USE CATALOG first.",
    });
  }
  removeCatalog(catalog, name);
  return done(`Dropped catalog ${nameText(name)}`);
}

function putDatabase(catalog: CatalogManager, at: Namespace, definition: DatabaseDefinition | undefined): void {
  const owner = catalog.catalogs.get(at.catalog);
  if (!owner) return;
  const databases = new Map(owner.databases);
  if (definition) databases.set(at.database, definition);
  else databases.delete(at.database);
  catalog.catalogs.set(owner.name, { ...owner, databases });
}

function isCurrent({ current }: CatalogManager, at: Namespace): boolean {
  return current.catalog === at.catalog && current.database === at.database;
}

function removeDatabase(catalog: CatalogManager, at: Namespace): void {
  removeContents(catalog, at);
  putDatabase(catalog, at, undefined);
  if (isCurrent(catalog, at)) catalog.current = DEFAULT_NAMESPACE;
}

export function createDatabase(statement: CreateNamespace, { catalog }: Execution): Outcome {
  const at = catalog.qualifyDatabase(statement.name);
  catalog.requireCatalog(at.catalog, statement.name.span);
  if (catalog.hasDatabase(at)) return alreadyThere(statement, `database ${nameText(at.database)}`);
  putDatabase(catalog, at, { name: at.database, options: optionsOf(statement.properties), comment: statement.comment });
  return done(`Created database ${nameText(at.database)}`, () => removeDatabase(catalog, at));
}

export function alterDatabase({ name, change }: Alter, { catalog }: Execution): Outcome {
  const at = catalog.qualifyDatabase(name);
  const old = catalog.requireDatabase(at, name.span);
  putDatabase(catalog, at, { ...old, options: alteredOptions(old.options, change, "type") });
  return done(`Altered database ${nameText(at.database)}`);
}

export function dropDatabase({ name, ifExists, cascade }: Drop, { catalog }: Execution): Outcome {
  const at = catalog.qualifyDatabase(name);
  const { span } = name;
  catalog.requireCatalog(at.catalog, span);
  if (ifExists && !catalog.hasDatabase(at)) return done(`There was no database ${nameText(at.database)}`);
  catalog.requireDatabase(at, span);
  if (isCurrent(catalog, at)) {
    throw new SqlError("The current database cannot be dropped.", { span, hint: "Move to another with USE first." });
  }
  const held = [...catalog.relations.all(at), ...catalog.functions.declared.all(at)].find(
    (object) => !object.temporary,
  );
  if (held && !cascade) {
    throw new SqlError(`The database ${nameText(at.database)} still holds ${nameText(held.path.name)}.`, {
      span,
      hint: "Add CASCADE to drop all that it holds.",
    });
  }
  removeDatabase(catalog, at);
  return done(`Dropped database ${nameText(at.database)}`);
}

export function use({ object, name }: Use, { catalog }: Execution): Outcome {
  const before = catalog.current;
  if (object === "catalog") {
    const target = catalog.requireCatalog(catalogName(name), name.span);
    if (target.name !== before.catalog) catalog.current = { catalog: target.name, database: target.defaultDatabase };
  } else {
    const at = catalog.qualifyDatabase(name);
    catalog.requireDatabase(at, name.span);
    catalog.current = at;
  }
  const after = catalog.current;
  return done(`Using ${nameText(after.catalog)}.${nameText(after.database)}`, () => {
    if (catalog.current === after && catalog.hasDatabase(before)) catalog.current = before;
  });
}
