import type { Job } from "../runtime/job";
import type { RunningNode } from "../runtime/running-node";
import { SqlError, type Warning } from "../sql/error";
import { shiftSpan, type Span } from "../sql/span";
import type { Diagnostic, ResultId, ResultSummary } from "./protocol";
import type { ResultStore } from "./results/store";
import type { JobTrace } from "./trace/job-trace";

export interface CellResult {
  readonly id: ResultId;
  readonly kind: ResultSummary["kind"];
  /** The statement within its cell. Spans in its plan count from the start of this. */
  readonly span: Span;
  readonly store: ResultStore;
  /** Absent if the rows came at once, without a job. */
  readonly root?: RunningNode;
  readonly trace?: JobTrace;
}

/** What one run of a cell has done so far. */
export class Cell {
  starting = true;
  progress: string | undefined;
  readonly messages: string[] = [];
  readonly problems: Diagnostic[] = [];
  readonly results: CellResult[] = [];
  /** Each job with its statement. */
  readonly jobs = new Map<Job, Span>();
  /** Takes back what the cell made, newest first, before it is run again or removed. */
  readonly undo: (() => void)[] = [];

  constructor(
    readonly id: string,
    readonly runId: number,
    readonly text: string,
  ) {}

  addResult(result: Omit<CellResult, "id">): void {
    this.results.push({ ...result, id: `${this.id}/${this.results.length}` });
  }
}

/** Moves a warning or an error from its statement's text to its cell's. */
export function problemIn(
  statement: Span,
  severity: Diagnostic["severity"],
  { message, span, hint, fix, amendment }: Warning,
): Diagnostic {
  const inside = span !== undefined && span.end <= statement.end - statement.start;
  const edits = fix?.edits.map((edit) => ({ ...edit, span: shiftSpan(edit.span, statement.start) }));
  return {
    severity,
    message,
    hint,
    amendment,
    span: inside ? shiftSpan(span, statement.start) : statement,
    fix: fix && edits && { title: fix.title, edits },
  };
}

export function errorIn(statement: Span, error: unknown): Diagnostic {
  if (error instanceof SqlError) return problemIn(statement, "error", error);
  return {
    severity: "error",
    span: statement,
    message: `Weir itself failed here: ${String(error)}`,
    hint: "This is a fault in Weir, not in your SQL.",
  };
}
