// Leaves out every column that nobody reads, down to the source. This shows in the changelog too: an operator sends no
// update for a change in a column that it does not have.
import { columnsOf, type Expr } from "../expressions/expr";
import { hasKeyWithin } from "../keys";
import { behaviourOf, type DescribedNode } from "../logical/behaviours";
import { project } from "../logical/build";
import { columnOf, moveColumns, range } from "../logical/columns";
import type { Aggregate, Join, LogicalNode } from "../logical/nodes";
import { equatedColumns, uniqueKeys } from "../logical/unique-keys";

export function pruneColumns(plan: LogicalNode): LogicalNode {
  return prune(plan, range(plan.fields.length));
}

function ascending(columns: Iterable<number>): number[] {
  return [...new Set(columns)].sort((a, b) => a - b);
}

function placesIn(kept: readonly number[]): (column: number) => number {
  const places = new Map(kept.map((column, place) => [column, place]));
  return (column) => places.get(column) ?? -1;
}

/** Gives exactly the `needed` columns, which are in ascending order. */
function prune(node: LogicalNode, needed: readonly number[]): LogicalNode {
  const pick = <T>(items: readonly T[]): T[] => needed.map((column) => items[column]);
  const fields = pick(node.fields);
  switch (node.kind) {
    case "scan":
      return { ...node, fields, columns: pick(node.columns) };
    case "values":
      return { ...node, fields, rows: node.rows.map(pick) };
    case "union":
      return { ...node, fields, inputs: node.inputs.map((input) => prune(input, needed)) };
    case "project": {
      const all = range(node.fields.length);
      if (node.whole && needed.length < all.length) return narrowTo(prune(node, all), all, needed);
      const { inputs, lists } = pruneUnder(node.inputs[0], [pick(node.expressions)]);
      return { ...node, fields, inputs, expressions: lists[0] };
    }
    case "expand": {
      const { inputs, lists } = pruneUnder(node.inputs[0], node.projections.map(pick));
      return { ...node, fields, inputs, projections: lists };
    }
    case "aggregate":
      return pruneAggregate(node, needed);
    case "rank": {
      const dropsRank = node.outputRank && !needed.includes(node.fields.length - 1);
      return pruneAny(dropsRank ? { ...node, outputRank: false, fields: node.fields.slice(0, -1) } : node, needed);
    }
    case "over": {
      if (node.keepsCalls) return pruneAny(node, needed);
      const width = node.inputs[0].fields.length;
      const given = ascending([...range(width), ...needed]);
      if (given.length === width) return prune(node.inputs[0], needed);
      const calls = given.slice(width).map((column) => node.calls[column - width]);
      return pruneAny(
        { ...node, calls, fields: given.map((column) => node.fields[column]) },
        needed.map(placesIn(given)),
      );
    }
    case "join":
      return addsNothing(node, needed) ? prune(node.inputs[0], needed) : pruneAny(node, needed);
    default:
      return pruneAny(node, needed);
  }
}

function pruneUnder(
  input: LogicalNode,
  lists: readonly (readonly Expr[])[],
): { inputs: LogicalNode[]; lists: Expr[][] } {
  const read = new Set<number>();
  for (const expr of lists.flat()) columnsOf(expr, read);
  const kept = ascending(read);
  const move = placesIn(kept);
  return { inputs: [prune(input, kept)], lists: lists.map((list) => list.map((expr) => moveColumns(expr, move))) };
}

/** `node` gives the columns that were at `given`. */
function narrowTo(node: LogicalNode, given: readonly number[], needed: readonly number[]): LogicalNode {
  const move = placesIn(given);
  return given.length === needed.length
    ? node
    : project(
        node,
        needed.map((column) => columnOf(node, move(column))),
      );
}

function pruneAggregate(node: Aggregate, needed: readonly number[]): LogicalNode {
  const keyCount = node.keys.length;
  const given = ascending([...range(keyCount), ...needed]);
  if (given.length === 0 && node.calls.length > 0) given.push(0);
  const calls = given.slice(keyCount).map((column) => node.calls[column - keyCount]);
  const kept = ascending([
    ...node.keys,
    ...calls.flatMap((call) => [...call.args, ...(call.filter === undefined ? [] : [call.filter])]),
  ]);
  const move = placesIn(kept);
  const pruned: Aggregate = {
    ...node,
    inputs: [prune(node.inputs[0], kept)],
    fields: given.map((column) => node.fields[column]),
    keys: node.keys.map(move),
    calls: calls.map((call) => ({
      ...call,
      args: call.args.map(move),
      filter: call.filter === undefined ? undefined : move(call.filter),
    })),
  };
  return narrowTo(pruned, given, needed);
}

/** A left join gives each left row once if the right side is unique on the join's keys. */
function addsNothing(node: Join, needed: readonly number[]): boolean {
  const [left, right] = node.inputs;
  if (node.type !== "left" || node.asOf !== undefined || needed.some((column) => column >= left.fields.length))
    return false;
  return hasKeyWithin(uniqueKeys(right), equatedColumns(node)[1]);
}

/** A versioned table needs its key and its row time, whether or not the query reads them. */
function versionColumns(node: DescribedNode): number[] {
  if (node.kind !== "join" || node.asOf === undefined) return [];
  const [left, right] = node.inputs;
  return left.fields[node.asOf].time === "rowtime" ? range(right.fields.length, left.fields.length) : [];
}

function pruneAny(node: DescribedNode, needed: readonly number[]): LogicalNode {
  const behaviour = behaviourOf(node);
  const inputWidth = node.inputs.reduce((width, input) => width + input.fields.length, 0);
  const passed = behaviour.passesColumns(node) ? Math.min(inputWidth, node.fields.length) : 0;
  const read = new Set([...needed.filter((column) => column < passed), ...versionColumns(node)]);
  behaviour.mapColumns(node, (column) => (read.add(column), column));
  const kept = ascending(read).filter((column) => column < inputWidth);

  const inputs: LogicalNode[] = [];
  let offset = 0;
  for (const input of node.inputs) {
    const end = offset + input.fields.length;
    inputs.push(
      prune(
        input,
        kept.filter((column) => column >= offset && column < end).map((column) => column - offset),
      ),
    );
    offset = end;
  }
  const own = range(node.fields.length - passed, passed);
  const given = [...kept.filter((column) => column < passed), ...own];
  const moved = behaviour.mapColumns(node, placesIn([...kept, ...range(own.length, inputWidth)]));
  return narrowTo({ ...moved, inputs, fields: given.map((column) => node.fields[column]) }, given, needed);
}
