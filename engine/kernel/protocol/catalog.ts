import type { CleanedFile, InferredTable, Reading } from "../../connectors/infer";
import type { CellText, GridFrame } from "./results";

export type { CleanedFile, InferredTable, Reading };

export interface CatalogRequest {
  readonly kind: "catalog";
}

export interface RelationInfo {
  /** As a query would write it. */
  readonly name: string;
  readonly kind: "table" | "view";
  readonly connector?: string;
  readonly columns: readonly { readonly name: string; readonly type: string; readonly note?: string }[];
}

/** What the side panel lists. */
export interface CatalogFrame {
  readonly kind: "catalog";
  readonly relations: readonly RelationInfo[];
  readonly functions: readonly string[];
  readonly topics: readonly { readonly name: string; readonly partitions: number; readonly records: number }[];
  /** `written` marks a file that a job made, rather than one of the notebook's. */
  readonly files: readonly { readonly name: string; readonly bytes: number; readonly written: boolean }[];
}

export interface TopicRequest {
  readonly kind: "topic";
  readonly topic: string;
  readonly offset: number | "end";
  readonly limit: number;
}

export interface TopicRecord {
  readonly partition: number;
  readonly offset: number;
  readonly timestamp: number;
  /** Text, or hexadecimal if the bytes are not text. A null value is a tombstone. */
  readonly key: CellText;
  readonly value: CellText;
  readonly headers: readonly (readonly [string, CellText])[];
}

export interface TopicFrame extends GridFrame<TopicRecord> {
  readonly kind: "topic";
}

/** An exception loses its fields on the way out of a worker, so a call that can be refused answers with this. */
export type Answer<T> = { readonly value: T } | { readonly error: string };

/** Where a file's encoding is in doubt, the refusal has its `readings`, for the user to choose from. */
export type FileAnswer<T> = Answer<T> & { readonly readings?: readonly Reading[] };

/** Where a table that has no rows in the session can be given the option for a stand-in. */
export interface StandInOffer {
  readonly table: string;
  /** Those that a typed row holds, in order. */
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  /** The cell that defines the table. Its text is `before` and `after`, and `separator` and the option go between them. */
  readonly cellId: string;
  readonly before: string;
  readonly separator: string;
  readonly after: string;
}
