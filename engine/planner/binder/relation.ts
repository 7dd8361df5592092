import type * as Ast from "../../sql/ast";
import { replaceWith, SqlError } from "../../sql/error";
import { nearest } from "../../sql/nearest";
import { nameText } from "../../sql/quote";
import type { Span } from "../../sql/span";
import { counted } from "../../sql/wording";
import type { LogicalType } from "../../types/logical-type";
import { accessField } from "../expressions/build";
import type { Expr } from "../expressions/expr";
import { project } from "../logical/build";
import { allColumns, columnOf } from "../logical/columns";
import type { LogicalNode } from "../logical/nodes";

export interface NamedColumn {
  readonly name: string;
  readonly index: number;
  /** Set on the one column that USING or NATURAL makes of two. */
  readonly common?: boolean;
  /** Set if `*` leaves it out. */
  readonly hidden?: boolean;
}

export interface NamedTable {
  /** An alias, or catalog, database and name. Empty for a subquery without an alias. */
  readonly path: readonly string[];
  readonly columns: readonly NamedColumn[];
}

/** A bound FROM clause, or a part of one, with the names by which its columns are known. */
export interface Relation {
  readonly node: LogicalNode;
  readonly tables: readonly NamedTable[];
  /** What a bare name can mean, in the order of `*`. */
  readonly columns: readonly NamedColumn[];
  /** The only parts of the query in which Flink lets a bare name mean a common column. */
  readonly commonNamesIn?: readonly Span[];
}

export function relationOf(node: LogicalNode, path: readonly string[] = [], hidden: readonly string[] = []): Relation {
  const columns = node.fields.map(({ name }, index) => ({ name, index, hidden: hidden.includes(name) }));
  return { node, tables: [{ path, columns }], columns };
}

export function renameColumns(
  node: LogicalNode,
  names: readonly Ast.Identifier[] | undefined,
  owner: Ast.Identifier,
): LogicalNode {
  if (!names) return node;
  if (names.length !== node.fields.length) {
    const given = node.fields.map((field) => nameText(field.name)).join(", ");
    throw new SqlError(
      `${nameText(owner.name)} has ${counted(node.fields.length, "column")} (${given}), but its list names ${names.length}.`,
      {
        span: { start: names[0].span.start, end: names[names.length - 1].span.end },
        hint: "Name every column, or leave the list out.",
      },
    );
  }
  const repeated = names.find((name, i) => names.findIndex((other) => other.name === name.name) !== i);
  if (repeated)
    throw new SqlError(`The name ${nameText(repeated.name)} is in the list twice.`, { span: repeated.span });
  return project(
    node,
    allColumns(node),
    names.map(({ name }) => name),
  );
}

export function findTable(relation: Relation, qualifier: readonly string[]): NamedTable | undefined {
  return relation.tables.find(
    ({ path }) =>
      path.length >= qualifier.length &&
      qualifier.every((part, i) => part === path[path.length - qualifier.length + i]),
  );
}

/** What a dotted name means among the relation's columns. A table's name wins over a ROW column's. */
export function findColumn(relation: Relation, parts: readonly string[], span: Span): Expr | undefined {
  for (let length = Math.min(parts.length - 1, 3); length > 0; length--) {
    const table = findTable(relation, parts.slice(0, length));
    if (!table) continue;
    const found = pick(relation, table.columns, parts.slice(length), span);
    if (found) return found;
    throw missingColumn(parts.slice(0, length), parts.slice(length), table.columns, span);
  }
  return pick(relation, relation.columns, parts, span);
}

function pick(
  relation: Relation,
  columns: readonly NamedColumn[],
  [name, ...fields]: readonly string[],
  span: Span,
): Expr | undefined {
  const roots = columns.map(({ index }) => ({ ...columnOf(relation.node, index), span }));
  const direct = roots.filter((_, i) => columns[i].name === name);
  const found = direct.length > 0 ? direct : nestedFields(roots, name, span);
  const isCommon = columns.some((column) => column.name === name && column.common);
  const seesCommon = relation.commonNamesIn?.some(({ start, end }) => start <= span.start && span.end <= end);
  if (found.length > 1 || (isCommon && !seesCommon)) throw ambiguous(relation, name, span);
  return found.length === 0 ? undefined : fields.reduce((row, field) => fieldOf(row, field, span), found[0]);
}

