import { SqlError } from "../../sql/error";
import { canCastImplicitly } from "../../types/cast-rules";
import { type LogicalType, nullable, type RowField, rowOf } from "../../types/logical-type";
import { isComposite } from "../../types/predicates";
import { shapeText, typeText } from "../../types/text";
import type { Row, Value } from "../../types/value";
import type { Accumulator, BoundAggregate, CallSite, Declaration, FunctionDeclaration } from "../declaration";
import type { Environment } from "../environment";
import {
  type AggregateDefinition,
  checkDefinition,
  fieldsNamed,
  METHODS,
  readsChanceOrClock,
  type ScalarDefinition,
  type TableFunctionDefinition,
  typeNamed,
  type UserFunctionDefinition,
} from "./definition";
import { describeJs, fromJs, toJs } from "./js-values";

/** Told the environment before each call into a definition. */
export type Enter = (environment: Environment) => void;

/** The way from SQL into one user function. */
class Gate {
  readonly parameters: readonly RowField[];
  private readonly writers: readonly ((value: Value) => unknown)[];

  constructor(
    readonly name: string,
    definition: UserFunctionDefinition,
    private readonly enter?: Enter,
  ) {
    this.parameters = fieldsNamed(definition.args ?? {}, name);
    this.writers = this.parameters.map(({ type }) => toJs(type));
    const odd = this.parameters.find((parameter) => !/^[a-z_]\w*$/i.test(parameter.name));
    if (odd) throw new SqlError(`The parameter '${odd.name}' of ${name} needs a name of letters, digits and _.`);
  }

  /** False if a parameter that is NOT NULL would get NULL. */
  admits(values: Row): boolean {
    return this.parameters.every(({ type }, i) => type.nullable || values[i] !== null);
  }

  /** Whatever the user's code throws becomes a `SqlError` that names the function and its arguments. */
  pass<T>(environment: Environment, values: Row, action: (args: unknown[]) => T): T {
    const args = values.map((value, i) => this.writers[i](value));
    this.enter?.(environment);
    try {
      return action(args);
    } catch (cause) {
      const reason = cause instanceof SqlError ? cause.message : String(cause);
      const called = values.length === 0 ? "" : ` for (${args.map(describeJs).join(", ")})`;
      const nullHint = values.includes(null) ? "Declare a parameter NOT NULL to have NULL skip the call." : undefined;
      const hint = (cause instanceof SqlError ? cause.hint : undefined) ?? nullHint;
      throw new SqlError(`The function ${this.name} failed${called}. ${reason}`, { hint, cause });
    }
  }

  coerce({ args }: CallSite): LogicalType[] {
    return this.parameters.map(({ name, type }, i) => {
      if (canCastImplicitly(args[i].type, type)) return type;
      const message = `${this.name} takes ${shapeText(type)} for ${name}, not ${shapeText(args[i].type)}.`;
      throw new SqlError(message, { span: args[i].span, hint: `Write CAST(... AS ${shapeText(type)}).` });
    });
  }
}

type Shared = Omit<Declaration, "returns">;

function scalar(shared: Shared, gate: Gate, definition: ScalarDefinition): FunctionDeclaration {
  const type = typeNamed(definition.returns, `the result of ${gate.name}`);
  const read = fromJs(type, "a result");
  const maySkip = ({ args }: CallSite): boolean =>
    gate.parameters.some((p, i) => !p.type.nullable && args[i].type.nullable);
  return {
    ...shared,
    kind: "scalar",
    returns: (call) => (maySkip(call) ? nullable(type) : type),
    nullable: "declared",
    takesNulls: true,
    specialize({ environment }) {
      const evaluate = (args: unknown[]): Value => read(definition.evaluate(...args));
      return (...values: Value[]) => (gate.admits(values) ? gate.pass(environment, values, evaluate) : null);
    },
  };
}

