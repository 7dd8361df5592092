import type { RankNode } from "../../../planner/physical/relational";
import { SortedList } from "../../../types/sorted-list";
import type { Row } from "../../../types/value";
import type { OperatorContext } from "../../operator";
import type { Entry } from "../../state/entry";
import type { KeyedState } from "../../state/keyed-state";
import type { ValueTraits } from "../../state/saved-entries";
import { fieldsAt } from "../rows";

export type Compare<T = Row> = (a: T, b: T) => number;

/** The best rows of one partition, in order. An item is a row, or something that holds one. */
export interface Partition<T> {
  readonly top: SortedList<T>;
  /** The last rank that is kept. If a column gives it, the partition's first row decides. */
  readonly end: number;
}

interface Arrived {
  readonly row: Row;
  readonly arrival: number;
}

/** Breaks ties by arrival, which gives each row a place of its own in the order. */
export function byArrivalToo(compare: Compare): Compare<Arrived> {
  return (a, b) => compare(a.row, b.row) || a.arrival - b.arrival;
}

export function rankEnd({ range: { end } }: RankNode, row: Row): number {
  return typeof end === "number" ? end : Math.max(0, Number(row[end.column] ?? 0));
}

/** A newcomer does not displace its equal. */
export function makesTheTop<T>(item: T, { top, end }: Partition<T>, compare: Compare<T>): boolean {
  return top.size < end || (end > 0 && compare(item, top.at(end - 1)) < 0);
}

/** Takes out the item that an addition has pushed past the end, if there is one. */
export function trim<T>({ top, end }: Partition<T>): T | undefined {
  return top.size > end ? top.removeAt(end) : undefined;
}

export function partitionState<P>(
  node: RankNode,
  context: OperatorContext,
  traits: Partial<ValueTraits<P>>,
): KeyedState<P> {
  const keyFields = fieldsAt(node.inputs[0].fields, node.partitionBy);
  return context.state.keyed("ranked rows", { keyFields, ttl: node.batch ? 0 : node.ttl, ...traits });
}

/** Partitions of plain rows, for an input that only inserts. */
export class RowPartitions {
  readonly state: KeyedState<Partition<Row>>;

  constructor(
    private readonly node: RankNode,
    context: OperatorContext,
    private readonly compare: Compare,
    private readonly end?: number,
  ) {
    this.state = partitionState(node, context, {
      rows: ({ top }) => top.size,
      copy: ({ top, end }) => ({ top: top.copy(), end }),
    });
  }

  /** Made if it is new. */
  entryFor(row: Row): Entry<Partition<Row>> {
    const { state, node } = this;
    return (
      state.find(row, node.partitionBy) ??
      state.add(row, node.partitionBy, { top: new SortedList(this.compare), end: this.end ?? rankEnd(node, row) })
    );
  }
}
