import type { ClusterReview } from "../../engine/kernel/cluster/protocol";
import type { CellSource } from "../../engine/kernel/protocol";
import { cellSource } from "../../engine/notebook";
import { patiently } from "../kernel/connection";
import type { Cell } from "../notebook/model";
import { useNotebook } from "../notebook/store";

export function sourcesOf(cells: readonly Cell[]): CellSource[] {
  return cells.filter(({ kind }) => kind !== "markdown").map(cellSource) as CellSource[];
}

/** What it takes to run these cells outside the tab; by default, all of the open notebook's. */
export function review(cells = useNotebook.getState().notebook.cells): Promise<ClusterReview> {
  // Only the names of files matter.
  const sources = sourcesOf(cells).map((cell) => (cell.kind === "file" ? { ...cell, content: "" } : cell));
  return patiently((kernel) => kernel.review(sources, useNotebook.getState().notebook.zone ?? "UTC"));
}
