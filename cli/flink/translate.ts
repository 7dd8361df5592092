// The edits that a statement needs on its way from this machine to a gateway.
import { isAbsolute } from "node:path";
import { quotedPath } from "../../engine/catalog/objects";
import { DEFAULT_NAMESPACE, type CatalogManager } from "../../engine/catalog/catalog-manager";
import { optionLists } from "../../engine/kernel/cluster/option-lists";
import { isWeirOnly } from "../../engine/kernel/cluster/portable";
import type { Statement } from "../../engine/sql/ast";
import { SqlError, type TextEdit } from "../../engine/sql/error";
import { quoteName, quoteString } from "../../engine/sql/quote";
import type { Disk } from "../machine/disk";
import type { Secrets } from "../secrets";

/** The gateway knows only the newer spelling of a statement set. Flink's client translates the older one likewise. */
export function gatewaySpelling(sql: string): TextEdit[] {
  const [opening] = /^\s*BEGIN\s+STATEMENT\s+SET\s*;/i.exec(sql) ?? [];
  return opening ? [{ span: { start: 0, end: opening.length }, text: "EXECUTE STATEMENT SET BEGIN" }] : [];
}

/** Fills in references, and makes a relative `path` mean what it means here: each JVM has a current folder of its own. */
export function resolvedOptions(sql: string, secrets: Secrets, disk: Disk): TextEdit[] {
  return optionLists(sql).flatMap(({ options }) => {
    const isOfFiles = options.every(({ key, value }) => key !== "connector" || value === "filesystem");
    return options.flatMap((option) => {
      if (isWeirOnly(option)) return [];
      try {
        const given = secrets.resolve(option.value);
        const isRelative = isOfFiles && option.key === "path" && !isAbsolute(given) && !/^[\w+.-]+:/.test(given);
        const value = isRelative ? `file://${disk.resolve(option.value)}` : given;
        return value === option.value ? [] : [{ span: option.valueSpan, text: quoteString(value) }];
      } catch (error) {
        throw error instanceof SqlError ? error.at(option.valueSpan) : error;
      }
    });
  });
}

/**
 * What takes a CREATE back, so that its cell can be run again. Only what lives in the session's memory is ever dropped:
 * in a real catalog, a DROP may delete data.
 */
export function dropStatement(statement: Statement, catalog: CatalogManager): string | undefined {
  const isInMemory = (path: { readonly catalog: string }): boolean => path.catalog === DEFAULT_NAMESPACE.catalog;
  if (statement.kind === "create-catalog" && !statement.ifNotExists)
    return `DROP CATALOG IF EXISTS ${quoteName(statement.name.parts[0].name)}`;
  if (statement.kind === "create-database") {
    const path = catalog.qualifyDatabase(statement.name);
    return isInMemory(path)
      ? `DROP DATABASE IF EXISTS ${quoteName(path.catalog)}.${quoteName(path.database)} CASCADE`
      : undefined;
  }
  if (statement.kind !== "create-table" && statement.kind !== "create-view" && statement.kind !== "create-function")
    return undefined;
  const path = catalog.qualify(statement.name);
  if (statement.kind === "create-function" && statement.system)
    return `DROP TEMPORARY SYSTEM FUNCTION IF EXISTS ${quoteName(path.name)}`;
  if (!statement.temporary && !isInMemory(path)) return undefined;
  const object = statement.kind.replace("create-", "").toUpperCase();
  return `DROP ${statement.temporary ? "TEMPORARY " : ""}${object} IF EXISTS ${quotedPath(path)}`;
}
