import type { Warn } from "../sql/error";
import type { Span } from "../sql/span";
import type { LogicalType } from "../types/logical-type";
import type { Row, Value } from "../types/value";
import type { Environment } from "./environment";

export type Category =
  | "comparison"
  | "logic"
  | "arithmetic"
  | "string"
  | "regexp"
  | "time"
  | "conditional"
  | "conversion"
  | "collection"
  | "json"
  | "construction"
  | "grouping"
  | "hash"
  | "aggregate"
  | "table"
  | "user";

/** What is known about an argument before any row is seen. */
export interface Argument {
  readonly type: LogicalType;
  /** Its value if it is a constant, and `undefined` if not. A keyword such as the DAY of FLOOR is an upper-case string. */
  readonly value?: Value;
  /** Set on a constant that was worked out rather than written. Flink's result types see only written ones. */
  readonly computed?: boolean;
  /** The name of the function whose result it is. */
  readonly callee?: string;
  readonly span?: Span;
}

/** A call that is being type-checked. A `SqlError` thrown without a span gets the call's. */
export interface CallSite {
  /** The name as it was called, in upper case for a built-in. */
  readonly name: string;
  readonly args: readonly Argument[];
  /** The types of the arguments before any implicit cast. */
  readonly writtenTypes: readonly LogicalType[];
  readonly span?: Span;
  readonly warn: Warn;
}

/** A checked call that is being made ready to run. */
export interface BoundCall {
  readonly args: readonly Argument[];
  readonly type: LogicalType;
  readonly environment: Environment;
}

/** One record per function. It feeds the binder, generated code, completion, hover and the reference page. */
export interface Declaration {
  /** In upper case for a built-in. */
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly category: Category;
  /**
   * The parameter lists, of which the first that fits is taken: `"text: string, start: int, length?: int"`,
   * `"first: string|binary, ...rest: string|binary"`, or `""` for none. signature.ts lists the families. An argument
   * for `int`, `bigint` or `double` is cast to that type, so a body gets a plain number for `int` and `double`.
   * `int` takes no BIGINT.
   */
  readonly signatures: readonly string[];
  /** How a call is written, where that is not `NAME(parameters)`. */
  readonly syntax?: readonly string[];
  /** One sentence. */
  readonly summary: string;
  /** An expression, or a whole query, and the text of its result. A test runs it. */
  readonly example: readonly [sql: string, result: string];
  /** Left out of completion and the reference, and not callable by name. */
  readonly internal?: boolean;
  /** Advice for a call that fits no signature, where a common mistake explains it. */
  readonly advice?: (types: readonly LogicalType[]) => string | undefined;
  /** Lets a bare NULL fit any parameter. Unless `coerce` gives it a type, it keeps the type NULL. */
  readonly acceptsBareNull?: boolean;
  /** The type to cast each argument to, once a signature fits; `undefined` leaves one as it is. Runs before `returns`. */
  readonly coerce?: (call: CallSite) => readonly (LogicalType | undefined)[];
  /** The result type. As a function it is also the place for further checks and for warnings. */
  readonly returns: LogicalType | ((call: CallSite) => LogicalType);
  /** False if equal arguments can give different results. Such a call is never worked out ahead of time. */
  readonly deterministic?: boolean;
  /** Fetches what the body needs. It must have resolved before the body is made. */
  readonly load?: () => Promise<void>;
}

/** Takes values in the forms of types/value.ts, a JavaScript argument for each SQL argument. Fails with a `SqlError`. */
export type Body<Result = Value> = (...args: never[]) => Result;

/** Either one body for all calls, or a function that makes one from a call's types and constant arguments. */
export type Implementation<Result = Value> =
  | { readonly evaluate: Body<Result>; readonly specialize?: undefined }
  | { readonly specialize: (call: BoundCall) => Body<Result>; readonly evaluate?: undefined };

