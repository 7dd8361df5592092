import { SqlError } from "../../sql/error";
import { type LogicalType, MAX_LENGTH, varchar } from "../../types/logical-type";
import type { CallSite } from "../declaration";

/** The longest string that a function makes from a count. It is well inside what every JavaScript engine can hold. */
export const MAX_RESULT_LENGTH = 100_000_000;

export function checkResultLength(name: string, length: number): void {
  if (length <= MAX_RESULT_LENGTH) return;
  throw new SqlError(`${name} would make a string of ${length} characters, and the limit is ${MAX_RESULT_LENGTH}.`);
}

/** The declared lengths of some arguments, added up. */
export function totalLength({ args }: CallSite, positions: readonly number[]): number {
  const lengths = positions.map((position) => args[position].type).map((type) => ("length" in type ? type.length : 0));
  return Math.min(
    MAX_LENGTH,
    lengths.reduce((sum, length) => sum + length),
  );
}

/** The result type of a function that gives no more text than these arguments hold. */
export function varcharOf(...positions: number[]): (call: CallSite) => LogicalType {
  return (call) => varchar(totalLength(call, positions));
}
