/** The newest version of the file format that this code reads, and the one that it writes. */
export const FORMAT_VERSION = 1;

/** The most that a share link holds once it is inflated, in bytes. */
export const INFLATED_LIMIT = 2_000_000;

export const CHART_TYPES = ["line", "area", "bar", "scatter", "figure"] as const;
export type ChartType = (typeof CHART_TYPES)[number];

/** What the author chose, by column name. The page picks whatever is left out. */
export interface ChartSettings {
  readonly type?: ChartType;
  readonly x?: string;
  readonly y?: readonly string[];
  /** The column whose values each get a line or bar of their own; `null` for none. */
  readonly series?: string | null;
}

export interface CellSettings {
  /** The open result tab: `table`, `changelog`, `chart`, `timeline` or `plan`. */
  readonly view?: string;
  readonly changelog?: "retract" | "upsert";
  readonly chart?: ChartSettings;
  /** Hides the cell's source, and keeps its result. */
  readonly collapsed?: boolean;
  /** Shows the table beside the chart. */
  readonly beside?: boolean;
  /** Leaves the cell for the reader to run: opening the notebook and running all of it skip this cell. */
  readonly manual?: boolean;
  /** Settings that this version does not know are kept as they are. */
  readonly [key: string]: unknown;
}

interface CellBase {
  /** Unique in the notebook, and stable across edits: links and logged actions refer to it. */
  readonly id: string;
  readonly settings: CellSettings;
}

export const TEXT_CELL_KINDS = ["sql", "markdown", "javascript", "postgres"] as const;

export interface TextCell extends CellBase {
  readonly kind: (typeof TEXT_CELL_KINDS)[number];
  readonly text: string;
}

/** What a notebook file can hold of a data file. */
export type InlineContent = string | Uint8Array;

export interface FileCell<Content = InlineContent> extends CellBase {
  readonly kind: "file";
  /** The path by which a table refers to the file. */
  readonly name: string;
  readonly content: Content;
}

export type Cell<Content = InlineContent> = TextCell | FileCell<Content>;
export type CellKind = Cell["kind"];

export interface Notebook<Content = InlineContent> {
  readonly title?: string;
  readonly summary?: string;
  readonly tags?: readonly string[];
  /** The notebook's place among the cookbook's lessons, from 1. */
  readonly lesson?: number;
  readonly seed?: number;
  /** An ISO 8601 instant with its offset. */
  readonly startTime?: string;
  /** The session time zone; UTC when left out. */
  readonly zone?: string;
  /** How fast the page plays the clock when the notebook opens, as a multiple of real time. 0 opens it paused. */
  readonly speed?: number;
  /** Header keys that this version does not know, kept as they are. */
  readonly extra?: Readonly<Record<string, string>>;
  readonly cells: readonly Cell<Content>[];
}

/** A notebook file that cannot be read. */
export class NotebookError extends Error {
  override readonly name = "NotebookError";

  constructor(
    message: string,
    /** Counted from 1. */
    readonly line: number,
  ) {
    super(message);
  }
}

/** The first id of the form `c1`, `c2`, ... that is not taken. */
export function freshCellId(taken: ReadonlySet<string>): string {
  let number = taken.size + 1;
  while (taken.has(`c${number}`)) number++;
  return `c${number}`;
}

/** The notebook's data files, in the form that a session takes. */
export function notebookFiles(notebook: Notebook): Record<string, string | Uint8Array> {
  return Object.fromEntries(
    notebook.cells.flatMap((cell) => (cell.kind === "file" ? [[cell.name, cell.content]] : [])),
  );
}

type Source<C> = C extends Cell<unknown> ? Omit<C, "settings"> : never;

/** The part of a cell that decides what it does when run. */
export function cellSource<C extends Cell<unknown>>(cell: C): Source<C> {
  const { settings, ...source } = cell;
  return source as Source<C>;
}
