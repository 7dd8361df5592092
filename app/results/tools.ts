import { createContext } from "react";
import type { ResultSummary } from "../../engine/kernel/protocol";
import type { Sort } from "./grid";

/** What a result's toolbar tells its views. */
export interface Tools {
  readonly filter?: string;
  readonly sort?: Sort;
  /** How many rows tall a view should be. */
  readonly height: number;
  setSort?(sort: Sort): void;
}

export const HEIGHTS = { usual: 10, tall: 24 };

export const ResultTools = createContext<Tools>({ height: HEIGHTS.usual });

export function emptyText({ status, changes }: ResultSummary, filter: string | undefined): string {
  if (filter && changes > 0) return "No row matches the filter.";
  return status === "running" ? "No rows yet." : "No rows.";
}

export function hasKey({ columns }: ResultSummary): boolean {
  return columns.some((column) => column.key);
}
