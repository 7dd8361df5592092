import type { Job } from "../../runtime/job";
import type { RowHandler } from "../../runtime/operator";
import type { Scheduler } from "../../runtime/scheduler";
import { CappedLog } from "../../runtime/state/capped-log";
import type { StateStore } from "../../runtime/state/store";
import { isDateTime, isNumeric } from "../../types/predicates";
import type { LogicalType } from "../../types/logical-type";
import { typeText, valuePrinter } from "../../types/text";
import { isAppendOnly, type Row, type Value } from "../../types/value";
import type { CellText, ResultColumn } from "../protocol";
import type { JobTrace } from "../trace/job-trace";
import type { Origin } from "../trace/node-trace";
import { FoldedTable, type FoldedRow } from "./folded-table";
import type { ResultShape } from "./shape";
import type { RawChange } from "./upserts";

/** The rows of a table, and the changes of a changelog, that are kept for each result. */
export const ROWS_KEPT = 20_000;

/** A row that is never updated needs no id beyond its sequence. */
export type KeptRow = Omit<FoldedRow, "id"> & { readonly id?: number };

export interface KeptChange extends RawChange {
  readonly sequence: number;
  readonly time: number;
  readonly step: number;
  /** The source row that was being handled, and its node; none if a timer or the end of input was. */
  readonly input: Row | undefined;
  readonly sourceId: number | undefined;
  readonly origin: Origin | undefined;
}

/** Where a result's changes come from. Rows that need no job have only the clock. */
export interface Producer {
  readonly scheduler: Scheduler;
  readonly job?: Job;
  readonly trace?: JobTrace;
}

/** One result as the worker holds it: its latest changes, and the table that all its changes add up to. */
export class ResultStore {
  readonly columns: readonly ResultColumn[];
  private readonly printers: readonly ((value: Value) => string)[];
  readonly log: CappedLog<KeptChange>;
  private readonly table: FoldedTable | undefined;

  constructor(
    readonly shape: ResultShape,
    state: StateStore,
    private readonly producer: Producer,
  ) {
    const { fields, key, zone, changelog } = shape;
    this.columns = fields.map(({ name, type }, i) => ({
      name,
      type: typeText(type),
      family: familyOf(type),
      key: key?.includes(i) ?? false,
    }));
    this.printers = fields.map(({ type }) => valuePrinter(type, zone));
    // Rows that are only ever added are their own table.
    const plain = isAppendOnly(changelog) && key === undefined;
    this.table = plain ? undefined : state.keep(new FoldedTable(shape, ROWS_KEPT));
    this.log = state.keep(new CappedLog<KeptChange>(ROWS_KEPT));
  }

  readonly receive: RowHandler = (kind, row) => {
    const { log, table } = this;
    table?.apply(kind, row, log.count);
    const { scheduler, job, trace } = this.producer;
    const { now: time, step } = scheduler;
    const source = job?.reading;
    const input = source?.progress.rowStep === step ? source.progress.latestRow : undefined;
    log.push({
      kind,
      row,
      sequence: log.count,
      time,
      step,
      input,
      sourceId: source?.node.id,
      origin: trace?.originAt(step),
    });
  };

  get updating(): boolean {
    return this.table !== undefined;
  }

  get rowCount(): number {
    const { log, table } = this;
    return table ? table.count : log.count;
  }

  get keptRows(): number {
    const { log, table } = this;
    return table ? table.kept : log.count - log.first;
  }

  /** The rows of the table that are kept, oldest first. */
  rows(): KeptRow[] {
    const { log, table } = this;
    return table ? table.toArray() : log.toArray();
  }

  text(row: Row): CellText[] {
    return row.map((value, column) => this.cellText(value, column));
  }

  cellText(value: Value, column: number): CellText {
    return value === null ? null : this.printers[column](value);
  }
}

function familyOf(type: LogicalType): ResultColumn["family"] {
  if (isNumeric(type)) return "number";
  if (type.kind === "BOOLEAN") return "boolean";
  if (type.kind === "CHAR" || type.kind === "VARCHAR") return "text";
  return isDateTime(type) ? "time" : "other";
}
