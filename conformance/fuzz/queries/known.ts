/** Errors by which Flink breaks inside, on queries that are valid and that Weir runs. */
const BREAKDOWNS: readonly RegExp[] = [
  /^(CodeGenException|CompileException|AssertionError|NullPointerException|ClassCastException)/,
  /^(Array)?IndexOutOfBoundsException|CannotPlanException|^IllegalArgumentException: Type mismatch/,
  // It checks a MATCH_RECOGNIZE a second time below a window function or a set operation, and has lost its variables.
  /Table '[A-C]' not found/,
  // It gives up on a correlated subquery that has UNNEST, a pattern or a temporal join anywhere near it.
  /unexpected correlate variable/,
  // It casts the keys of = to one type, but not those of IS NOT DISTINCT FROM.
  /Equality join predicate on incompatible types/,
];

export function isBreakdown(message: string): boolean {
  return BREAKDOWNS.some((pattern) => pattern.test(message));
}
