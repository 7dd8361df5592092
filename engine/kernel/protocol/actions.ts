/** A point in a run. Many rows can share a millisecond, so `step` counts the scheduler's steps since the start. */
export interface Instant {
  readonly time: number;
  readonly step: number;
}

export interface RunOptions {
  readonly seed: number;
  /** Where the clock starts, in milliseconds since 1970. */
  readonly startTime: number;
  readonly zone: string;
}

/** A large file is a `Blob`, which passes between threads without a copy of its bytes. */
export type FileContent = string | Uint8Array | Blob;

export type CellSource =
  | { readonly id: string; readonly kind: "sql" | "javascript" | "postgres"; readonly text: string }
  | { readonly id: string; readonly kind: "file"; readonly name: string; readonly content: FileContent };

/** A result is named by its cell and by its statement's place there, so the name outlasts a rewind or a re-run. */
export type ResultId = string;

/** A source of a job, by its node in the plan. */
export interface SourceRef {
  readonly resultId: ResultId;
  readonly nodeId: number;
}

/** All that a user can do to a run. Share links store these, so a field may be added but never changed. */
export type Action =
  /** Runs cells in order, at one clock time, up to the first error. A cell's earlier jobs and objects make way. */
  | { readonly kind: "run"; readonly cells: readonly CellSource[] }
  /** Stops the jobs of one cell, or of all. */
  | { readonly kind: "stop"; readonly cellId?: string }
  /** The cell is gone: so are its jobs, results, objects and file. */
  | { readonly kind: "remove"; readonly cellId: string }
  /**
   * Adds a row to a source: a copy of its latest one, with this row time and with the columns in `values`, which are
   * given as text and cast.
   */
  | {
      readonly kind: "inject";
      readonly source: SourceRef;
      readonly eventTime: number;
      readonly partition?: number;
      readonly values?: readonly (readonly [column: string, text: string | null])[];
    }
  /** Holds back the rows of a source, or of one of its partitions, or lets them go. */
  | { readonly kind: "stall"; readonly source: SourceRef; readonly partition?: number; readonly stalled: boolean }
  /** Appends a record for each line. With `keySeparator`, the text before it is the key. */
  | { readonly kind: "produce"; readonly topic: string; readonly text: string; readonly keySeparator?: string };

/** With `RunOptions`, enough to bring another tab to the same instant. */
export interface Replay {
  readonly actions: readonly { readonly at: Instant; readonly action: Action }[];
  readonly until: Instant;
  readonly paused: boolean;
}
