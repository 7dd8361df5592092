// Filters and pruning would give each INSERT of a statement set its own variant of a view. A view with costly state is
// kept as it was written instead, so that its copies stay equal and run once.
import type { LogicalNode, Project } from "../logical/nodes";
import { pipelineOf } from "../logical/pipeline";
import { transformUp } from "../logical/tree";
import { pushFilters } from "./push-filters";
import { recognizeTopN } from "./recognize-top-n";

export function keepSharedViewsWhole(plans: readonly LogicalNode[]): readonly LogicalNode[] {
  if (plans.length === 1) return plans;
  const readers = new Map<string, number>();
  for (const plan of plans)
    for (const view of viewsIn(plan, new Set())) readers.set(view, (readers.get(view) ?? 0) + 1);
  const isShared = (node: Project): boolean => node.view !== undefined && (readers.get(node.view) ?? 0) > 1;
  return plans.map((plan) =>
    transformUp(plan, (node) =>
      node.kind === "project" && isShared(node) && standsAlone(node) ? { ...node, whole: true } : undefined,
    ),
  );
}

function viewsIn(node: LogicalNode, into: Set<string>): Set<string> {
  if (node.kind === "project" && node.view !== undefined) into.add(node.view);
  for (const input of node.inputs) viewsIn(input, into);
  return into;
}

/** Whether the view ends in a stateful operator that no filter from outside could turn into another kind. */
function standsAlone(view: Project): boolean {
  const { base } = pipelineOf(recognizeTopN(pushFilters(view)));
  if (base.kind !== "join") return ["aggregate", "rank", "match", "sort"].includes(base.kind);
  const mayBecomeIntervalJoin = view.fields.filter((field) => field.time).length > 1;
  return base.asOf !== undefined || (!["left", "right", "full"].includes(base.type) && !mayBecomeIntervalJoin);
}
