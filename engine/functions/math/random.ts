import { SqlError } from "../../sql/error";
import { char, DOUBLE, INT } from "../../types/logical-type";
import { type BoundCall, scalarFunctions } from "../declaration";
import { JavaRandom } from "./java-random";

/** A constant seed starts one sequence for all rows; any other starts a new one for each. */
function seeded({ args: [{ value }], environment }: BoundCall): (seed: number) => JavaRandom {
  if (typeof value !== "number") return (seed) => new JavaRandom(seed);
  const memory = environment.memory(new JavaRandom(value));
  return () => memory.value;
}

function positive(bound: number): number {
  if (bound <= 0) throw new SqlError(`The bound of RAND_INTEGER must be above 0, but is ${bound}.`);
  return bound;
}

/** A UUID of version 4, from a source of numbers in [0, 1) with at least 32 random bits. */
export function randomUuid(source: { random(): number }): string {
  const [a, b, c, d] = [source.random(), source.random(), source.random(), source.random()];
  return `${hex(a, 8)}-${hex(b, 4)}-4${hex((b * 2 ** 16) % 1, 3)}-${hex(0.5 + c / 4, 4)}-${hex((c * 2 ** 16) % 1, 4)}${hex(d, 8)}`;
}

function hex(fraction: number, digits: number): string {
  let text = "";
  for (let bits = fraction * 2 ** 32, left = digits; left > 0; left--, bits <<= 4)
    text += "0123456789abcdef"[bits >>> 28];
  return text;
}

export const randomFunctions = scalarFunctions("arithmetic", [
  {
    name: "RAND",
    signatures: ["seed?: int"],
    returns: DOUBLE,
    deterministic: false,
    summary: "A random number from 0 up to 1. Without a seed of its own it follows the session's.",
    example: ["RAND(42)", "0.7275636800328681"],
    specialize(call) {
      if (call.args.length === 0) return () => call.environment.random();
      const generator = seeded(call);
      return (seed: number) => generator(seed).nextDouble();
    },
  },
  {
    name: "RAND_INTEGER",
    signatures: ["bound: int", "seed: int, bound: int"],
    returns: INT,
    deterministic: false,
    summary: "A random integer from 0 up to, but not including, a bound.",
    example: ["RAND_INTEGER(7, 16)", "11"],
    specialize(call) {
      if (call.args.length === 1) return (bound: number) => Math.floor(call.environment.random() * positive(bound));
      const generator = seeded(call);
      return (seed: number, bound: number) => generator(seed).nextInt(positive(bound));
    },
  },
  {
    name: "UUID",
    signatures: [""],
    returns: char(36),
    deterministic: false,
    summary: "A random UUID, which follows the session's seed.",
    example: ["CHAR_LENGTH(UUID())", "36"],
    specialize:
      ({ environment }) =>
      () =>
        randomUuid(environment),
  },
]);
