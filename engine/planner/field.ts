import type { Span } from "../sql/span";
import type { RowField } from "../types/logical-type";

/** A column of a plan node. */
export interface Field extends RowField {
  /**
   * Set while the column is a time attribute. A logical plan is hopeful: only lowering can tell an interval join, which
   * keeps time attributes, from a regular join, which does not.
   */
  readonly time?: "rowtime" | "proctime";
  /** Set on a column that was a time attribute, or was computed from one. */
  readonly lostTime?: LostTime;
}

export interface LostTime {
  /** Completes "it was lost in ...": "a regular join", "the call of DATE_FORMAT". */
  readonly cause: string;
  readonly span?: Span;
}

/** The same column as a plain timestamp. */
export function loseTime(field: Field, cause: string, span: Span | undefined): Field {
  return field.time ? { name: field.name, type: field.type, lostTime: { cause, span } } : field;
}

/** A row time has milliseconds, whatever its table declares. */
export function inMilliseconds(field: Field): Field {
  return field.time === "rowtime" && "precision" in field.type
    ? { ...field, type: { ...field.type, precision: 3 } }
    : field;
}
