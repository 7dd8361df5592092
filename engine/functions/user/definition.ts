import { SqlError } from "../../sql/error";
import { nearest } from "../../sql/nearest";
import { parseDataType } from "../../sql/parse";
import type { LogicalType, RowField } from "../../types/logical-type";
import { resolveType } from "../../types/resolve";

/** Names with their SQL types, in order: `{ text: "STRING", price: "DECIMAL(10, 2)" }`. */
export type TypedNames = Readonly<Record<string, string>>;

interface Common {
  /** The parameters. The function is not called with NULL for one whose type is NOT NULL. */
  readonly args?: TypedNames;
  /** One sentence, for completion and hover. */
  readonly summary?: string;
  /** False if equal arguments can give different results. By default, whether its code reads chance or the clock. */
  readonly deterministic?: boolean;
}

export interface ScalarDefinition extends Common {
  readonly returns: string;
  evaluate(...args: unknown[]): unknown;
}

export interface TableFunctionDefinition extends Common {
  readonly columns: TypedNames;
  /** Each row is an object or an array or, if there is only one column, its value. */
  evaluate(...args: unknown[]): Iterable<unknown> | null | undefined;
}

/** The state is plain data: numbers, strings, arrays, objects, maps and sets. A method changes it or returns a new one. */
export interface AggregateDefinition<State = unknown> extends Common {
  readonly returns: string;
  create(): State;
  add(state: State, ...args: unknown[]): unknown;
  /** Needed when the input has updates or deletes. */
  retract?(state: State, ...args: unknown[]): unknown;
  /** Needed for windows that combine partial results. `later` must be left as it is. */
  merge?(state: State, later: State): unknown;
  value(state: State): unknown;
}

export type UserFunctionDefinition = ScalarDefinition | TableFunctionDefinition | AggregateDefinition;

export const METHODS = ["evaluate", "create", "add", "retract", "merge", "value"] as const;

const COMMON_KEYS = ["args", "summary", "deterministic"];
const KEYS = {
  scalar: { required: ["returns", "evaluate"], optional: COMMON_KEYS },
  table: { required: ["columns", "evaluate"], optional: COMMON_KEYS },
  aggregate: { required: ["returns", "create", "add", "value"], optional: [...COMMON_KEYS, "retract", "merge"] },
};

const EXAMPLE =
  'A scalar function looks like { args: { text: "STRING" }, returns: "INT", evaluate: (text) => text.length }.';

/** Definitions come from untyped JavaScript, so this takes nothing on trust. */
export function checkDefinition(name: string, definition: unknown): void {
  if (typeof definition !== "object" || definition === null) {
    throw new SqlError(`The function ${name} must be defined by an object.`, { hint: EXAMPLE });
  }
  const kind =
    "add" in definition || "create" in definition ? "aggregate" : "columns" in definition ? "table" : "scalar";
  const { required, optional } = KEYS[kind];
  const known = [...required, ...optional];
  const unknown = Object.keys(definition).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    const guess = nearest(unknown, known);
    const hint = guess ? `Did you mean ${guess}?` : `It may have ${known.join(", ")}.`;
    throw new SqlError(`The ${kind} function ${name} has no use for the property ${unknown}.`, { hint });
  }
  for (const key of known) {
    const value: unknown = Reflect.get(definition, key);
    if (value === undefined && optional.includes(key)) continue;
    const wanted = typeOfKey(key);
    if (typeof value === wanted && value !== null && !Array.isArray(value)) continue;
    const what = wanted === "object" ? "an object of names and SQL types" : `a ${wanted}`;
    throw new SqlError(`The ${kind} function ${name} needs ${what} for ${key}.`, { hint: EXAMPLE });
  }
}

function typeOfKey(key: string): string {
  if (key === "args" || key === "columns") return "object";
  if (key === "deterministic") return "boolean";
  return key === "returns" || key === "summary" ? "string" : "function";
}

export function typeNamed(text: unknown, where: string): LogicalType {
  try {
    return resolveType(parseDataType(String(text)));
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    throw new SqlError(`'${String(text)}', the type of ${where}, is not a SQL type. ${error.message}`, {
      hint: error.hint,
    });
  }
}

export function fieldsNamed(names: TypedNames, owner: string): RowField[] {
  return Object.entries(names).map(([name, type]) => ({ name, type: typeNamed(type, `${name} in ${owner}`) }));
}

/** A guess from the code, for a definition that does not say. */
export function readsChanceOrClock(code: string): boolean {
  return /Math\.random|Date\.now|new Date\b(?!\s*\(\s*[^\s)])/.test(code);
}
