import { randomAt } from "../../engine/types/random";

/** Random choices that depend on a seed alone, so that a failure can be repeated. */
export class Dice {
  private throws = 0;

  constructor(private readonly seed: number) {}

  /** From 0 to `limit` - 1. */
  below(limit: number): number {
    return Math.floor(randomAt(this.seed, this.throws++) * limit);
  }

  oneIn(n: number): boolean {
    return this.below(n) === 0;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }
}

/** The seeds to try. `PROPERTY_RUNS=2000` tries more of them, and `PROPERTY_SEED=17` starts from another. */
export function seeds(count: number): number[] {
  const first = Number(process.env.PROPERTY_SEED ?? 1);
  return Array.from({ length: Number(process.env.PROPERTY_RUNS ?? count) }, (_, i) => first + i);
}
