import type { Column } from "../../catalog/table";
import { replaceWith, SqlError } from "../../sql/error";
import { printExpression } from "../../sql/print";
import { nameText } from "../../sql/quote";
import type { LogicalType } from "../../types/logical-type";
import { isNumeric, isString, isTimestamp } from "../../types/predicates";
import { shapeText } from "../../types/text";
import { findColumn } from "./columns";
import type { DraftWatermark } from "./draft";

function isEventTime(type: LogicalType): boolean {
  return isTimestamp(type) && type.precision <= 3;
}

/** SQL that turns a column into a timestamp in milliseconds. */
function conversionOf({ name, type }: Column): string | undefined {
  if (isNumeric(type)) return `TO_TIMESTAMP_LTZ(${nameText(name)}, ${type.kind === "INT" ? 0 : 3})`;
  if (isString(type)) return `TO_TIMESTAMP(${nameText(name)})`;
  if (isTimestamp(type)) return `CAST(${nameText(name)} AS ${type.kind}(3))`;
  return type.kind === "DATE" ? `CAST(${nameText(name)} AS TIMESTAMP(3))` : undefined;
}

function wrongColumnType(watermark: DraftWatermark, column: Column, columns: readonly Column[]): SqlError {
  const { expression, span } = watermark;
  const message = `A watermark needs a TIMESTAMP(3) or TIMESTAMP_LTZ(3) column, and ${nameText(column.name)} is ${shapeText(column.type)}.`;
  const conversion = column.kind === "computed" ? undefined : conversionOf(column);
  if (!conversion) return new SqlError(message, { span: watermark.column.span });
  let name = "event_time";
  while (columns.some((other) => other.name === name)) name += "_";
  const delayed = expression.kind === "binary" && expression.right.kind === "interval";
  const delay = delayed ? ` ${expression.operator} ${printExpression(expression.right)}` : "";
  const clauses = `${name} AS ${conversion}, WATERMARK FOR ${name} AS ${name}${delay}`;
  return new SqlError(message, {
    span: watermark.column.span,
    hint: `${isTimestamp(column.type) ? `Declare it as ${column.type.kind}(3), or add` : "Add"} a computed column: ${clauses}`,
    fix: span && replaceWith(span, clauses, `Add the computed column ${name}`),
  });
}

/** The expression is bound last, since a column of the wrong type would make it fail with a less useful error. */
export function checkWatermark(
  watermark: DraftWatermark,
  columns: readonly Column[],
  expressionType: () => LogicalType,
): void {
  const column = findColumn(columns, watermark.column);
  if (column.kind === "computed" && column.proctime) {
    throw new SqlError(`${nameText(column.name)} is processing time, which needs no watermark.`, {
      span: watermark.column.span,
      hint: "Remove the WATERMARK clause, or declare it for a timestamp that the rows carry.",
    });
  }
  if (!isEventTime(column.type)) throw wrongColumnType(watermark, column, columns);
  const type = expressionType();
  if (isEventTime(type) && type.kind === column.type.kind) return;
  throw new SqlError(`The watermark is ${shapeText(type)}, and it must be ${column.type.kind}(3) like its column.`, {
    span: watermark.span && watermark.expression.span,
    hint: `A usual watermark is ${nameText(column.name)} - INTERVAL '5' SECOND.`,
  });
}
