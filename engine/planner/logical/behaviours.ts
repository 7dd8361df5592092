import { temporal } from "../temporal";
import type { SortKey } from "../terms";
import type { LogicalBehaviour, LogicalBehaviours } from "./behaviour";
import { moveColumns } from "./columns";
import type {
  Aggregate,
  Correlate,
  Expand,
  Filter,
  Join,
  LogicalNode,
  Project,
  Rank,
  Scan,
  Sort,
  Union,
  Values,
} from "./nodes";
import { mapGenerator } from "./tree";

type Passing = Filter | Join | Correlate | Sort | Rank;

/** The nodes that make their output column by column, and so have no use for a general record. */
type Building = Scan | Values | Project | Aggregate | Expand | Union;

function moveOrder(keys: readonly SortKey[], move: (column: number) => number): SortKey[] {
  return keys.map((key) => ({ ...key, column: move(key.column) }));
}

const passesColumns = (): boolean => true;

const RELATIONAL: LogicalBehaviours<Passing> = {
  filter: {
    passesColumns,
    mapColumns: (node, move) => ({ ...node, condition: moveColumns(node.condition, move) }),
  },
  join: {
    passesColumns,
    mapColumns: (node, move) => ({
      ...node,
      condition: moveColumns(node.condition, move),
      asOf: node.asOf === undefined ? undefined : move(node.asOf),
    }),
  },
  correlate: {
    passesColumns,
    mapColumns: (node, move) => ({
      ...node,
      generator: mapGenerator(node.generator, (expr) => moveColumns(expr, move)),
      condition: node.condition && moveColumns(node.condition, move),
    }),
    filterColumn: (node, column) => (column < node.inputs[0].fields.length ? column : undefined),
  },
  sort: {
    passesColumns,
    mapColumns: (node, move) => ({ ...node, orderBy: moveOrder(node.orderBy, move), carried: node.carried?.map(move) }),
  },
  rank: {
    passesColumns,
    mapColumns({ range: { start, end }, ...node }, move) {
      const range = { start, end: typeof end === "number" ? end : { column: move(end.column) } };
      return {
        ...node,
        range,
        carried: node.carried?.map(move),
        partitionBy: node.partitionBy.map(move),
        orderBy: moveOrder(node.orderBy, move),
      };
    },
  },
};

export type DescribedNode = Exclude<LogicalNode, Building>;

export function behaviourOf(node: DescribedNode): LogicalBehaviour<DescribedNode> {
  const behaviours: LogicalBehaviours<DescribedNode> = { ...RELATIONAL, ...temporal.logical };
  return behaviours[node.kind];
}
