import type { ScalarFunction } from "../declaration";
import { clockFunctions } from "./clock";
import { differenceFunctions } from "./difference";
import { extractFunctions } from "./extract";
import { roundingFunctions } from "./round";

export const timeFunctions: readonly ScalarFunction[] = [
  ...clockFunctions,
  ...extractFunctions,
  ...roundingFunctions,
  ...differenceFunctions,
];