/** Flink also finds a field of a ROW by its name alone: the least deeply nested ones of that name. */
function nestedFields(values: readonly Expr[], name: string, span: Span): Expr[] {
  const rows = values.filter((value) => value.type.kind === "ROW");
  if (rows.length === 0) return [];
  const holders = rows.filter((row) => fieldNames(row.type).includes(name));
  if (holders.length > 0) return holders.map((row) => accessField(row, name, span));
  return nestedFields(
    rows.flatMap((row) => fieldNames(row.type).map((field) => accessField(row, field, span))),
    name,
    span,
  );
}

function fieldOf(row: Expr, name: string, span: Span): Expr {
  const found = nestedFields([row], name, span);
  return found.length === 1 ? found[0] : accessField(row, name, span);
}

export function fieldNames(type: LogicalType): string[] {
  return type.kind === "ROW" ? type.fields.map((field) => field.name) : [];
}

function ambiguous(relation: Relation, name: string, span: Span): SqlError {
  const choices = relation.tables
    .filter((table) => table.path.length > 0 && table.columns.filter((column) => column.name === name).length === 1)
    .map((table) => dotted([table.path[table.path.length - 1], name]));
  const message = `The name ${nameText(name)} is ambiguous: several columns have it.`;
  return choices.length > 1
    ? new SqlError(message, { span, hint: `Write ${choices.join(" or ")}.`, fix: replaceWith(span, choices[0]) })
    : new SqlError(message, { span, hint: "Give them different names with AS." });
}

function dotted(parts: readonly string[]): string {
  return parts.map(nameText).join(".");
}

const MOST_NAMES_LISTED = 15;

function didYouMean(
  message: string,
  written: string,
  meant: string,
  replacement: readonly string[],
  span: Span,
): SqlError {
  const onlyCase = written.toLowerCase() === meant.toLowerCase();
  const hint = `Did you mean ${nameText(meant)}?${onlyCase ? " Names are case-sensitive." : ""}`;
  return new SqlError(message, { span, hint, fix: replaceWith(span, dotted(replacement)) });
}

function missingColumn(
  qualifier: readonly string[],
  [name, ...fields]: readonly string[],
  columns: readonly NamedColumn[],
  span: Span,
): SqlError {
  const message = `There is no column ${nameText(name)}${qualifier.length > 0 ? ` in ${dotted(qualifier)}` : ""}.`;
  const names = [...new Set(columns.map((column) => column.name))];
  const meant = nearest(name, names);
  if (meant !== undefined) return didYouMean(message, name, meant, [...qualifier, meant, ...fields], span);
  if (names.length === 0)
    return new SqlError(message, { span, hint: "No table is in sight here. Text goes in single quotes." });
  const listed = names.slice(0, MOST_NAMES_LISTED).map(nameText).join(", ");
  return new SqlError(message, {
    span,
    hint: `The columns are ${listed}${names.length > MOST_NAMES_LISTED ? " and more" : ""}.`,
  });
}

/** The error for a name that `findColumn` did not find. */
export function unknownName(relation: Relation, parts: readonly string[], span: Span): SqlError {
  const [first, ...rest] = parts;
  if (rest.length === 0) return missingColumn([], parts, relation.columns, span);
  const tables = relation.tables.flatMap((table) => table.path.slice(-1));
  const rows = relation.columns.filter(({ index }) => relation.node.fields[index].type.kind === "ROW");
  const message = `There is no table or ROW column ${nameText(first)} here.`;
  const meant = nearest(first, [...tables, ...rows.map((column) => column.name)]);
  if (meant !== undefined) return didYouMean(message, first, meant, [meant, ...rest], span);
  const hint =
    tables.length > 0
      ? `The tables in sight are ${tables.map(nameText).join(", ")}. An alias hides a table's own name.`
      : undefined;
  return new SqlError(message, { span, hint });
}
