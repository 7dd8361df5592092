// Where the input has one row for each group, DISTINCT does nothing, and SUM, MIN and MAX are their argument.
import { coerce } from "../expressions/build";
import { hasKeyWithin } from "../keys";
import { project } from "../logical/build";
import { columnOf, namesOf } from "../logical/columns";
import type { LogicalNode } from "../logical/nodes";
import { transformUp } from "../logical/tree";
import { uniqueKeys } from "../logical/unique-keys";
import type { AggregateCall } from "../terms";

export function dropNeedlessAggregates(plan: LogicalNode): LogicalNode {
  return transformUp(plan, (node) => {
    if (node.kind !== "aggregate" || node.keys.length === 0 || node.windowKeys || !node.calls.every(isOwnArgument))
      return undefined;
    const [input] = node.inputs;
    if (!hasKeyWithin(uniqueKeys(input), node.keys)) return undefined;
    const results = node.calls.map((call) => coerce(columnOf(input, call.args[0]), call.type));
    return project(input, [...node.keys.map((key) => columnOf(input, key)), ...results], namesOf(node));
  });
}

function isOwnArgument({ function: fn, filter }: AggregateCall): boolean {
  return fn.category !== "user" && ["SUM", "MIN", "MAX"].includes(fn.name) && filter === undefined;
}
