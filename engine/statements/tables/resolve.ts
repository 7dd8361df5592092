import type { Column, TableDefinition } from "../../catalog/table";
import { bindColumnExpression } from "../../planner";
import { isCall, type Expr } from "../../planner/expressions/expr";
import type { Expression } from "../../sql/ast";
import { SqlError } from "../../sql/error";
import { printExpression } from "../../sql/print";
import { nameText } from "../../sql/quote";
import { notNull, type RowField } from "../../types/logical-type";
import type { Execution } from "../context";
import { columnsRead, findColumn } from "./columns";
import type { DraftColumn, DraftDistribution, DraftKey, Mention, TableDraft } from "./draft";
import { checkWatermark } from "./watermark";

function physicalNames(mentions: readonly Mention[], columns: readonly DraftColumn[], role: string): string[] {
  return mentions.map((mention) => {
    const { kind, name } = findColumn(columns, mention);
    if (kind === "physical") return name;
    throw new SqlError(`${nameText(name)} is a ${kind} column, and ${role} takes only physical ones.`, {
      span: mention.span,
    });
  });
}

function resolveKey(key: DraftKey, columns: readonly DraftColumn[]): TableDefinition["primaryKey"] {
  const names = physicalNames(key.columns, columns, "a primary key");
  const repeated = key.columns.find(({ name }, i) => names.indexOf(name) < i);
  if (repeated) throw new SqlError(`The primary key names ${nameText(repeated.name)} twice.`, { span: repeated.span });
  return { name: key.name ?? ["PK", ...names].join("_"), columns: names };
}

function resolveDistribution(
  distribution: DraftDistribution,
  columns: readonly DraftColumn[],
): TableDefinition["distribution"] {
  const { algorithm, buckets, span } = distribution;
  if (buckets === 0) throw new SqlError("A table is distributed into at least one bucket.", { span });
  return { algorithm, buckets, columns: physicalNames(distribution.columns, columns, "a distribution") };
}

function checkMetadataKeys(columns: readonly DraftColumn[]): void {
  const readers = new Map<string, string>();
  for (const column of columns) {
    if (column.kind !== "metadata") continue;
    const key = column.key ?? column.name;
    const other = readers.get(key);
    if (other !== undefined) {
      throw new SqlError(`${nameText(other)} already reads the metadata '${key}'.`, {
        span: column.span,
        hint: `Make this a computed column: ${nameText(column.name)} AS ${nameText(other)}.`,
      });
    }
    readers.set(key, column.name);
  }
}

/** The spans of an expression that was taken over belong to another statement, so its error is put in words. */
function bind(expression: Expression, owner: Mention, fields: readonly RowField[], execution: Execution): Expr {
  if (owner.span) return bindColumnExpression(expression, fields, execution);
  try {
    return bindColumnExpression(expression, fields, { ...execution, warn: () => {} });
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    throw new SqlError(`${owner.name} AS ${printExpression(expression)} would no longer work. ${error.message}`, {
      hint: error.hint,
    });
  }
}

function resolveColumns(draft: TableDraft, keyColumns: readonly string[], execution: Execution): Column[] {
  const columns = draft.columns.map((column) =>
    column.kind === "physical" && keyColumns.includes(column.name) ? { ...column, type: notNull(column.type) } : column,
  );
  const stored = columns.filter((column) => column.kind !== "computed");
  const computed = new Set(columns.filter((column) => column.kind === "computed").map((column) => column.name));
  return columns.map(({ span, ...column }) => {
    if (column.kind !== "computed") return column;
    const chained = columnsRead(column.expression).find(({ name }) => computed.has(name));
    if (chained) {
      throw new SqlError(`${nameText(chained.name)} is a computed column, and a computed column cannot read one.`, {
        span: span && chained.span,
        hint:
          chained.name === column.name
            ? "Give the computed column another name than the one that it reads."
            : "Repeat its expression here, or work this one out in a view.",
      });
    }
    const bound = bind(column.expression, { name: nameText(column.name), span }, stored, execution);
    return { ...column, type: bound.type, proctime: isCall(bound, "PROCTIME") };
  });
}

/** Checks the parts of a table against each other, and gives its computed columns their types. */
export function resolveTable(draft: TableDraft, execution: Execution): TableDefinition {
  const { path, watermark, options, comment } = draft;
  const primaryKey = draft.primaryKey && resolveKey(draft.primaryKey, draft.columns);
  checkMetadataKeys(draft.columns);
  const columns = resolveColumns(draft, primaryKey?.columns ?? [], execution);
  if (watermark) {
    const owner = { name: `WATERMARK FOR ${nameText(watermark.column.name)}`, span: watermark.span };
    checkWatermark(watermark, columns, () => bind(watermark.expression, owner, columns, execution).type);
  }
  return {
    path,
    columns,
    primaryKey,
    watermark: watermark && { column: watermark.column.name, expression: watermark.expression },
    partitionKeys: physicalNames(draft.partitionKeys, draft.columns, "PARTITIONED BY"),
    distribution: draft.distribution && resolveDistribution(draft.distribution, draft.columns),
    options,
    comment,
  };
}
