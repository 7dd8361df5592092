import { attempt, type Failure } from "../attempt";
import { SqlError } from "../error";
import type { Rule } from "../grammar/dsl";

/** What comes of parsing a mended text. */
export type Outcome = Failure | "parses" | "refused";
export type Retry = (text: string) => Outcome;

/** A repair is believed only if the parser gets this many tokens further, or to the end. */
const LEAST_PROGRESS = 3;

export function retryWith(start: Rule<unknown>): Retry {
  return (text) => {
    try {
      return attempt(start, text).failure ?? "parses";
    } catch (error) {
      if (error instanceof SqlError) return "refused";
      throw error;
    }
  };
}

/** Counted from the end, which a repair does not move. */
export function tokensLeft(outcome: Outcome): number {
  if (outcome === "parses") return -LEAST_PROGRESS;
  return outcome === "refused" ? Infinity : outcome.tokens.length - outcome.at;
}

export function isProgress(before: Failure, after: Outcome): boolean {
  return tokensLeft(after) <= tokensLeft(before) - LEAST_PROGRESS;
}
