import type { CatalogManager } from "../catalog/catalog-manager";
import { pathText, quotedPath, type Relation, type ViewDefinition } from "../catalog/objects";
import type { Column, TableDefinition, TableOptions } from "../catalog/table";
import type { ShowCreate } from "../sql/ast";
import { SqlError } from "../sql/error";
import { printQuery } from "../sql/print";
import { quoteName, quoteString } from "../sql/quote";
import { typeText } from "../types/text";
import type { Execution } from "./context";
import { columnExtras } from "./describe";
import { describedCatalog } from "./namespaces";
import { longText, sortedByName, type Outcome } from "./outcome";
import { qualifiedQuery } from "./qualify-query";
import { STORED, storedText } from "./stored-text";

type Line = string | false | undefined;

function lines(...parts: readonly Line[]): string {
  return parts.flatMap((line) => (line ? [`${line}\n`] : [])).join("");
}

function block(items: readonly Line[]): string {
  return `(\n${items.flatMap((item) => (item ? [`  ${item}`] : [])).join(",\n")}\n)`;
}

function nameList(names: readonly string[]): string {
  return `(${names.map(quoteName).join(", ")})`;
}

function commentClause(comment: string | undefined): Line {
  return comment && `COMMENT ${quoteString(comment)}`;
}

function withClause(options: TableOptions): Line {
  const items = sortedByName([...options]).map(([key, value]) => `${quoteString(key)} = ${quoteString(value)}`);
  return items.length > 0 && `WITH ${block(items)}`;
}

function columnText(column: Column): string {
  const type = column.kind !== "computed" && typeText(column.type, "serializable");
  return [quoteName(column.name), type, columnExtras(column), commentClause(column.comment)].filter(Boolean).join(" ");
}

function distributionClause({ algorithm, columns, buckets }: NonNullable<TableDefinition["distribution"]>): string {
  const by = columns.length > 0 ? ` BY ${algorithm ?? ""}${nameList(columns)}` : "";
  return `DISTRIBUTED${by}${buckets === undefined ? "" : ` INTO ${buckets} BUCKETS`}`;
}

function heading({ kind, temporary, path }: Relation): string {
  return `CREATE ${temporary ? "TEMPORARY " : ""}${kind.toUpperCase()} ${quotedPath(path)}`;
}

function tableText(table: Relation & TableDefinition): string {
  const { columns, watermark, primaryKey, distribution, partitionKeys } = table;
  const elements = block([
    ...columns.map(columnText),
    watermark && `WATERMARK FOR ${quoteName(watermark.column)} AS ${storedText(watermark.expression)}`,
    primaryKey && `CONSTRAINT ${quoteName(primaryKey.name)} PRIMARY KEY ${nameList(primaryKey.columns)} NOT ENFORCED`,
  ]);
  return lines(
    `${heading(table)} ${elements}`,
    commentClause(table.comment),
    distribution && distributionClause(distribution),
    partitionKeys.length > 0 && `PARTITIONED BY ${nameList(partitionKeys)}`,
    withClause(table.options),
  );
}

function viewText(view: Relation & ViewDefinition, catalog: CatalogManager): string {
  const columns = block(view.columns.map(({ name }) => quoteName(name)));
  return lines(
    `${heading(view)} ${columns}`,
    commentClause(view.comment),
    `AS ${printQuery(qualifiedQuery(view, catalog), STORED)}`,
  );
}

export function showCreate({ object, name }: ShowCreate, { catalog }: Execution): Outcome {
  if (object === "catalog") {
    const definition = describedCatalog(catalog, name);
    return longText(
      lines(
        `CREATE CATALOG ${quoteName(definition.name)}`,
        commentClause(definition.comment),
        withClause(definition.options),
      ),
    );
  }
  const relation = catalog.resolveRelation(name);
  if (relation.kind === object)
    return longText(relation.kind === "table" ? tableText(relation) : viewText(relation, catalog));
  throw new SqlError(`${pathText(relation.path, catalog.current)} is a ${relation.kind}.`, {
    span: name.span,
    hint: `Use SHOW CREATE ${relation.kind.toUpperCase()}.`,
  });
}
