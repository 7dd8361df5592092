import { builtInAggregates } from "./aggregate";
import { conversionFunctions } from "./cast";
import { collectionFunctions } from "./collection";
import { conditionalFunctions } from "./conditional";
import { constructionFunctions } from "./construct";
import type { FunctionDeclaration } from "./declaration";
import { hashFunctions } from "./hash";
import { jsonFunctions } from "./json";
import { mathFunctions } from "./math";
import { arithmeticOperators } from "./operators/arithmetic";
import { comparisonOperators } from "./operators/comparison";
import { logicOperators } from "./operators/logic";
import { regexpFunctions } from "./regexp";
import { stringFunctions } from "./string";
import { timeFunctions } from "./time";

const ALL: readonly FunctionDeclaration[] = [
  ...comparisonOperators,
  ...logicOperators,
  ...arithmeticOperators,
  ...mathFunctions,
  ...stringFunctions,
  ...regexpFunctions,
  ...timeFunctions,
  ...conditionalFunctions,
  ...conversionFunctions,
  ...collectionFunctions,
  ...jsonFunctions,
  ...constructionFunctions,
  ...hashFunctions,
  ...builtInAggregates,
];

const BY_NAME = new Map(ALL.flatMap((fn) => [fn.name, ...(fn.aliases ?? [])].map((name) => [name, fn] as const)));

/** All that the reference page and completion list. */
export function builtInFunctions(): readonly FunctionDeclaration[] {
  return ALL.filter((fn) => !fn.internal);
}

/** The function that SQL can call by this name, in any letter case. */
export function findBuiltIn(name: string): FunctionDeclaration | undefined {
  const fn = BY_NAME.get(name.toUpperCase());
  return fn?.internal ? undefined : fn;
}

/** Any declaration by its exact name, for the engine's own use. */
export function builtIn(name: string): FunctionDeclaration {
  const fn = BY_NAME.get(name);
  if (!fn) throw new Error(`No built-in function is named ${name}.`);
  return fn;
}
