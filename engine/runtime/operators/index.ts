import type { EndpointNode } from "../../planner/physical/endpoints";
import type { PhysicalNode } from "../../planner/physical/plan";
import type { JoinNode } from "../../planner/physical/relational";
import type { Operator, OperatorContext } from "../operator";
import { batchAggregate } from "./batch-aggregate";
import { calc } from "./calc";
import { correlate } from "./correlate";
import { deduplicate } from "./deduplicate";
import { dropUpdateBefore } from "./drop-update-before";
import { enforce } from "./enforce";
import { expand } from "./expand";
import { groupAggregate } from "./group-aggregate";
import { batchJoin } from "./join/batch";
import { regularJoin } from "./join/regular";
import { semiJoin } from "./join/semi";
import { limit } from "./limit";
import { lookupJoin, type OpenLookup } from "./lookup-join";
import { materialize } from "./materialize";
import { normalize } from "./normalize";
import { batchRank } from "./rank/batch";
import { topN } from "./rank/top-n";
import { sort } from "./sort";
import { createTemporalOperator } from "./temporal";
import { union } from "./union";

/** Makes the operator that runs a node of a physical plan. */
export function createOperator(
  node: Exclude<PhysicalNode, EndpointNode>,
  context: OperatorContext,
  openLookup: OpenLookup,
): Operator | Promise<Operator> {
  switch (node.kind) {
    case "calc":
      return calc(node, context);
    case "expand":
      return expand(node, context);
    case "union":
      return union(node, context);
    case "aggregate":
      return node.batch ? batchAggregate(node, context) : groupAggregate(node, context);
    case "join":
      return join(node, context);
    case "lookupJoin":
      return lookupJoin(node, context, openLookup);
    case "correlate":
      return correlate(node, context);
    case "rank":
      return node.batch ? batchRank(node, context) : topN(node, context);
    case "deduplicate":
      return deduplicate(node, context);
    case "sort":
      return sort(node, context);
    case "limit":
      return limit(node, context);
    case "normalize":
      return normalize(node, context);
    case "dropUpdateBefore":
      return dropUpdateBefore(context);
    case "materialize":
      return materialize(node, context);
    case "enforce":
      return enforce(node, context);
    default:
      return createTemporalOperator(node, context);
  }
}

function join(node: JoinNode, context: OperatorContext): Operator {
  // An inner join of inserts only inserts, so it serves batch mode as it is.
  if (node.batch && node.type !== "inner") return batchJoin(node, context);
  return node.type === "semi" || node.type === "anti" ? semiJoin(node, context) : regularJoin(node, context);
}
