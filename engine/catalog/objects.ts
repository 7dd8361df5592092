import type { FunctionLanguage, Query } from "../sql/ast";
import { SqlError } from "../sql/error";
import { nameText, quoteName } from "../sql/quote";
import type { RowField } from "../types/logical-type";
import type { ObjectPath, TableDefinition, TableOptions } from "./table";

/** Where short names are looked up. */
export interface Namespace {
  readonly catalog: string;
  readonly database: string;
}

export interface DatabaseDefinition {
  readonly name: string;
  readonly options: TableOptions;
  readonly comment?: string;
}

export interface CatalogDefinition extends DatabaseDefinition {
  readonly defaultDatabase: string;
  readonly databases: ReadonlyMap<string, DatabaseDefinition>;
}

/** A view finds its tables by name each time it is read. Spans in its query belong to the statement that defined it. */
export interface ViewDefinition {
  readonly path: ObjectPath;
  readonly query: Query;
  /** The database that was current when the view was defined. */
  readonly namespace: Namespace;
  readonly columns: readonly (RowField & { readonly time?: "rowtime" | "proctime" })[];
  /** What the query called those columns at that time. */
  readonly queryColumns: readonly string[];
  readonly comment?: string;
}

/** Tables and views share their names. */
export type Relation = { readonly temporary: boolean } & (
  (TableDefinition & { readonly kind: "table" }) | (ViewDefinition & { readonly kind: "view" })
);

/** A function as CREATE FUNCTION declares it. Its name is in lower case, since function names ignore case. */
export interface FunctionDefinition {
  readonly path: ObjectPath;
  readonly temporary: boolean;
  /** A system function belongs to no database, and hides a built-in of its name. */
  readonly system: boolean;
  readonly className: string;
  readonly language: FunctionLanguage;
  readonly jars: readonly string[];
}

/** The full name, as SHOW CREATE writes it. */
export function quotedPath({ catalog, database, name }: ObjectPath): string {
  return [catalog, database, name].map(quoteName).join(".");
}

/** The shortest name that means this object from a given database. */
export function pathText({ catalog, database, name }: ObjectPath, from: Namespace): string {
  const qualifier = catalog !== from.catalog ? [catalog, database] : database !== from.database ? [database] : [];
  return [...qualifier, name].map(nameText).join(".");
}

/**
 * Which of the columns that a view's query gives today are the view's. They can differ from those it gave at first,
 * because a star stands only for the columns that were there when the view was defined.
 */
export function viewProjection(view: ViewDefinition, names: readonly string[]): number[] {
  if (names.length === view.queryColumns.length && names.every((name, i) => name === view.queryColumns[i])) {
    return names.map((_, i) => i);
  }
  return view.queryColumns.map((name) => {
    const index = names.indexOf(name);
    if (index !== -1) return index;
    throw new SqlError(`The view ${nameText(view.path.name)} reads the column ${nameText(name)}, which is gone.`, {
      hint: "Drop the view and create it again.",
    });
  });
}
