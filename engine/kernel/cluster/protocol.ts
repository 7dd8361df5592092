// What the page and `weir serve` say to each other, beyond a Kernel. All of it is plain data.
import type { Answer, CellSource, CellText, Kernel, RunOptions } from "../protocol";

export interface Jar {
  /** Maven coordinates where there are such, or else a description. */
  readonly name: string;
  readonly neededFor: string;
}

export interface TabOnlyTable {
  readonly name: string;
  /** Completes "It ...": "reads orders.csv, a file of the notebook". */
  readonly reason: string;
  readonly bounded: boolean;
}

export interface OutsideTable {
  readonly name: string;
  readonly connector: string;
  /** Its path, brokers or URL, as written. */
  readonly address: string;
}

/** What it would take to run a notebook outside the tab. Nothing is run to find out. */
export interface ClusterReview {
  /** For Flink's SQL client, with the jars and the remarks in a comment at its top. */
  readonly script: string;
  readonly jars: readonly Jar[];
  readonly tabOnly: readonly TabOnlyTable[];
  /** What is left out on a cluster, or will not work there. */
  readonly remarks: readonly string[];
  readonly outside: readonly OutsideTable[];
  /** The environment variables that it refers to. */
  readonly variables: readonly string[];
}

/** Where the rows of tab-only tables are put for a cluster to read: under a folder, or in topics with a prefix. */
export type FeedDestination =
  | { readonly kind: "path"; readonly folder: string }
  | { readonly kind: "topic"; readonly brokers: string; readonly prefix: string };

export interface ServerInfo {
  readonly folder: string;
  /** The address of the SQL Gateway, if one was given. */
  readonly flink?: string;
}

export type ServerTarget = "machine" | "flink";

export interface CompareRequest {
  readonly options: RunOptions;
  /** The notebook up to the query, which is the last statement of the last cell. Earlier queries are not run. */
  readonly cells: readonly CellSource[];
}

export interface FinalTable {
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  readonly rows: readonly (readonly CellText[])[];
}

export interface ServerKernel extends Kernel {
  /** With no destination, tab-only tables go to the cluster as they are. */
  feedTo(destination: FeedDestination | undefined): Promise<void>;
  /** Runs a bounded query on the cluster, in a session of its own. */
  finalTableOnFlink(request: CompareRequest): Promise<Answer<FinalTable>>;
}

export interface Call {
  readonly id: number;
  readonly method: keyof ServerKernel;
  readonly args: readonly unknown[];
}

export type Reply = { readonly id: number } & Answer<unknown>;
