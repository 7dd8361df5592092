import type { Dice } from "./dice";
import type { Context, Relation } from "./relation";
import { RELATIONAL_STEPS } from "./relational-steps";
import { TABLES } from "./tables";
import { TIME_STEPS } from "./time-steps";

export interface RandomQuery {
  readonly sql: string;
  /** Whether the whole changelog repeats on Flink, and not only the rows that are left. */
  readonly ordered: boolean;
}

const STEPS = [...RELATIONAL_STEPS, ...TIME_STEPS, ...TIME_STEPS];

/** Stacks random operators on a table. Each takes care that Flink's final answer does not depend on chance. */
export function randomQuery(dice: Dice, batch: boolean): RandomQuery {
  const tables = batch
    ? TABLES.filter((table) => !table.updates).map((table) => ({ ...table, ordered: false }))
    : TABLES;

  function build(depth: number, wanted: (relation: Relation) => boolean = () => true): Relation {
    const context: Context = { dice, batch, other: (fits) => build(dice.int(0, Math.min(depth - 1, 1)), fits) };
    for (;;) {
      const relation = depth === 0 ? dice.pick(tables) : dice.pick(STEPS)(build(depth - 1), context);
      if (relation && wanted(relation)) return relation;
    }
  }

  const { sql, ordered } = build(dice.pick([1, 2, 2, 2, 3, 3, 4]));
  return { sql: sql.slice(1, -1), ordered };
}
