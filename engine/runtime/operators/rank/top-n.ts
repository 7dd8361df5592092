import type { RankNode } from "../../../planner/physical/relational";
import type { Operator, OperatorContext } from "../../operator";
import { fieldsAt, rowComparator } from "../rows";
import { growsWithKeys, TTL_ADVICE } from "../unbounded";
import { appendingTopN, topOne } from "./appending";
import { improvingTopN } from "./improving";
import { retractingTopN } from "./retracting";

/** Top-N on a stream, by one of Flink's strategies. Rows that tie rank in order of arrival. */
export function topN(node: RankNode, context: OperatorContext): Operator {
  const { fields } = node.inputs[0];
  const compare = rowComparator(node.orderBy, fields);
  const { strategy, range, ttl } = node;
  if (strategy.kind === "retract") {
    const why = `Its input retracts rows, so it keeps all of them: any may yet reach the top. ${TTL_ADVICE}.`;
    return { inputs: [retractingTopN(node, compare, context)], unboundedState: ttl > 0 ? undefined : why };
  }
  const unboundedState = growsWithKeys("the top rows", fieldsAt(fields, node.partitionBy), ttl, "rank within a window");
  if (range.start === 1 && range.end === 1) return { inputs: [topOne(node, compare, context)], unboundedState };
  if (strategy.kind === "append") return { inputs: [appendingTopN(node, compare, context)], unboundedState };
  return { inputs: [improvingTopN(node, strategy.key, compare, context)], unboundedState };
}
