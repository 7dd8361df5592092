import { hashKey, type HashKey } from "../../types/identity";
import { SortedList } from "../../types/sorted-list";
import type { Value } from "../../types/value";
import { aggregateFunctions, type Accumulator } from "../declaration";
import { keepOne } from "./extremes";

interface Arrival {
  readonly order: number;
  readonly value: Value;
  /** The next arrival of the same value. */
  nextCopy: Arrival | undefined;
}

interface Arrivals {
  readonly inOrder: SortedList<Arrival>;
  readonly copies: Map<HashKey, { oldest: Arrival; newest: Arrival }>;
  count: number;
}

function byOrder(a: Arrival, b: Arrival): number {
  return a.order - b.order;
}

function arrive(state: Arrivals, value: Value): Arrivals {
  const arrival = { order: state.count++, value, nextCopy: undefined };
  state.inOrder.add(arrival);
  const key = hashKey(value);
  const copies = state.copies.get(key);
  if (copies === undefined) state.copies.set(key, { oldest: arrival, newest: arrival });
  else copies.newest = copies.newest.nextCopy = arrival;
  return state;
}

/** A retraction does not say which copy of a value it means. As in Flink, the oldest goes. */
function leave(state: Arrivals, value: Value): Arrivals {
  const key = hashKey(value);
  const copies = state.copies.get(key);
  if (copies === undefined) return state;
  state.inOrder.remove(copies.oldest);
  if (copies.oldest.nextCopy === undefined) state.copies.delete(key);
  else copies.oldest = copies.oldest.nextCopy;
  return state;
}

function keepArrivals(last: boolean): Accumulator<Arrivals> {
  return {
    create: () => ({ inOrder: new SortedList(byOrder), copies: new Map(), count: 0 }),
    add: arrive,
    retract: leave,
    merge: (state, later) => later.inOrder.toArray().reduce((merged, { value }) => arrive(merged, value), state),
    size: ({ inOrder }) => inOrder.size,
    value: ({ inOrder }) => (inOrder.size === 0 ? null : inOrder.at(last ? inOrder.size - 1 : 0).value),
  };
}

export const firstLastAggregates = aggregateFunctions([
  {
    name: "FIRST_VALUE",
    signatures: ["value: any"],
    summary: "The first value to arrive that is not NULL.",
    example: ["SELECT FIRST_VALUE(n) FROM (VALUES (4), (1), (2)) AS t (n)", "4"],
    returns: ({ args }) => args[0].type,
    accumulator: ({ retracts }) => (retracts ? keepArrivals(false) : keepOne((first, value) => first ?? value)),
  },
  {
    name: "LAST_VALUE",
    signatures: ["value: any"],
    summary: "The last value to arrive that is not NULL.",
    example: ["SELECT LAST_VALUE(n) FROM (VALUES (4), (1), (2)) AS t (n)", "2"],
    returns: ({ args }) => args[0].type,
    accumulator: ({ retracts }) => (retracts ? keepArrivals(true) : keepOne((_, value) => value)),
  },
]);
