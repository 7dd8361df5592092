// Says why a column is no time attribute, and what to do about it.
import type { TableDefinition } from "../../../catalog/table";
import { replaceWith, SqlError, type ErrorDetails } from "../../../sql/error";
import { nameText } from "../../../sql/quote";
import type { Span } from "../../../sql/span";
import { isTimestamp } from "../../../types/predicates";
import { addWatermark, watermarkClause } from "../../amendments";
import type { SourceNode } from "../../physical/endpoints";
import type { PhysicalNode } from "../../physical/plan";
import { propertyAt, windowShapeOf } from "./window-shape";

export interface TimeUse {
  /** "A window", say. */
  readonly consumer: string;
  readonly span: Span | undefined;
  /** Where the column is named, if a fix may edit that. */
  readonly timeSpan?: Span;
  /** Another way to the same end, as a sentence. */
  readonly otherwise?: string;
}

/** The column if it is event time, and undefined if it is processing time. */
export function requireTimeAttribute(input: PhysicalNode, column: number, use: TimeUse): number | undefined {
  const { time } = input.fields[column];
  if (time === undefined) throw notATimeAttribute(input, column, use);
  return time === "rowtime" ? column : undefined;
}

export function notATimeAttribute(input: PhysicalNode, column: number, use: TimeUse): SqlError {
  const { name: given } = input.fields[column];
  const name = given.startsWith("$") ? "this value" : nameText(given);
  const { reason, hint, span = use.timeSpan ?? use.span, fix, amendment } = explain(input, column, name, use);
  const hints = [hint, use.otherwise].filter((sentence) => sentence !== undefined).join(" ");
  return new SqlError(`${use.consumer} needs a time attribute, and ${reason}.`, { span, hint: hints, fix, amendment });
}

function explain(input: PhysicalNode, column: number, name: string, use: TimeUse): ErrorDetails & { reason: string } {
  const { lostTime, type } = input.fields[column];
  const { node, index } = originOf(input, column);
  const shape = windowShapeOf(node);
  const key = node.kind === "windowAggregate" ? node.keys[index] : undefined;
  const property = typeof key === "string" ? key : shape && propertyAt(shape, index);
  if (property === "start" || property === "end") {
    return {
      reason: `${name} is only a bound of an earlier window`,
      hint: shape
        ? "Use that window's window_time. An aggregate must have it in both SELECT and GROUP BY."
        : "Select that window's TUMBLE_ROWTIME, HOP_ROWTIME or SESSION_ROWTIME, and use that.",
      fix: use.timeSpan && node.kind === "windowTable" ? replaceWith(use.timeSpan, "window_time") : undefined,
    };
  }
  if (lostTime) {
    return {
      reason: `${name} is none: its time attribute was lost in ${lostTime.cause}`,
      hint: "Only a column that is passed on untouched stays one. Interval, window and temporal joins keep it.",
      span: lostTime.span,
    };
  }
  const table = tableDeclaring(node, index);
  if (table && table.watermark === undefined && isTimestamp(type)) {
    const own = node.fields[index].name;
    const precision = type.precision > 3 ? ` Its type must then be ${type.kind}(3).` : "";
    return {
      reason: `${name} is none, because the table ${nameText(table.path.name)} has no watermark`,
      hint: `Add ${watermarkClause(own)} after the table's columns.${precision}`,
      amendment: addWatermark(table, own),
    };
  }
  const candidates = timeAttributeNames(input);
  return {
    reason: `${name} is none`,
    hint:
      candidates.length > 0
        ? `These would do: ${candidates.map(nameText).join(", ")}.`
        : "A time attribute is a column with a WATERMARK, or one that is computed as PROCTIME().",
  };
}

/** Follows a column down through the projections that only pass it on. */
export function originOf(node: PhysicalNode, index: number): { node: PhysicalNode; index: number } {
  const expr = node.kind === "calc" ? node.projection[index] : undefined;
  return expr?.kind === "column" ? originOf(node.inputs[0], expr.index) : { node, index };
}

/** The table that has this column. Without a watermark, its computed columns are worked out just above the source. */
function tableDeclaring(node: PhysicalNode, index: number): TableDefinition | undefined {
  if (node.kind === "source") return node.table;
  const below = node.kind === "calc" ? node.inputs[0] : undefined;
  if (below?.kind !== "source") return undefined;
  const { name } = node.fields[index];
  return below.table.columns.some((own) => own.kind === "computed" && own.name === name) ? below.table : undefined;
}

/** Those of a table count even if the plan has pruned them. */
function timeAttributeNames(node: PhysicalNode): string[] {
  const own = node.fields.flatMap((field) => (field.time ? field.name : []));
  const below = node.kind === "calc" ? timeAttributeNames(node.inputs[0]) : [];
  return [...new Set([...own, ...below, ...(node.kind === "source" ? declaredTimeAttributes(node) : [])])];
}

function declaredTimeAttributes({ table }: SourceNode): string[] {
  return table.columns
    .filter((column) => column.name === table.watermark?.column || (column.kind === "computed" && column.proctime))
    .map((column) => column.name);
}
