import type { LogicalNode } from "./nodes";

/** All that the rewrite rules know about a kind of node that they have no rule of their own for. */
export interface LogicalBehaviour<N> {
  /**
   * Whether the output starts with all the columns of the inputs, so that one which nobody reads can be left out of
   * both. Otherwise the output stays as it is, and the inputs keep only what the node reads.
   */
  passesColumns(node: N): boolean;
  /** The node with `move` applied to every input column that it reads, in expressions too. It leaves `fields` alone. */
  mapColumns(node: N, move: (column: number) => number): N;
  /** The column of the first input that a filter may test instead of this output column. By default none. */
  filterColumn?(node: N, column: number): number | undefined;
}

export type LogicalBehaviours<N extends Pick<LogicalNode, "kind">> = {
  readonly [K in N["kind"]]: LogicalBehaviour<Extract<N, { kind: K }>>;
};
