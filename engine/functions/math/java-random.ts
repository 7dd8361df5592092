const HALF = 2 ** 24;
const MULTIPLIER_HIGH = 0x5de;
const MULTIPLIER_LOW = 0xece66d;

/** `java.util.Random`, so that a seed gives the numbers that it gives on Flink. Its 48 bits are held in two halves. */
export class JavaRandom {
  private high: number;
  private low: number;

  constructor(seed: number) {
    this.high = ((seed >> 24) ^ MULTIPLIER_HIGH) & (HALF - 1);
    this.low = (seed ^ MULTIPLIER_LOW) & (HALF - 1);
  }

  nextDouble(): number {
    return (this.next(26) * 2 ** 27 + this.next(27)) / 2 ** 53;
  }

  /** From 0 up to `bound`, which must be positive. */
  nextInt(bound: number): number {
    if ((bound & (bound - 1)) === 0) return Math.floor((bound * this.next(31)) / 2 ** 31);
    for (;;) {
      const bits = this.next(31);
      if (bits - (bits % bound) + bound <= 2 ** 31) return bits % bound;
    }
  }

  private next(bits: number): number {
    const low = this.low * MULTIPLIER_LOW + 11;
    this.high = (this.high * MULTIPLIER_LOW + this.low * MULTIPLIER_HIGH + Math.floor(low / HALF)) % HALF;
    this.low = low % HALF;
    return Math.floor((this.high * HALF + this.low) / 2 ** (48 - bits));
  }
}
