import type { ScalarFunction } from "../declaration";
import { clockFunctions } from "./clock";
import { differenceFunctions } from "./difference";
import { epochFunctions } from "./epoch";
import { extractFunctions } from "./extract";
import { patternFunctions } from "./patterns";
import { roundingFunctions } from "./round";

export const timeFunctions: readonly ScalarFunction[] = [
  ...clockFunctions,
  ...extractFunctions,
  ...roundingFunctions,
  ...differenceFunctions,
  ...patternFunctions,
  ...epochFunctions,
];
