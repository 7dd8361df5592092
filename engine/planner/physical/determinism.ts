import { readSetting } from "../../catalog/settings";
import { SqlError } from "../../sql/error";
import { isAppendOnly } from "../../types/value";
import type { PlannerContext } from "../context";
import { isCall, visit, type Call } from "../expressions/expr";
import { describeNode } from "./explain";
import type { PhysicalNode } from "./plan";

const MATCHES_RETRACTIONS = new Set<PhysicalNode["kind"]>([
  "aggregate",
  "join",
  "rank",
  "materialize",
  "windowAggregate",
  "over",
]);

/** A retraction finds its row by value, so a function that gives another value the second time leaves the row behind. */
export function checkRetractionsRepeat(root: PhysicalNode, context: PlannerContext): void {
  function walk(node: PhysicalNode, consumer: PhysicalNode | undefined): void {
    const retracts = node.changelog.updateBefore || node.changelog.delete;
    const unstable = node.kind === "calc" && retracts ? unstableCall(node) : undefined;
    if (unstable && consumer) report(unstable, consumer, context);
    const needsMatch = MATCHES_RETRACTIONS.has(node.kind) || (node.kind === "sink" && !node.table.primaryKey);
    for (const input of node.inputs)
      walk(input, isAppendOnly(input.changelog) ? undefined : needsMatch ? node : consumer);
  }
  walk(root, undefined);
}

function unstableCall({ projection, condition }: Extract<PhysicalNode, { kind: "calc" }>): Call | undefined {
  let found: Call | undefined;
  for (const expr of condition ? [condition, ...projection] : projection) {
    if (isCall(expr, "PROCTIME")) continue;
    visit(expr, (part) => {
      if (part.kind === "call" && part.fn.deterministic === false) found ??= part;
    });
  }
  return found;
}

function report({ fn, span }: Call, consumer: PhysicalNode, { settings, warn }: PlannerContext): void {
  const message = `${fn.name} is called again for each retraction and gives another value, so ${describeNode(consumer).title} will not find the row to take back.`;
  const hint = `Call ${fn.name} before the step that makes updates, or after the last one that reads them.`;
  if (readSetting(settings, "table.optimizer.non-deterministic-update.strategy") === "TRY_RESOLVE")
    throw new SqlError(message, { span, hint });
  warn({ message, span, hint });
}
