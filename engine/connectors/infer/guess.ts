import type { RowField } from "../../types/logical-type";

/** How many records are looked at to guess types and a watermark. */
export const MOST_RECORDS = 100_000;

/** What is known of a file, as it is worked out. */
export interface Guess {
  format: string;
  fields: RowField[];
  /** The format's options, by the keys that the format declares. */
  readonly options: Map<string, string>;
  /** What was guessed, for the user to check. */
  readonly notes: string[];
}
