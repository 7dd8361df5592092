import type { Query } from "../nexmark/queries";

export interface BenchOptions {
  /** Undefined for each part's own choice. */
  readonly queries: readonly Query[] | undefined;
  readonly engines: readonly string[];
  readonly repeats: number;
  readonly events: number;
}
