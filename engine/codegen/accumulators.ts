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

/** The state of one group: a slot for each call. Snapshots can copy it. */
export type Accumulator = unknown[];

/** A list of aggregate calls as straight-line code. */
export interface Accumulators {
  create(): Accumulator;
  add(accumulator: Accumulator, row: Row): void;
  /** Only if `retracts` was asked for. */
  retract(accumulator: Accumulator, row: Row): void;
  /** `later` holds rows that came after those of `into`; it is neither changed nor shared. */
  merge(into: Accumulator, later: Accumulator): void;
  /** A new row: the first `keyWidth` columns of `key`, then the value of each call. */
  result(accumulator: Accumulator, key: Row): Value[];
  values(accumulator: Accumulator): Value[];
  write(accumulator: Accumulator, out: Value[], offset: number): void;
  /** `general` copies the state of a call that has no way of its own. */
  copy(accumulator: Accumulator, general: (state: unknown) => unknown): Accumulator;
}

export interface AccumulatorOptions {
  readonly retracts: boolean;
  readonly environment: Environment;
  readonly keyWidth?: number;
}

type Call = AggregateCall & { readonly ignoresRetractions?: boolean };

/** The code for one call. Its state is `s[slot]`, the row is `r`, and the state to merge in is `later[slot]`. */
interface CallCode {
  readonly create: string;
  readonly add: string;
  readonly retract: string;
  readonly merge: string;
  readonly value: string;
  readonly copy: string;
}

export function compileAccumulators(
  calls: readonly Call[],
  fields: readonly RowField[],
  options: AccumulatorOptions,
): Accumulators {
  const source = new Source();
  const code = calls.map((call, slot) => {
    const sharing = options.retracts ? [] : countsOfSameValue(calls, call);
    if (sharing.includes(slot)) return sharedCountCode(source, calls, sharing, slot);
    const retracts = options.retracts && !call.ignoresRetractions;
    return callCode(source, call, slot, instantiate(call, fields, retracts, options.environment), retracts);
  });
  const values = code.map((call) => call.value);
  const key = Array.from({ length: options.keyWidth ?? 0 }, (_, i) => `key[${i}]`);
  return source.compile<Accumulators>(`return {
    create() { ${makeRow(code.map((call) => call.create))} return made; },
    add(s, r) { ${code.map((call) => call.add).join("\n")} },
    retract(s, r) { ${code.map((call) => call.retract).join("\n")} },
    merge(s, later) { ${code.map((call) => call.merge).join("\n")} },
    result(s, key) { ${makeRow([...key, ...values])} return made; },
    copy(s, general) { ${makeRow(code.map((call) => call.copy))} return made; },
    values(s) { ${makeRow(values)} return made; },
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

function callCode(source: Source, call: Call, slot: number, accumulator: CallAccumulator, retracts: boolean): CallCode {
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
    value: `${self}.value(${state})`,
    copy: accumulator.copy ? `${self}.copy(${state})` : `general(${state})`,
  };
}

/** The slots of the COUNT(DISTINCT x) calls whose x is the argument of `call`. */
function countsOfSameValue(calls: readonly Call[], { args: [column] }: Call): number[] {
  const counts = ({ function: declaration, distinct, args }: Call): boolean =>
    countingAggregates.includes(declaration) && declaration.name === "COUNT" && distinct && args.length === 1;
  return calls
    .flatMap((call, slot) => (counts(call) && call.args[0] === column ? [slot] : []))
    .slice(0, MOST_SHARED_COUNTS);
}

/** The first of the `sharing` slots holds the state of them all. */
function sharedCountCode(source: Source, calls: readonly Call[], sharing: readonly number[], slot: number): CallCode {
  const [owner] = sharing;
  const value = `s[${owner}].cells[${sharing.indexOf(slot)}]`;
  if (slot !== owner) return { create: "null", add: "", retract: "", merge: "", value, copy: "null" };
  const bits = sharing.map((each, bit) => {
    const { filter } = calls[each];
    return filter === undefined ? `${1 << bit}` : `(r[${filter}] === true ? ${1 << bit} : 0)`;
  });
  return {
    create: `new ${source.constant(DistinctCounts)}(${sharing.length})`,
    add: `s[${slot}].add(r[${calls[slot].args[0]}], ${bits.join(" | ")});`,
    retract: "",
    merge: `s[${slot}].merge(later[${slot}]);`,
    value,
    copy: `s[${slot}].copy()`,
  };
}

function refuseMerge({ function: { name } }: Call): never {
  throw new SqlError(`${name} cannot combine two partial results, which this kind of window needs it to do.`, {
    hint: "Give the function a merge method.",
  });
}
