import type { JavaScriptFunctions } from "./cell";

export type { JavaScriptFunctions } from "./cell";
export { defineFunction } from "./declare";
export type {
  AggregateDefinition,
  ScalarDefinition,
  TableFunctionDefinition,
  UserFunctionDefinition,
} from "./definition";

/** Runs a module in a sandbox, and makes a function of each definition that it exports. The sandbox loads on first use. */
export async function loadJavaScriptFunctions(source: string): Promise<JavaScriptFunctions> {
  const { loadCell } = await import("./cell");
  return loadCell(source);
}
