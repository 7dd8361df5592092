import { comparator } from "../../types/compare";
import { isTimestamp } from "../../types/predicates";
import { SortedList } from "../../types/sorted-list";
import type { Value } from "../../types/value";
import { aggregateFunctions, type Accumulator, type BoundAggregate } from "../declaration";

type Choice = (best: Value, value: Value) => Value;

// JavaScript's own order is right for numbers, bigints, strings and booleans.
const least: Choice = (best, value) => (best === null || (value as number) < (best as number) ? value : best);
const greatest: Choice = (best, value) => (best === null || (value as number) > (best as number) ? value : best);

/** Without retractions, one value is all there is to keep. `choose` gets NULL as the first `best`. */
export function keepOne(choose: Choice): Accumulator<Value> {
  return {
    create: () => null,
    add: choose,
    merge: (best, later) => (later === null ? best : choose(best, later)),
    value: (best) => best,
    copy: (best) => best,
  };
}

function keepAll(compare: (a: Value, b: Value) => number, highest: boolean): Accumulator<SortedList<Value>> {
  return {
    create: () => new SortedList(compare),
    add(values, value) {
      values.add(value);
      return values;
    },
    retract(values, value) {
      values.remove(value);
      return values;
    },
    merge(values, later) {
      for (const value of later.toArray()) values.add(value);
      return values;
    },
    value: (values) => (values.size === 0 ? null : values.at(highest ? values.size - 1 : 0)),
    size: (values) => values.size,
    copy: (values) => values.copy(),
  };
}

function extreme({ type, retracts }: BoundAggregate, highest: boolean): Accumulator {
  const compare = comparator(type);
  if (retracts) return keepAll(compare, highest);
  if (!isTimestamp(type)) return keepOne(highest ? greatest : least);
  const sign = highest ? 1 : -1;
  return keepOne((best, value) => (best === null || sign * compare(value, best) > 0 ? value : best));
}

const ORDERED = "value: numeric|string|boolean|datetime";

export const extremeAggregates = aggregateFunctions([
  {
    name: "MIN",
    signatures: [ORDERED],
    summary: "The lowest value.",
    example: ["SELECT MIN(n) FROM (VALUES (4), (1), (2)) AS t (n)", "1"],
    returns: ({ args }) => args[0].type,
    accumulator: (call) => extreme(call, false),
  },
  {
    name: "MAX",
    signatures: [ORDERED],
    summary: "The highest value.",
    example: ["SELECT MAX(n) FROM (VALUES (4), (1), (2)) AS t (n)", "4"],
    returns: ({ args }) => args[0].type,
    accumulator: (call) => extreme(call, true),
  },
]);
