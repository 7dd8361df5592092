import { randomAt } from "../../../engine/types/random";

export class Dice {
  private draws = 0;
  private names = 0;

  constructor(private readonly seed: number) {}

  /** Both ends included. */
  int(low: number, high: number): number {
    return low + Math.floor(randomAt(this.seed, this.draws++) * (high - low + 1));
  }

  chance(percent: number): boolean {
    return this.int(1, 100) <= percent;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.int(0, choices.length - 1)];
  }

  /** Between `least` and `most` of the choices, in any order. */
  some<T>(choices: readonly T[], least: number, most: number): T[] {
    const left = [...choices];
    return Array.from(
      { length: Math.min(this.int(least, most), left.length) },
      () => left.splice(this.int(0, left.length - 1), 1)[0],
    );
  }

  name(prefix: string): string {
    return `${prefix}${++this.names}`;
  }
}
