import { countingAggregates } from "../functions/aggregate/count";
import { bundled, distinct } from "../functions/aggregate/distinct";
import { DistinctCounts, MOST_SHARED_COUNTS } from "../functions/aggregate/distinct-counts";
import type { Accumulator as CallAccumulator } from "../functions/declaration";
import type { Environment } from "../functions/environment";
import type { AggregateCall } from "../planner/terms";
import { SqlError } from "../sql/error";
import type { RowField } from "../types/logical-type";
import type { Row, Value } from "../types/value";
import { makeRow, Source } from "./compile";

/**
 * The state of one group, in one array, since each object more is a cache miss more: its count of rows, its key, and a
 * slot or two for each call.
 */
export type Accumulator = unknown[];

/** Rows added less rows retracted. */
export function rowsIn(accumulator: Accumulator): number {
  return accumulator[0] as number;
}

/** A list of aggregate calls as straight-line code. */
export interface Accumulators {
  /** If there are `keys`, it takes them from the group's first row. */
  create(row?: Row): Accumulator;
  add(accumulator: Accumulator, row: Row): void;
  /** Only if `retracts` was asked for. */
  retract(accumulator: Accumulator, row: Row): void;
  /** `later` holds rows that came after those of `into`; it is neither changed nor shared. */
  merge(into: Accumulator, later: Accumulator): void;
  /** A new row: the key, then the value of each call. */
  result(accumulator: Accumulator): Value[];
  /** Only the values of the calls. */
  write(accumulator: Accumulator, out: Value[], offset: number): void;
  /** One, and one more for each value that a call keeps; absent if none does. */
  readonly rows?: (accumulator: Accumulator) => number;
  /** `general` copies the state of a call that has no way of its own. */
  copy(accumulator: Accumulator, general: (state: unknown) => unknown): Accumulator;
}

export interface AccumulatorOptions {
  readonly retracts: boolean;
  readonly environment: Environment;
  readonly keys?: readonly number[];
}

type Call = AggregateCall & { readonly ignoresRetractions?: boolean };

/** The code for one slot. Its state is `s[slot]`, the row is `r`, and the state to merge in is `later[slot]`. */
interface SlotCode {
  readonly create: string;
  readonly copy: string;
  readonly add?: string;
  readonly retract?: string;
  readonly merge?: string;
  readonly size?: string;
}

const ROWS: SlotCode = { create: "0", copy: "s[0]", add: "s[0]++;", retract: "s[0]--;", merge: "s[0] += later[0];" };

export function compileAccumulators(
  calls: readonly Call[],
  fields: readonly RowField[],
  { retracts, environment, keys = [] }: AccumulatorOptions,
): Accumulators {
  const source = new Source();
  const slots = [ROWS, ...keys.map((column, i) => ({ create: `r[${column}]`, copy: `s[${1 + i}]` }))] as SlotCode[];
  const take = (code: (slot: number) => SlotCode): string => `s[${slots.push(code(slots.length)) - 1}]`;
  const sharedStates = new Map<Call, string>();

  function valueCode(call: Call): string {
    const sharing = retracts ? [] : countsOfSameValue(calls, call);
    if (sharing.includes(call)) {
      if (!sharedStates.has(sharing[0]))
        sharedStates.set(
          sharing[0],
          take((slot) => sharedCountCode(source, sharing, slot)),
        );
      return `${sharedStates.get(sharing[0])}.cells[${sharing.indexOf(call)}]`;
    }
    const takesBack = retracts && !call.ignoresRetractions;
    const accumulator = instantiate(call, fields, takesBack, environment);
    const states = (accumulator.parts?.each ?? [accumulator]).map((part) =>
      take((slot) => callCode(source, call, slot, part, takesBack)),
    );
    return `${source.constant(accumulator.parts ?? accumulator)}.value(${states.join(", ")})`;
  }

  const values = calls.map(valueCode);
  const sizes = slots.flatMap(({ size }) => size ?? []);
  const steps = (method: "add" | "retract" | "merge"): string => slots.map((slot) => slot[method] ?? "").join("\n");
  return source.compile<Accumulators>(`return {
    create(r) { ${makeRow(slots.map(({ create }) => create))} return made; },
    add(s, r) { ${steps("add")} },
    retract(s, r) { ${steps("retract")} },
    merge(s, later) { ${steps("merge")} },
    result(s) { ${makeRow([...keys.map((_, i) => `s[${1 + i}]`), ...values])} return made; },
    copy(s, general) { ${makeRow(slots.map(({ copy }) => copy))} return made; },
    rows: ${sizes.length === 0 ? "undefined" : `(s) => 1 + ${sizes.join(" + ")}`},
    write(s, out, offset) { ${values.map((value, i) => `out[offset + ${i}] = ${value};`).join("\n")} },
  };`);
}

