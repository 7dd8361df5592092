import type { UserFunctionDefinition } from "../functions/user";

export interface SessionOptions {
  /** What `filesystem` tables read, by path. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** Decides all generated and random values. An integer; 1 by default. */
  readonly seed?: number;
  /**
   * Where the clock starts: a `Date`, milliseconds since 1970, or ISO 8601 text (UTC unless it has an offset). It is
   * the present by default, but 2024-01-01T00:00:00Z if `seed` is given, so that a seed alone repeats a run.
   */
  readonly startTime?: string | number | Date;
  /** Settings as `SET` takes them, such as `table.local-time-zone`. `RESET` goes back to these. */
  readonly settings?: Readonly<Record<string, string>>;
  /** Clock milliseconds for each real one: 1 is real time. Flat out, "max", by default. */
  readonly speed?: number | "max";
  /** Milliseconds of clock time after which every job is stopped. */
  readonly duration?: number;
  /** Takes each line that a `print` table writes. */
  readonly onPrint?: (line: string, stream: "stdout" | "stderr") => void;
}

export interface Column {
  readonly name: string;
  /** As Flink prints it, such as "BIGINT NOT NULL". */
  readonly type: string;
}

export type Op = "+I" | "-U" | "+U" | "-D";

export interface Change {
  readonly op: Op;
  /** JavaScript values: docs/library.md has the form of each type. */
  readonly values: unknown[];
  /** Each value as Flink prints it. */
  readonly text: (string | null)[];
}

export interface ChangesOptions {
  /**
   * "retract", the default, is the changelog as Flink gives it. "upsert" leaves out each -U whose row the next +U
   * replaces by `key`. "append" refuses a result that updates.
   */
  readonly as?: "retract" | "upsert" | "append";
  /** Also ends when nothing more can happen without another statement, as when a topic has been read to its end. */
  readonly untilIdle?: boolean;
}

/** Something that is no error, but that the author of a statement would want to know. */
export interface Notice {
  readonly message: string;
  readonly hint?: string;
  /** Within the statement. */
  readonly line?: number;
  readonly column?: number;
}

export interface Result {
  /** "rows" is the answer of SHOW, DESCRIBE or EXPLAIN, and "ok" of a statement that only changes the session. */
  readonly kind: "query" | "insert" | "rows" | "ok";
  /** Empty for an insert. */
  readonly columns: Column[];
  /** The columns by which rows are updated, if there are such. */
  readonly key: readonly string[] | undefined;
  /** Whether there can be changes other than +I. */
  readonly updating: boolean;
  /** Whether all the input has an end. */
  readonly bounded: boolean;
  readonly warnings: readonly Notice[];
  readonly status: "running" | "finished" | "stopped" | "failed";
  /** Rows dropped so far for being late. */
  readonly lateRows: number;
  /**
   * Runs the clock, and gives each change once. It ends when the job does; leaving the loop early cancels the job.
   * An insert gives no changes, and ends when it has finished writing.
   */
  changes(options?: ChangesOptions): AsyncIterableIterator<Change>;
  /** Runs to the end, and gives the rows that are left when all changes are applied, as objects by column name. */
  rows(options?: Pick<ChangesOptions, "untilIdle">): Promise<Record<string, unknown>[]>;
  /** Why little or nothing has come out so far, with the real values. */
  diagnoses(): Notice[];
  cancel(): Promise<void>;
}

/** A row by column name, or by position. */
export type InputRow = Readonly<Record<string, unknown>> | readonly unknown[];

export interface InputChange {
  readonly op: Op;
  readonly values: InputRow;
}

/** An array can be read by any number of queries. Any other iterable is read once. */
export type TableInput = {
  /** What stands in the brackets of a CREATE TABLE: columns, a watermark, a primary key. */
  readonly schema: string;
} & (
  | { readonly rows: Iterable<InputRow> | AsyncIterable<InputRow> }
  | {
      readonly changes: Iterable<InputChange> | AsyncIterable<InputChange>;
      /** "upsert" changes have no -U, and need a primary key. "retract" by default. */
      readonly as?: "retract" | "upsert";
    }
);

export interface Session {
  /** Runs one statement. Rejects with `SqlError`. */
  executeSql(statement: string): Promise<Result>;
  /** Makes a temporary table of rows from the program. */
  registerTable(name: string, input: TableInput): Promise<void>;
  registerFunction(name: string, definition: UserFunctionDefinition): void;
  /** The virtual clock. */
  now(): Date;
  /** Stops all jobs, and frees what they hold. */
  close(): Promise<void>;
}
