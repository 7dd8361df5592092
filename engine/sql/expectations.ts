import { attempt } from "./attempt";
import { unlessRefused } from "./error";
import { statement } from "./grammar/statements";

/** A token that no rule takes, so that the parser stops there and tells what it would have taken. */
const PROBE = " ::";

/**
 * What can follow the start of a statement: keywords and symbols, and descriptions in lower case such as "a table
 * name". Absent if the start is itself wrong.
 */
export function expectedAfter(start: string): ReadonlySet<string> | undefined {
  const failure = unlessRefused(() => attempt(statement, `${start}\n${PROBE}`).failure);
  if (!failure || failure.at !== failure.tokens.length - 1) return undefined;
  return new Set([...failure.expected, ...failure.starters]);
}