/** What inline code is made of. Nothing that a user wrote may enter source text except through `constant`. */
export interface InlineCode {
  /** A variable or a literal for each argument, so each may be used several times. */
  readonly args: readonly string[];
  /** A call of the function's own body with these arguments, for a slow path. */
  readonly fallback: string;
  /** The name by which generated code can refer to any value or helper function. */
  constant(value: unknown): string;
}

export type ScalarFunction = Declaration &
  Implementation & {
    readonly kind: "scalar";
    /** When the result type is nullable: if an argument's is (the default), always, never, or as `returns` says. */
    readonly nullable?: "arguments" | "always" | "never" | "declared";
    /** Unless this is set, a NULL argument gives NULL and the body never sees one. */
    readonly takesNulls?: boolean;
    /** Whether the name alone is a call, as CURRENT_DATE is. */
    readonly withoutParentheses?: boolean;
    /** A JavaScript expression that does what the body does, for hot operators; `undefined` to call the body. */
    readonly inline?: (call: BoundCall, code: InlineCode) => string | undefined;
  };

/**
 * The running state of one aggregate call. `State` is plain data that runtime/state/clone.ts can copy. Each method
 * returns the new state, which may be the old one changed in place, so a bare number is a state too.
 */
export interface Accumulator<State = unknown> {
  create(): State;
  add(state: State, ...args: Value[]): State;
  /** Present if the call asked for `retracts`. */
  retract?(state: State, ...args: Value[]): State;
  /** Adds in `later`, which holds rows that came after those of `state`. It neither changes `later` nor shares with it. */
  merge?(state: State, later: State): State;
  value(state: State): Value;
  /** How many values a state keeps, if that grows. They count as rows of state. */
  size?(state: State): number;
  /** A quicker way to copy a state than the general one. */
  copy?(state: State): State;
  /** The same as several accumulators of plain values, which a group holds without an object around them. */
  readonly parts?: { readonly each: readonly Accumulator[]; value(...states: unknown[]): Value };
}

export interface BoundAggregate extends BoundCall {
  /** Whether rows can be taken back. If not, MIN need keep only one value. */
  readonly retracts: boolean;
}

export interface AggregateFunction extends Declaration {
  readonly kind: "aggregate";
  /** By default the result is nullable if an argument is, or if the group can be empty. */
  readonly nullable?: "arguments" | "always" | "never" | "declared";
  /** Unless this is set, a row with a NULL argument is skipped. */
  readonly takesNulls?: boolean;
  /** Whether it needs an OVER clause, as LAG does. */
  readonly onlyOver?: boolean;
  /** Set on a user's aggregate that has no `merge`, so that a window which needs one is refused before it runs. */
  readonly lacksMerge?: boolean;
  /** A built-in through which the last argument passes, once checked, before it is aggregated. */
  readonly prepareLast?: string;
  /** Absent for the functions that OVER works out from a row's position, such as RANK. */
  readonly accumulator?: (call: BoundAggregate) => Accumulator;
}

/** `returns` gives a ROW of the columns. The body sees NULL arguments. */
export type TableFunction = Declaration & Implementation<Iterable<Row>> & { readonly kind: "table" };

export type FunctionDeclaration = ScalarFunction | AggregateFunction | TableFunction;

/** A declaration without what its list supplies. */
type Entry<F> = F extends unknown ? Omit<F, "kind" | "category"> : never;

export function scalarFunctions(category: Category, entries: readonly Entry<ScalarFunction>[]): ScalarFunction[] {
  return entries.map((entry) => ({ ...entry, kind: "scalar", category }));
}

export function aggregateFunctions(entries: readonly Entry<AggregateFunction>[]): AggregateFunction[] {
  return entries.map((entry) => ({ ...entry, kind: "aggregate", category: "aggregate" }));
}

/** The body to run for one call. */
export function bodyOf<Result>(fn: Implementation<Result>, call: BoundCall): (...args: Value[]) => Result {
  return (fn.specialize ? fn.specialize(call) : fn.evaluate) as (...args: Value[]) => Result;
}
