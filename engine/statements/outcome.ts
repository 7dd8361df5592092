import type { JobPlan } from "../planner/physical/plan";
import type { Statement } from "../sql/ast";
import type { Warning } from "../sql/error";
import { STRING, type RowField } from "../types/logical-type";
import type { Row } from "../types/value";

interface Undoable {
  /** What was done, such as "Created table orders". */
  readonly message?: string;
  /** Removes the object that the statement created, if it is still there. */
  readonly undo?: () => void;
}

/** The answer of a statement that needs no job. */
export interface RowsOutcome extends Undoable {
  readonly kind: "rows";
  /** A mere OK, one long text (EXPLAIN, SHOW CREATE), or a table. */
  readonly form: "ok" | "text" | "table";
  readonly columns: readonly RowField[];
  readonly rows: readonly Row[];
}

/** A query gives rows. INSERT, a statement set and CREATE TABLE AS write to tables. */
export interface JobOutcome extends Undoable {
  readonly kind: "query" | "insert";
  readonly plan: JobPlan;
}

export type Outcome = RowsOutcome | JobOutcome;

export type WarnedOutcome = Outcome & { readonly warnings: readonly Warning[] };

export type PreparedStatement = WarnedOutcome & { readonly statement: Statement };

const RESULT_COLUMN: readonly RowField[] = [{ name: "result", type: STRING }];

export function done(message: string, undo?: () => void): RowsOutcome {
  return { kind: "rows", form: "ok", columns: RESULT_COLUMN, rows: [["OK"]], message, undo };
}

export function longText(text: string): RowsOutcome {
  return { kind: "rows", form: "text", columns: RESULT_COLUMN, rows: [[text]] };
}

export function listing(columns: readonly RowField[], rows: readonly Row[]): RowsOutcome {
  return { kind: "rows", form: "table", columns, rows };
}

/** A listing whose columns all hold text. */
export function textListing(names: readonly string[], rows: readonly Row[]): RowsOutcome {
  return listing(
    names.map((name) => ({ name, type: STRING })),
    rows,
  );
}

/** Rows in the order of their first column, by UTF-16 unit as Java sorts. */
export function sortedByName<T extends readonly [string, ...unknown[]]>(rows: readonly T[]): T[] {
  return rows.toSorted(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0));
}
