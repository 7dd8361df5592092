import type { Expression, Query } from "./ast";
import { expressionText } from "./printer/expressions";
import { queryText } from "./printer/queries";
import { PLAIN, type Style } from "./printer/style";

export type { Style } from "./printer/style";

/** SQL that parses back to the same tree, with only the parentheses that it needs. */
export function printExpression(expression: Expression, style: Style = PLAIN): string {
  return expressionText(expression, style);
}

/** A clause a line. */
export function printQuery(query: Query, style: Style = PLAIN): string {
  return queryText(query, style);
}
