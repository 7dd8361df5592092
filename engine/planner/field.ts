import type { RowField } from "../types/logical-type";

/** A column of a plan node. */
export interface Field extends RowField {
  /** Set while the column is a time attribute. */
  readonly time?: "rowtime" | "proctime";
}
