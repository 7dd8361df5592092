import { SqlError } from "../sql/error";

/** All that a function may know beyond its arguments. Nothing else keeps a run repeatable. */
export interface Environment {
  /** The session's `table.local-time-zone`. */
  readonly zone: string;
  /** The virtual clock, in milliseconds since 1970. */
  now(): number;
  /** The watermark of the operator that evaluates the expression; -Infinity before the first. */
  watermark(): number;
  /** The next number in [0, 1) of a stream that depends on the session's seed alone. */
  random(): number;
  /** A mutable record for a function that remembers something between calls, kept where snapshots see it. */
  memory<T extends object>(initial: T): { readonly value: T };
}

function notConstant(): never {
  throw new SqlError("This must be a constant, so it cannot depend on the time or on chance.");
}

/** For expressions that are worked out while planning. */
export function constantEnvironment(zone: string): Environment {
  return { zone, now: notConstant, watermark: notConstant, random: notConstant, memory: notConstant };
}
