import type { PatternVariable } from "../../../../planner/temporal/terms";

export const NONE = -1;

/** A place in the pattern. States are numbered, so that a run refers to one without holding it. */
export interface State {
  /** The variable that takes a row here, and the state after it has. Both are NONE at the end of the pattern. */
  readonly variable: number;
  readonly next: number;
  /** The state that the same row may be offered to as well, if the variable need take no more. */
  readonly skip: number;
  /** A greedy variable just before this state. A row that it would take gets no further. */
  readonly unless: number;
}

export interface Automaton {
  readonly states: readonly State[];
  readonly start: number;
}

export const END = 0;

/** Builds the states from the last variable back: one for each row up to a variable's maximum, or a loop. */
export function buildAutomaton(variables: readonly PatternVariable[]): Automaton {
  const states: State[] = [{ variable: NONE, next: NONE, skip: NONE, unless: NONE }];
  let entry = END;
  for (let variable = variables.length - 1; variable >= 0; variable--) {
    const { min, max, greedy } = variables[variable];
    const following = entry;
    if (greedy) states[following] = { ...states[following], unless: variable };
    if (max === Infinity) entry = states.push({ variable, next: states.length, skip: following, unless: NONE }) - 1;
    for (let taken = (max === Infinity ? Math.max(min, 1) : max) - 1; taken >= 0; taken--) {
      entry = states.push({ variable, next: entry, skip: taken >= min ? following : NONE, unless: NONE }) - 1;
    }
  }
  return { states, start: entry };
}
