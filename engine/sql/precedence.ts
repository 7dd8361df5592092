/** How tightly operators bind in Flink. `||` is as tight as `*`, and IN and LIKE are tighter than `=`. */
export const PRECEDENCE = {
  or: 1,
  and: 2,
  not: 3,
  is: 4,
  comparison: 5,
  predicate: 6,
  sum: 7,
  product: 8,
  sign: 9,
  access: 10,
};

const OPERATORS: Readonly<Partial<Record<keyof typeof PRECEDENCE, string>>> = {
  or: "OR",
  and: "AND",
  is: "IS",
  comparison: "= <> < <= > >= OVERLAPS",
  predicate: "IN BETWEEN LIKE SIMILAR ILIKE RLIKE",
  sum: "+ -",
  product: "* / % ||",
  access: ". [",
};

/** By the first token of an operator that follows its operand. */
export const OPERATOR_PRECEDENCE: ReadonlyMap<string, number> = new Map(
  Object.entries(OPERATORS).flatMap(([level, operators]) =>
    operators.split(" ").map((operator) => [operator, PRECEDENCE[level as keyof typeof PRECEDENCE]]),
  ),
);