function instantiate(
  call: Call,
  fields: readonly RowField[],
  retracts: boolean,
  environment: Environment,
): CallAccumulator {
  const { name, accumulator: make } = call.function;
  if (make === undefined) throw new SqlError(`${name} needs an OVER clause.`);
  const args = call.args.map((column) => ({ type: fields[column].type }));
  const accumulator = make({ args, type: call.type, retracts, environment });
  if (retracts && accumulator.retract === undefined) {
    throw new SqlError(`${name} cannot take a row back, which this query needs it to do.`, {
      hint: "Give the function a retract method.",
    });
  }
  if (!call.distinct) return accumulator;
  return distinct(args.length === 1 ? accumulator : bundled(accumulator), retracts);
}

function callCode(source: Source, call: Call, slot: number, accumulator: CallAccumulator, retracts: boolean): SlotCode {
  const self = source.constant(accumulator);
  const state = `s[${slot}]`;
  const columns = call.args.map((column) => `r[${column}]`);
  const args = call.distinct && columns.length !== 1 ? [`[${columns.join(", ")}]`] : columns;
  const tests = call.function.takesNulls && !call.ignoreNulls ? [] : columns.map((column) => `${column} !== null`);
  if (call.filter !== undefined) tests.unshift(`r[${call.filter}] === true`);
  const step = (method: "add" | "retract"): string =>
    `if (${tests.join(" && ") || "true"}) ${state} = ${self}.${method}(${[state, ...args].join(", ")});`;
  return {
    create: `${self}.create()`,
    add: step("add"),
    retract: retracts ? step("retract") : "",
    merge: accumulator.merge
      ? `${state} = ${self}.merge(${state}, later[${slot}]);`
      : `${source.constant(() => refuseMerge(call))}();`,
    size: accumulator.size && `${self}.size(${state})`,
    copy: accumulator.copy ? `${self}.copy(${state})` : `general(${state})`,
  };
}

/** The COUNT(DISTINCT x) calls whose x is the argument of `call`. */
function countsOfSameValue(calls: readonly Call[], { args: [column] }: Call): Call[] {
  const counts = ({ function: declaration, distinct, args }: Call): boolean =>
    countingAggregates.includes(declaration) && declaration.name === "COUNT" && distinct && args.length === 1;
  return calls.filter((call) => counts(call) && call.args[0] === column).slice(0, MOST_SHARED_COUNTS);
}

function sharedCountCode(source: Source, sharing: readonly Call[], slot: number): SlotCode {
  const bits = sharing.map(({ filter }, bit) =>
    filter === undefined ? `${1 << bit}` : `(r[${filter}] === true ? ${1 << bit} : 0)`,
  );
  return {
    create: `new ${source.constant(DistinctCounts)}(${sharing.length})`,
    add: `s[${slot}].add(r[${sharing[0].args[0]}], ${bits.join(" | ")});`,
    merge: `s[${slot}].merge(later[${slot}]);`,
    copy: `s[${slot}].copy()`,
    size: `s[${slot}].kept`,
  };
}

function refuseMerge({ function: { name } }: Call): never {
  throw new SqlError(`${name} cannot combine two partial results, which this kind of window needs it to do.`, {
    hint: "Give the function a merge method.",
  });
}
