import type { CatalogManager } from "../catalog/catalog-manager";
import { loadJavaScriptFunctions } from "../functions/user";

export interface DefinedFunctions {
  readonly names: readonly string[];
  /** Frees the sandbox. The functions can still be planned with, but no longer called. */
  dispose(): void;
}

/** Runs a JavaScript cell, and registers the functions that it exports. */
export async function defineFunctions(source: string, catalog: CatalogManager): Promise<DefinedFunctions> {
  const { functions, dispose } = await loadJavaScriptFunctions(source);
  for (const declaration of functions) catalog.functions.register(declaration);
  return { names: functions.map(({ name }) => name), dispose };
}
