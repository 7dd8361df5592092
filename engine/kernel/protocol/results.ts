import type { CellFix, Diagnostic } from "../../language/types";
import type { Amendment } from "../../sql/error";
import type { Span } from "../../sql/span";
import type { Op } from "../../types/value";
import type { ResultId } from "./actions";

export interface ResultColumn {
  readonly name: string;
  /** As Flink prints it. */
  readonly type: string;
  readonly family: "number" | "time" | "text" | "boolean" | "other";
  /** Whether the column is part of the key by which rows are updated. */
  readonly key: boolean;
}

/** A value as Flink prints it. */
export type CellText = string | null;

/** Something about a running job that its author would want to be told, with the real values in it. */
export interface Diagnosis {
  readonly code:
    | "waiting-for-watermark"
    | "waiting-for-clock"
    | "held-back"
    | "all-idle"
    | "late-rows"
    | "future-row"
    | "nothing-matches"
    | "no-input"
    | "skipped-records"
    | "growing-state"
    | "notice";
  readonly severity: "info" | "warning";
  readonly message: string;
  readonly hint?: string;
  readonly nodeId?: number;
  /** The remedy, as a change to a table or as a SET to put before the query. A frame has it as `cellFix` too. */
  readonly amendment?: Amendment;
  readonly setting?: { readonly title: string; readonly sql: string };
  readonly cellFix?: CellFix;
}

export type JobStatus = "running" | "finished" | "stopped" | "failed";

export interface ResultSummary {
  readonly id: ResultId;
  /** `rows` is the answer of SHOW, DESCRIBE or a Postgres query; `text` is one long value, as of EXPLAIN. */
  readonly kind: "query" | "insert" | "rows" | "text";
  /** The statement, within its cell's text as it was run. */
  readonly span: Span;
  /** For an insert: the table that these rows go to. A statement set has a result for each. */
  readonly sink?: string;
  readonly columns: readonly ResultColumn[];
  readonly status: JobStatus;
  readonly updating: boolean;
  /** Rows in the table, and changes so far. Both stay exact past the caps on what is kept. */
  readonly rows: number;
  readonly changes: number;
  /** Rows read from all sources, and how many of them in the last second of clock time. */
  readonly inputRows: number;
  readonly inputRate: number;
  readonly lateRows: number;
  readonly standIns: readonly { readonly table: string; readonly reason: string }[];
  readonly diagnoses: readonly Diagnosis[];
}

/** The latest run of a cell. Spans refer to `text`. */
export interface CellRun {
  readonly cellId: string;
  /** Changes each time the user runs the cell, but not when a rewind or a revision plays that run again. */
  readonly runId: number;
  readonly text: string;
  readonly status: "starting" | JobStatus;
  /** What a starting cell waits for, such as "Loading Postgres". */
  readonly progress?: string;
  /** What the statements without a result did, such as "Created table orders". */
  readonly messages: readonly string[];
  /** Warnings, and the error of a failed cell. */
  readonly problems: readonly Diagnostic[];
  readonly results: readonly ResultSummary[];
}

/** Which rows of a grid to send. */
export interface Page {
  /** "end" asks for the last rows. */
  readonly offset: number | "end";
  readonly limit: number;
  /** Keeps rows in which some value contains this text, in any letter case. */
  readonly filter?: string;
}

export interface TableRequest extends Page {
  readonly kind: "table";
  readonly resultId: ResultId;
  readonly sort?: { readonly column: number; readonly descending: boolean };
}

export interface GridFrame<T> {
  /** Rows that are kept and pass the filter. */
  readonly total: number;
  /** Older rows that are no longer kept. */
  readonly dropped: number;
  readonly offset: number;
  readonly rows: readonly T[];
}

export interface TableRow {
  /** Stays the same when the row is updated. */
  readonly id: number;
  /** The change that gave the row its present values. */
  readonly sequence: number;
  readonly cells: readonly CellText[];
}

export interface TableFrame extends GridFrame<TableRow> {
  readonly kind: "table";
}

export interface ChangelogRequest extends Page {
  readonly kind: "changelog";
  readonly resultId: ResultId;
  /** "upsert" leaves out each -U whose +U follows under the same key. It needs a key. */
  readonly encoding: "retract" | "upsert";
}

export interface ChangelogRow {
  /** Counts the result's changes from 0. */
  readonly sequence: number;
  readonly op: Op;
  /** The clock when it was sent. */
  readonly time: number;
  readonly cells: readonly CellText[];
}

export interface ChangelogFrame extends GridFrame<ChangelogRow> {
  readonly kind: "changelog";
}

/** Columns go by name. Whatever is left out, or names no column, is chosen from the result's columns. */
export interface ChartSettings {
  readonly type?: "line" | "area" | "bar" | "scatter" | "figure";
  readonly x?: string;
  readonly y?: readonly string[];
  /** The column whose values split the rows into series; null for none. */
  readonly series?: string | null;
}

export interface ChartRequest {
  readonly kind: "chart";
  readonly resultId: ResultId;
  readonly settings: ChartSettings;
}

export interface ChartPoint {
  /** Milliseconds on a time axis, to be shown as if in UTC. */
  readonly x: number | string;
  /** The x value as Flink prints it. */
  readonly label: string;
  /** One for each series. */
  readonly values: readonly (number | null)[];
}

export interface ChartFrame {
  readonly kind: "chart";
  /** The settings in force. `x` is "" when points go by row number; `y` is empty when no column is a number. */
  readonly settings: Required<ChartSettings>;
  readonly axis: "time" | "number" | "category";
  readonly series: readonly string[];
  readonly points: readonly ChartPoint[];
  /** For a single figure: the newest value of each `y` column, as Flink prints it. */
  readonly figures: readonly CellText[];
  /** Says what the chart leaves out, if anything. */
  readonly note?: string;
}

export interface ExportRequest {
  readonly resultId: ResultId;
  readonly view: "table" | "changelog";
  /** CSV and TSV are safe to open in a spreadsheet. */
  readonly format: "csv" | "tsv" | "jsonl";
  readonly filter?: string;
  readonly sort?: TableRequest["sort"];
}
