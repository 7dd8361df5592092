import type { LogicalBehaviours } from "../logical/behaviour";
import { moveColumns } from "../logical/columns";
import type { SortKey } from "../terms";
import type { TemporalLogicalNode } from "./nodes";
import type { OverCall, PatternExpressions, PatternRead } from "./terms";

type Move = (column: number) => number;

export const logicalBehaviours: LogicalBehaviours<TemporalLogicalNode> = {
  windowTable: {
    passesColumns: () => true,
    mapColumns: (node, move) => ({
      ...node,
      timeColumn: move(node.timeColumn),
      partitionBy: node.partitionBy.map(move),
    }),
  },
  over: {
    passesColumns: () => true,
    mapColumns: (node, move) => ({
      ...node,
      window: { ...node.window, ...moveKeys(node.window, move) },
      calls: node.calls.map((call) => moveOverCall(call, move)),
    }),
  },
  match: {
    passesColumns: () => false,
    mapColumns(node, move) {
      const { variables, measures } = node.pattern;
      const pattern = {
        ...node.pattern,
        ...moveKeys(node.pattern, move),
        variables: variables.map((each) => ({ ...each, condition: each.condition && moveReads(each.condition, move) })),
        measures: moveReads(measures, move),
      };
      return { ...node, pattern };
    },
  },
};

interface Keys {
  readonly partitionBy: readonly number[];
  readonly orderBy: readonly SortKey[];
}

function moveKeys({ partitionBy, orderBy }: Keys, move: Move): Keys {
  return { partitionBy: partitionBy.map(move), orderBy: orderBy.map((key) => ({ ...key, column: move(key.column) })) };
}

function moveOverCall(over: OverCall, move: Move): OverCall {
  if (over.kind === "aggregate") return { ...over, call: { ...over.call, args: over.call.args.map(move) } };
  if (over.kind !== "offset") return over;
  const { value, distance, fallback } = over;
  return {
    ...over,
    value: move(value),
    distance: typeof distance === "number" ? distance : { column: move(distance.column) },
    fallback: fallback === undefined ? undefined : move(fallback),
  };
}

function moveReads({ reads, expressions }: PatternExpressions, move: Move): PatternExpressions {
  const moveRead = (read: PatternRead): PatternRead => {
    if (read.kind === "aggregate") return { ...read, args: read.args.map((arg) => moveColumns(arg, move)) };
    return read.kind === "time" ? read : { ...read, column: move(read.column) };
  };
  return { reads: reads.map(moveRead), expressions };
}
