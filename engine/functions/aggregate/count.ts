import { SqlError } from "../../sql/error";
import { BIGINT } from "../../types/logical-type";
import type { Value } from "../../types/value";
import { aggregateFunctions, type Accumulator, type CallSite } from "../declaration";
import { distinct } from "./distinct";

export const COUNT: Accumulator<number> = {
  create: () => 0,
  add: (count) => count + 1,
  retract: (count) => count - 1,
  merge: (count, later) => count + later,
  value: (count) => count,
  copy: (count) => count,
};

interface Single {
  value: Value;
  count: number;
}

function addSingle(state: Single, value: Value): Single {
  if (++state.count > 1) {
    throw new SqlError("A subquery that is used as a value, or a group of SINGLE_VALUE, has more than one row.", {
      hint: "Reduce it to one row with an aggregate such as MAX, or compare with IN.",
    });
  }
  state.value = value;
  return state;
}

const SINGLE_VALUE: Accumulator<Single> = {
  create: () => ({ value: null, count: 0 }),
  add: addSingle,
  retract: (state) => ({ value: null, count: state.count - 1 }),
  merge: (state, later) => (later.count === 0 ? state : addSingle(state, later.value)),
  value: (state) => state.value,
};

function checkOneColumn({ name, args }: CallSite): void {
  if (args.length < 2) return;
  throw new SqlError(`${name} takes one value, not ${args.length}.`, {
    span: args[1].span,
    hint: "To count combinations, count the rows of a SELECT DISTINCT a, b.",
  });
}

export const countingAggregates = aggregateFunctions([
  {
    name: "COUNT",
    signatures: ["", "value: any, ...more: any"],
    syntax: ["COUNT(*)", "COUNT([DISTINCT] value)"],
    summary: "The number of rows, or of values that are not NULL.",
    example: ["SELECT COUNT(DISTINCT n) FROM (VALUES (1), (1), (2)) AS t (n)", "2"],
    returns(call) {
      checkOneColumn(call);
      return BIGINT;
    },
    nullable: "never",
    accumulator: () => COUNT,
  },
  {
    name: "APPROX_COUNT_DISTINCT",
    signatures: ["value: numeric|string|datetime"],
    summary: "The number of different values, in batch mode or in a window; exact in Weir, an estimate in Flink.",
    example: [
      "SET 'execution.runtime-mode' = 'batch'; SELECT APPROX_COUNT_DISTINCT(n) FROM (VALUES (1), (1), (2)) AS t (n)",
      "2",
    ],
    returns: BIGINT,
    nullable: "never",
    accumulator: ({ retracts }) => distinct(COUNT, retracts),
  },
  {
    name: "SINGLE_VALUE",
    signatures: ["value: any"],
    summary: "The value of the only row; it fails if there are more.",
    example: ["SELECT SINGLE_VALUE(n) FROM (VALUES (7)) AS t (n)", "7"],
    returns: ({ args }) => args[0].type,
    takesNulls: true,
    accumulator: () => SINGLE_VALUE,
  },
]);
