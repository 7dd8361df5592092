import type { Column, ObjectPath, TableDefinition, TableOptions } from "../../catalog/table";
import type {
  ColumnDefinition,
  CreateTable,
  Distribution,
  Expression,
  KeyConstraint,
  TableElement,
  WatermarkNode,
} from "../../sql/ast";
import { SqlError } from "../../sql/error";
import { nameText } from "../../sql/quote";
import type { Span } from "../../sql/span";
import { resolveType } from "../../types/resolve";
import { optionsOf } from "../options";

/** A part that this statement wrote has a span. One that it took over from an existing table has none. */
interface Placed {
  readonly span?: Span;
}

export interface Mention extends Placed {
  readonly name: string;
}

export type DraftColumn = Placed &
  (
    | Exclude<Column, { readonly kind: "computed" }>
    | { readonly kind: "computed"; readonly name: string; readonly expression: Expression; readonly comment?: string }
  );

export interface DraftKey extends Placed {
  readonly name?: string;
  readonly columns: readonly Mention[];
}

export interface DraftWatermark extends Placed {
  readonly column: Mention;
  readonly expression: Expression;
}

export interface DraftDistribution extends Placed, Pick<Distribution, "algorithm" | "buckets"> {
  readonly columns: readonly Mention[];
}

/** A table whose parts have not been checked against each other. CREATE, LIKE, AS and ALTER all end in one. */
export interface TableDraft {
  readonly path: ObjectPath;
  readonly columns: readonly DraftColumn[];
  readonly primaryKey?: DraftKey;
  readonly watermark?: DraftWatermark;
  readonly partitionKeys: readonly Mention[];
  readonly distribution?: DraftDistribution;
  readonly options: TableOptions;
  readonly comment?: string;
}

function draftColumn(node: ColumnDefinition): DraftColumn {
  const common = { name: node.name.name, span: node.name.span, comment: node.comment };
  switch (node.kind) {
    case "physical-column":
      return { kind: "physical", type: resolveType(node.type), ...common };
    case "metadata-column":
      return { kind: "metadata", type: resolveType(node.type), key: node.key, virtual: node.virtual, ...common };
    case "computed-column":
      return { kind: "computed", expression: node.expression, ...common };
  }
}

function draftKey({ type, enforced, name, columns, span }: KeyConstraint): DraftKey {
  if (type === "UNIQUE") {
    throw new SqlError("Flink has no UNIQUE constraint.", { span, hint: "Declare PRIMARY KEY (…) NOT ENFORCED." });
  }
  if (enforced) {
    throw new SqlError("A primary key must say NOT ENFORCED, since Flink does not hold the data and cannot check it.", {
      span,
      fix: { title: "Add NOT ENFORCED", edits: [{ span: { start: span.end, end: span.end }, text: " NOT ENFORCED" }] },
    });
  }
  return { name: name?.name, columns, span };
}

function draftWatermark({ column, expression, span }: WatermarkNode): DraftWatermark {
  if (column.parts.length === 1) return { column: column.parts[0], expression, span };
  const field = column.parts.map((part) => nameText(part.name)).join(".");
  throw new SqlError("A watermark cannot be declared on a field of a row.", {
    span: column.span,
    hint: `Add the column event_time AS ${field}, and declare the watermark for that.`,
  });
}

function atMostOne<T extends Placed>(parts: readonly T[], what: string): T | undefined {
  if (parts.length > 1) throw new SqlError(`A table can have only one ${what}.`, { span: parts[1].span });
  return parts[0];
}

export function isColumn(element: TableElement): element is ColumnDefinition {
  return element.kind !== "constraint" && element.kind !== "watermark";
}

export function draftSchema(
  elements: readonly TableElement[],
): Pick<TableDraft, "columns" | "primaryKey" | "watermark"> {
  const constraints = elements.flatMap((element) => {
    if (element.kind === "constraint") return [element];
    return element.kind === "physical-column" && element.constraint ? [element.constraint] : [];
  });
  const columns = elements.filter(isColumn).map(draftColumn);
  const seen = new Set<string>();
  for (const { name, span } of columns) {
    if (seen.has(name)) throw new SqlError(`There are two columns named ${nameText(name)}.`, { span });
    seen.add(name);
  }
  return {
    columns,
    primaryKey: atMostOne(constraints.map(draftKey), "primary key"),
    watermark: atMostOne(elements.filter((element) => element.kind === "watermark").map(draftWatermark), "watermark"),
  };
}

export function draftOfStatement(statement: CreateTable, path: ObjectPath): TableDraft {
  const { elements, partitionKeys, distribution, properties, comment } = statement;
  return { path, ...draftSchema(elements), partitionKeys, distribution, options: optionsOf(properties), comment };
}

export function draftOfTable(table: TableDefinition): TableDraft {
  const { path, columns, primaryKey, watermark, distribution, options, comment } = table;
  const mentions = (names: readonly string[]): Mention[] => names.map((name) => ({ name }));
  return {
    path,
    columns,
    primaryKey: primaryKey && { name: primaryKey.name, columns: mentions(primaryKey.columns) },
    watermark: watermark && { column: { name: watermark.column }, expression: watermark.expression },
    partitionKeys: mentions(table.partitionKeys),
    distribution: distribution && { ...distribution, columns: mentions(distribution.columns) },
    options,
    comment,
  };
}
