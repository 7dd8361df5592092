import { describe, expect, it } from "vitest";
import { builtInAggregates } from "../functions/aggregate";
import { MOST_SHARED_COUNTS } from "../functions/aggregate/distinct-counts";
import type { Environment } from "../functions/environment";
import type { AggregateCall } from "../planner/terms";
import {
  arrayOf,
  BIGINT,
  BOOLEAN,
  DOUBLE,
  INT,
  multisetOf,
  STRING,
  SYMBOL,
  type LogicalType,
} from "../types/logical-type";
import type { Row } from "../types/value";
import { compileAccumulators, type Accumulators } from "./accumulators";

const [NUMBER, TEXT, KEY, WANTED, FRACTION, ON_NULL] = [0, 1, 2, 3, 4, 5];
const FIELDS = [INT, STRING, STRING, BOOLEAN, DOUBLE, SYMBOL].map((type, i) => ({ name: `c${i}`, type }));
const ROWS: Row[] = [4, null, 9, 4, 1, 9, 7].map((n, i) => [n, n && `${n}`, `k${i}`, i !== 4, 0.25, "NULL ON NULL"]);

const CALLS: [name: string, args: number[], type: LogicalType][] = [
  ["COUNT", [], BIGINT],
  ["COUNT", [NUMBER], BIGINT],
  ["APPROX_COUNT_DISTINCT", [NUMBER], BIGINT],
  ...["SUM", "AVG", "MIN", "MAX", "VAR_SAMP", "STDDEV_POP", "FIRST_VALUE", "LAST_VALUE"].map(
    (name): (typeof CALLS)[number] => [name, [NUMBER], INT],
  ),
  ["PERCENTILE", [NUMBER, FRACTION], DOUBLE],
  ["LISTAGG", [TEXT], STRING],
  ["ARRAY_AGG", [NUMBER], arrayOf(INT)],
  ["COLLECT", [NUMBER], multisetOf(INT)],
  ["JSON_ARRAYAGG", [ON_NULL, TEXT], STRING],
  ["JSON_OBJECTAGG", [ON_NULL, KEY, TEXT], STRING],
];

function compile([name, args, type]: (typeof CALLS)[number], retracts: boolean, more?: Partial<AggregateCall>) {
  const calls = builtInAggregates
    .filter((fn) => fn.name === name)
    .map((fn) => ({ function: fn, args, type, distinct: false, ignoreNulls: false, ...more }));
  expect(calls).toHaveLength(1);
  return compileAccumulators(calls, FIELDS, { retracts, environment: {} as Environment });
}

function over(accumulators: Accumulators, rows: readonly Row[]) {
  const accumulator = accumulators.create();
  for (const row of rows) accumulators.add(accumulator, row);
  return accumulator;
}

describe.each(CALLS.map((call) => [call[0], call] as const))("%s", (_, call) => {
  it.each([{}, { distinct: true }, { filter: WANTED }])(
    "merges the parts of any split to the whole, with %o",
    (more) => {
      for (const accumulators of [compile(call, false, more), compile(call, true, more)]) {
        for (let cut = 0; cut <= ROWS.length; cut++) {
          const [into, later] = [over(accumulators, ROWS.slice(0, cut)), over(accumulators, ROWS.slice(cut))];
          const laterValues = accumulators.result(later);
          accumulators.merge(into, later);
          expect(accumulators.result(into)).toEqual(accumulators.result(over(accumulators, ROWS)));
          accumulators.add(into, [0, "0", "extra", true, 0.25, "NULL ON NULL"]);
          expect(accumulators.result(later)).toEqual(laterValues);
        }
      }
    },
  );

  it("forgets the oldest rows as they are retracted", () => {
    const [sliding, plain] = [compile(call, true), compile(call, false)];
    const accumulator = over(sliding, ROWS);
    ROWS.forEach((row, i) => {
      sliding.retract(accumulator, row);
      expect(sliding.result(accumulator)).toEqual(plain.result(over(plain, ROWS.slice(i + 1))));
    });
  });
});

it("gives distinct counts that share a map the results that each has alone", () => {
  const [count] = builtInAggregates.filter((fn) => fn.name === "COUNT");
  const calls = Array.from({ length: 2 * MOST_SHARED_COUNTS + 10 }, (_, i) => ({
    function: count,
    args: [i % 2 === 0 ? NUMBER : KEY],
    filter: i % 3 === 0 ? WANTED : undefined,
    type: BIGINT,
    distinct: true,
    ignoreNulls: false,
  }));
  const shared = compileAccumulators(calls, FIELDS, { retracts: false, environment: {} as Environment });
  const merged = over(shared, ROWS.slice(0, 5));
  shared.merge(merged, over(shared, ROWS.slice(2)));
  const expected = calls.map(({ args, filter }) => (args[0] === NUMBER ? 4 : 7) - (filter === undefined ? 0 : 1));
  expect(shared.result(merged)).toEqual(expected);
});
