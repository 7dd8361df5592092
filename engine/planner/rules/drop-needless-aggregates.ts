// Where the input has one row for each group, DISTINCT does nothing, and SUM, MIN and MAX are their argument.
import { coerce } from "../expressions/build";
import { Fingerprints } from "../fingerprint";
import { hasKeyWithin } from "../keys";
import { project } from "../logical/build";
import { columnOf, namesOf } from "../logical/columns";
import type { LogicalNode } from "../logical/nodes";
import { pipelineOf } from "../logical/pipeline";
import { transformUp } from "../logical/tree";
import { uniqueKeys } from "../logical/unique-keys";
import type { AggregateCall } from "../terms";

export function dropNeedlessAggregates(plan: LogicalNode): LogicalNode {
  return transformUp(plan, (node) => {
    if (node.kind !== "aggregate" || node.keys.length === 0 || node.windowKeys || !node.calls.every(isOwnArgument))
      return undefined;
    const [input] = node.inputs;
    if (!hasKeyWithin(uniqueKeys(input), node.keys) && !literalsDiffer(input, node.keys)) return undefined;
    const results = node.calls.map((call) => coerce(columnOf(input, call.args[0]), call.type));
    return project(input, [...node.keys.map((key) => columnOf(input, key)), ...results], namesOf(node));
  });
}

/** Whether the input comes from VALUES of plain literals, no two rows of which agree in `keys`. */
function literalsDiffer(input: LogicalNode, keys: readonly number[]): boolean {
  const { base, outputs } = pipelineOf(input);
  if (base.kind !== "values") return false;
  if (base.rows.length === 1) return true;
  if (!base.rows.every((row) => row.every((value) => value.kind === "literal" && !value.computed))) return false;
  const columns = keys.map((key) => outputs[key]).flatMap((expr) => (expr.kind === "column" ? [expr.index] : []));
  const fingerprints = new Fingerprints();
  const seen = new Set(
    base.rows.map((row) => fingerprints.of(columns.map((column) => "value" in row[column] && row[column].value))),
  );
  return seen.size === base.rows.length;
}

function isOwnArgument({ function: fn, filter }: AggregateCall): boolean {
  return fn.category !== "user" && ["SUM", "MIN", "MAX"].includes(fn.name) && filter === undefined;
}
