import { SqlError } from "../../sql/error";
import type { FunctionDeclaration } from "../declaration";
import { defineFunction } from "./declare";
import { readsChanceOrClock, type UserFunctionDefinition } from "./definition";
import { Sandbox } from "./sandbox";

export interface JavaScriptFunctions {
  readonly functions: readonly FunctionDeclaration[];
  dispose(): void;
}

/** An export as the sandbox describes it: the names of its methods, and its other properties if it is an object. */
interface Export {
  readonly name: string;
  readonly methods: readonly string[];
  readonly data: object | null;
}

const HINT =
  'Write, say, export const size = { args: { text: "STRING" }, returns: "INT", evaluate: (text) => text.length };';

function declare(sandbox: Sandbox, source: string, { name, methods, data }: Export): FunctionDeclaration {
  const calls = methods.map((method) => [method, (...args: unknown[]) => sandbox.request(name, method, args)]);
  const definition = data && { deterministic: !readsChanceOrClock(source), ...data, ...Object.fromEntries(calls) };
  try {
    if (name === "default")
      throw new SqlError("A function takes its name from its export, so it cannot be the default.", { hint: HINT });
    return defineFunction(
      name,
      definition as UserFunctionDefinition,
      (environment) => (sandbox.environment = environment),
    );
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    const exported = [...source.matchAll(/export\s+(?:\w+\s+)?([^\s=(]+)/g)].find((match) => match[1] === name);
    throw error.at(exported && { start: exported.index, end: exported.index + exported[0].length }).locateIn(source);
  }
}

/** A `SqlError` from here has its place in `source`. */
export async function loadCell(source: string): Promise<JavaScriptFunctions> {
  const sandbox = await Sandbox.load(source);
  let functions: FunctionDeclaration[];
  try {
    functions = (sandbox.request() as readonly Export[]).map((exported) => declare(sandbox, source, exported));
  } catch (cause) {
    if (cause instanceof SqlError) throw cause;
    throw new SqlError("This JavaScript has changed the built-in objects so that its exports cannot be read.", {
      cause,
    });
  }
  if (functions.length === 0) throw new SqlError("This JavaScript exports no function.", { hint: HINT });
  return { functions, dispose: () => sandbox.dispose() };
}
