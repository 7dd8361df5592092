import type { Value } from "../../types/value";

/** Converts a value that is not NULL. */
export type Conversion = (value: never) => Value;

/** Recognised by identity, so that a cast that changes nothing costs nothing. */
export function unchanged(value: Value): Value {
  return value;
}
