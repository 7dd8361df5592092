import type { Alter, Alteration, Identifier, PlacedElement } from "../../sql/ast";
import { SqlError } from "../../sql/error";
import { nameText } from "../../sql/quote";
import type { Span } from "../../sql/span";
import type { Execution } from "../context";
import { alteredOptions } from "../options";
import { done, type Outcome } from "../outcome";
import { relationToAlter, renameRelation, replaceRelation } from "../relations";
import { columnsRead, findColumn } from "./columns";
import { draftOfTable, draftSchema, isColumn, type DraftColumn, type Mention, type TableDraft } from "./draft";
import { resolveTable } from "./resolve";

const PARTS = { primaryKey: "primary key", watermark: "watermark", distribution: "distribution" };

/** ADD needs a part to be absent; MODIFY and DROP need it to be there. */
function requirePart(table: TableDraft, part: keyof typeof PARTS, present: boolean, span: Span | undefined): void {
  if ((table[part] !== undefined) === present) return;
  throw present
    ? new SqlError(`The table has no ${PARTS[part]}.`, { span, hint: "ADD gives it one." })
    : new SqlError(`The table already has a ${PARTS[part]}.`, {
        span,
        hint: "MODIFY changes it, and DROP removes it.",
      });
}

function requireFreeName(columns: readonly DraftColumn[], { name, span }: Mention): void {
  if (columns.some((column) => column.name === name)) {
    throw new SqlError(`The table already has a column ${nameText(name)}.`, { span });
  }
}

function placeColumn(
  columns: DraftColumn[],
  column: DraftColumn,
  place: PlacedElement["place"],
  modify: boolean,
): void {
  if (!modify) requireFreeName(columns, column);
  const old = modify ? findColumn(columns, column) : undefined;
  const oldIndex = old ? columns.indexOf(old) : columns.length;
  const stays = place === undefined || (modify && place !== "FIRST" && place.name === column.name);
  columns.splice(oldIndex, 1);
  const index = stays ? oldIndex : place === "FIRST" ? 0 : columns.indexOf(findColumn(columns, place)) + 1;
  columns.splice(index, 0, { ...column, comment: column.comment ?? old?.comment });
}

function withElements(table: TableDraft, elements: readonly PlacedElement[], modify: boolean): TableDraft {
  const { columns: written, primaryKey, watermark } = draftSchema(elements.map(({ element }) => element));
  if (primaryKey) requirePart(table, "primaryKey", modify, primaryKey.span);
  if (watermark) requirePart(table, "watermark", modify, watermark.span);
  const columns = [...table.columns];
  elements
    .filter(({ element }) => isColumn(element))
    .forEach(({ place }, i) => placeColumn(columns, written[i], place, modify));
  return { ...table, columns, primaryKey: primaryKey ?? table.primaryKey, watermark: watermark ?? table.watermark };
}

/** What would break if a column were gone. */
function userOf({ columns, watermark, partitionKeys, distribution }: TableDraft, name: string): string | undefined {
  const among = (mentions: readonly Mention[] = []): boolean => mentions.some((mention) => mention.name === name);
  const computed = columns.find((column) => column.kind === "computed" && among(columnsRead(column.expression)));
  if (computed) return `the computed column ${nameText(computed.name)}`;
  if (watermark && among([watermark.column, ...columnsRead(watermark.expression)])) return "the watermark";
  if (among(partitionKeys)) return "PARTITIONED BY";
  return among(distribution?.columns) ? "the distribution" : undefined;
}

function refuseIfUsed(user: string | undefined, { name, span }: Identifier, verb: string): void {
  if (user) throw new SqlError(`${nameText(name)} cannot be ${verb}, because ${user} uses it.`, { span });
}

function withoutColumns(table: TableDraft, names: readonly Identifier[]): TableDraft {
  const dropped = names.map((name) => findColumn(table.columns, name));
  const repeated = names.find((_, i) => dropped.indexOf(dropped[i]) < i);
  if (repeated) throw new SqlError(`${nameText(repeated.name)} is named twice.`, { span: repeated.span });
  const rest = { ...table, columns: table.columns.filter((column) => !dropped.includes(column)) };
  for (const name of names) {
    const inKey = table.primaryKey?.columns.some((column) => column.name === name.name);
    refuseIfUsed(inKey ? "the primary key" : userOf(rest, name.name), name, "dropped");
  }
  return rest;
}

function withColumnRenamed(table: TableDraft, from: Identifier, to: Identifier): TableDraft {
  findColumn(table.columns, from);
  requireFreeName(table.columns, to);
  refuseIfUsed(userOf(table, from.name), from, "renamed");
  const renamed = <T extends Mention>(mention: T): T =>
    mention.name === from.name ? { ...mention, name: to.name } : mention;
  const { columns, primaryKey: key } = table;
  return { ...table, columns: columns.map(renamed), primaryKey: key && { ...key, columns: key.columns.map(renamed) } };
}

function altered(table: TableDraft, change: Alteration): TableDraft {
  switch (change.kind) {
    case "add-elements":
    case "modify-elements":
      return withElements(table, change.elements, change.kind === "modify-elements");
    case "add-distribution":
    case "modify-distribution":
      requirePart(table, "distribution", change.kind === "modify-distribution", change.span);
      return { ...table, distribution: change.distribution };
    case "drop-columns":
      return withoutColumns(table, change.columns);
    case "rename-column":
      return withColumnRenamed(table, change.from, change.to);
    case "drop-constraint":
      requirePart(table, "primaryKey", true, change.span);
      if (!change.name || change.name.name === table.primaryKey?.name) return { ...table, primaryKey: undefined };
      throw new SqlError(`The table has no constraint ${nameText(change.name.name)}.`, {
        span: change.name.span,
        hint: `Its primary key is called ${table.primaryKey?.name}. DROP PRIMARY KEY needs no name.`,
      });
    case "drop-watermark":
    case "drop-distribution": {
      const part = change.kind === "drop-watermark" ? "watermark" : "distribution";
      requirePart(table, part, true, change.span);
      return { ...table, [part]: undefined };
    }
    default:
      return { ...table, options: alteredOptions(table.options, change, "connector") };
  }
}

export function alterTable(statement: Alter, execution: Execution): Outcome {
  const { catalog } = execution;
  const { change } = statement;
  const old = relationToAlter("table", statement, catalog);
  if (!old) return done("There was nothing to alter");
  if (change.kind === "rename") return renameRelation(old, change.to, catalog);
  return replaceRelation(old, { ...old, ...resolveTable(altered(draftOfTable(old), change), execution) }, catalog);
}
