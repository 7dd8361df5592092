import type { FunctionDeclaration } from "../functions/declaration";
import type { Name } from "../sql/ast";
import { replaceWith, SqlError, type ErrorDetails } from "../sql/error";
import { nearest } from "../sql/nearest";
import { nameText } from "../sql/quote";
import type { Span } from "../sql/span";
import { FunctionCatalog } from "./function-catalog";
import { ObjectStore } from "./object-store";
import { pathText, type CatalogDefinition, type DatabaseDefinition, type Namespace, type Relation } from "./objects";
import type { ObjectPath } from "./table";

export const DEFAULT_NAMESPACE: Namespace = { catalog: "default_catalog", database: "default_database" };

const DEFAULT_CATALOG: CatalogDefinition = {
  name: DEFAULT_NAMESPACE.catalog,
  options: new Map(),
  defaultDatabase: DEFAULT_NAMESPACE.database,
  databases: new Map([[DEFAULT_NAMESPACE.database, { name: DEFAULT_NAMESPACE.database, options: new Map() }]]),
};

export class MissingRelation extends SqlError {
  constructor(
    message: string,
    readonly path: ObjectPath,
    details: ErrorDetails,
  ) {
    super(message, details);
  }
}

function textsOf(parts: Name["parts"]): string[] {
  const blank = parts.find(({ name }) => name.trim() === "");
  if (blank) throw new SqlError("A name in a catalog cannot be blank.", { span: blank.span });
  return parts.map(({ name }) => name);
}

function missing(what: string, name: string, known: Iterable<string>, span: Span): SqlError {
  const names = [...known];
  const meant = nearest(name, names);
  const hint = meant ? `Did you mean ${nameText(meant)}?` : `The ${what}s are: ${names.map(nameText).join(", ")}.`;
  return new SqlError(`There is no ${what} ${nameText(name)}.`, { span, hint });
}

/** The catalogs of a session and all that they hold. Definitions are immutable, so a fork shares them. */
export class CatalogManager {
  current = DEFAULT_NAMESPACE;

  constructor(
    readonly catalogs = new Map([[DEFAULT_CATALOG.name, DEFAULT_CATALOG]]),
    readonly relations = new ObjectStore<Relation>(),
    readonly functions = new FunctionCatalog(),
  ) {}

  /** A copy that can be changed without touching this one. */
  fork(): CatalogManager {
    const copy = new CatalogManager(new Map(this.catalogs), this.relations.copy(), this.functions.copy());
    copy.current = this.current;
    return copy;
  }

  /** Fills in the catalog and database that a name leaves out. */
  qualify({ parts, span }: Name, from = this.current): ObjectPath {
    if (parts.length > 3) {
      throw new SqlError("A name has at most three parts: catalog.database.name.", { span });
    }
    const [name, database = from.database, catalog = from.catalog] = textsOf(parts).reverse();
    return { catalog, database, name };
  }

  /** The table or view that a name means. */
  resolveRelation(name: Name, from = this.current): Relation {
    const path = this.qualify(name, from);
    const relation = this.relations.find(path);
    if (relation) return relation;
    throw this.missingRelation(name, path, from);
  }

  /**
   * The user function that a call means, if any. A function of a database does not hide a built-in, so the caller
   * says whether there is one. Throws for a Java or Python function that has no stand-in.
   */
  findFunction(
    parts: readonly string[],
    builtIn: boolean,
    from = this.current,
    span?: Span,
  ): FunctionDeclaration | undefined {
    return this.functions.resolve(parts, builtIn, from, span);
  }

  functionNames(from = this.current): string[] {
    return this.functions.names(from);
  }

  hasDatabase({ catalog, database }: Namespace): boolean {
    return this.catalogs.get(catalog)?.databases.has(database) ?? false;
  }

  /** The catalog of a name, or an error that suggests the nearest. */
  requireCatalog(name: string, span: Span): CatalogDefinition {
    const catalog = this.catalogs.get(name);
    if (catalog) return catalog;
    throw missing("catalog", name, this.catalogs.keys(), span);
  }

  requireDatabase({ catalog, database }: Namespace, span: Span): DatabaseDefinition {
    const { databases } = this.requireCatalog(catalog, span);
    const found = databases.get(database);
    if (found) return found;
    throw missing("database", database, databases.keys(), span);
  }

  /** The database that a name of one or two parts means. It need not exist. */
  qualifyDatabase({ parts, span }: Name): Namespace {
    if (parts.length > 2)
      throw new SqlError("The name of a database has at most two parts: catalog.database.", { span });
    const [database, catalog = this.current.catalog] = textsOf(parts).reverse();
    return { catalog, database };
  }

  private missingRelation({ span }: Name, path: ObjectPath, from: Namespace): SqlError {
    const message = `There is no table or view ${pathText(path, from)}.`;
    const neighbours = this.relations.visible(path).map((relation) => relation.path.name);
    const similar = nearest(path.name, neighbours);
    const meant =
      similar === undefined
        ? this.relations.visible().find((relation) => relation.path.name === path.name)?.path
        : { ...path, name: similar };
    if (meant) {
      const text = pathText(meant, from);
      const onlyCase = meant.name !== path.name && meant.name.toLowerCase() === path.name.toLowerCase();
      const hint = `Did you mean ${text}?${onlyCase ? " Names are case-sensitive." : ""}`;
      return new MissingRelation(message, path, { span, hint, fix: replaceWith(span, text) });
    }
    if (!this.catalogs.has(path.catalog)) {
      return new MissingRelation(message, path, {
        span,
        hint: `There is no catalog ${nameText(path.catalog)} either.`,
      });
    }
    if (!this.hasDatabase(path)) {
      return new MissingRelation(message, path, {
        span,
        hint: `There is no database ${nameText(path.database)} either.`,
      });
    }
    const hint =
      neighbours.length === 0
        ? "Define it first, with CREATE TABLE or CREATE VIEW."
        : `The database has ${neighbours.slice(0, 12).map(nameText).join(", ")}${neighbours.length > 12 ? " and more" : ""}.`;
    return new MissingRelation(message, path, { span, hint });
  }
}