function table(shared: Shared, gate: Gate, definition: TableFunctionDefinition): FunctionDeclaration {
  const columns = fieldsNamed(definition.columns, gate.name);
  if (columns.length === 0) throw new SqlError(`The table function ${gate.name} needs at least one column.`);
  const read = fromJs({ ...rowOf(columns), nullable: false }, "a row");
  const takesBareValue = columns.length === 1 && !isComposite(columns[0].type);
  const isBare = (row: unknown): boolean =>
    typeof row !== "object" || row === null || row instanceof Date || row instanceof Uint8Array;
  function rows(args: unknown[]): Row[] {
    const result = definition.evaluate(...args) ?? [];
    if (typeof result !== "object" || !(Symbol.iterator in result)) {
      throw new SqlError(`It must return an array of rows, or yield them, but gave ${describeJs(result)}.`);
    }
    return Array.from(result, (row) => read(takesBareValue && isBare(row) ? [row] : row) as Row);
  }
  return {
    ...shared,
    kind: "table",
    returns: rowOf(columns),
    specialize:
      ({ environment }) =>
      (...values: Value[]) =>
        gate.admits(values) ? gate.pass(environment, values, rows) : [],
  };
}

function aggregate(shared: Shared, gate: Gate, definition: AggregateDefinition): FunctionDeclaration {
  const type = typeNamed(definition.returns, `the result of ${gate.name}`);
  const read = fromJs(type, "a result");
  /** `(list, x) => list.push(x)` changes its state and returns a number, which is then no new state. */
  function next(state: unknown, returned: unknown): unknown {
    const changedInPlace = typeof state === "object" && state !== null && typeof returned !== "object";
    return returned === undefined || changedInPlace ? state : returned;
  }
  function accumulator({ environment, retracts }: BoundAggregate): Accumulator {
    if (retracts && !definition.retract) {
      throw new SqlError(`The input of ${gate.name} has rows that are taken back, but the function has no retract.`, {
        hint: "Add retract(state, ...args), which undoes add.",
      });
    }
    const step =
      (method: "add" | "retract") =>
      (state: unknown, ...values: Value[]): unknown =>
        gate.admits(values)
          ? gate.pass(environment, values, (args) => next(state, definition[method]?.(state, ...args)))
          : state;
    const merge = (state: unknown, later: unknown): unknown =>
      gate.pass(environment, [], () => next(state, definition.merge?.(state, structuredClone(later))));
    return {
      create: () => gate.pass(environment, [], () => definition.create()),
      add: step("add"),
      retract: definition.retract && step("retract"),
      merge: definition.merge && merge,
      value: (state) => gate.pass(environment, [], () => read(definition.value(state))),
    };
  }
  const lacksMerge = !definition.merge;
  return {
    ...shared,
    kind: "aggregate",
    returns: type,
    nullable: "declared",
    takesNulls: true,
    lacksMerge,
    accumulator,
  };
}

/** Checks a user's definition, and makes it a function that SQL can call. */
export function defineFunction(name: string, definition: UserFunctionDefinition, enter?: Enter): FunctionDeclaration {
  checkDefinition(name, definition);
  const gate = new Gate(name, definition, enter);
  const code = METHODS.map((method) => String(Reflect.get(definition, method))).join();
  const shared: Shared = {
    name,
    category: "user",
    signatures: [gate.parameters.map((parameter) => `${parameter.name}: any`).join(", ")],
    syntax: [
      `${name}(${gate.parameters.map((parameter) => `${parameter.name} ${typeText(parameter.type)}`).join(", ")})`,
    ],
    summary: definition.summary ?? "A JavaScript function.",
    example: ["", ""],
    acceptsBareNull: true,
    coerce: (call) => gate.coerce(call),
    deterministic: definition.deterministic ?? !readsChanceOrClock(code),
  };
  if ("add" in definition) return aggregate(shared, gate, definition);
  return "columns" in definition ? table(shared, gate, definition) : scalar(shared, gate, definition);
}
