// The providers that need no words: patterns, numbers and choices.
import { roundDouble } from "../../functions/math/rounding";
import { SqlError } from "../../sql/error";
import { powerOfTen, subtractExact } from "../../types/decimal";
import { type Integer, toInteger } from "../../types/value";
import { DIGITS, HEX_DIGITS, integerBetween, LETTERS, randomText } from "../generator/draw";
import { countArgument, oneOf, type Provider, type Providers, text, type Values } from "./provider";
import { anyOf, generatorOf, joined, regexify } from "./regexify";

const MAX_INT = 2 ** 31 - 1;

function integerArgument(argument: string): Integer {
  if (/^[+-]?\d{1,19}$/.test(argument.trim())) return toInteger(BigInt(argument));
  throw new SqlError(`'${argument}' is not a whole number.`);
}

function numberArgument(argument: string): number {
  if (argument.trim() !== "" && Number.isFinite(Number(argument))) return Number(argument);
  throw new SqlError(`'${argument}' is not a number.`);
}

function integers(min: Integer, max: Integer): Values {
  if (max < min) throw new SqlError(`No number is at least ${min} and at most ${max}.`);
  return { kind: "integer", generate: integerBetween(min, max) };
}

/** The greater bound is left out, unless the two are equal. */
function numberBetween(args: readonly string[]): Values {
  if (args.some((bound) => bound.includes("."))) return doubles(args.map(numberArgument));
  const [a, b] = args.map(integerArgument);
  return a === b ? integers(a, a) : a < b ? integers(a, subtractExact(b, 1)) : integers(b, subtractExact(a, 1));
}

function doubles([min, max]: readonly number[], places = Infinity): Values {
  return { kind: "double", generate: (draw) => roundDouble(min + draw.precise() * (max - min), places, "half-up") };
}

function fixedIntegers(min: number, max: number): Provider {
  return { examples: [[]], make: () => integers(min, max) };
}

/** Fills in the placeholders of a pattern: `#` with a digit and `?` with a letter. */
function filler(placeholders: string, example: string): Provider {
  return {
    examples: placeholders === "#" ? [[example]] : [[example], [example, "true"]],
    make([pattern, upper]) {
      const letters = upper === "true" ? LETTERS.toUpperCase() : LETTERS;
      const pieces = Array.from(pattern, (character) =>
        placeholders.includes(character) ? anyOf([...(character === "#" ? DIGITS : letters)]) : character,
      );
      return text(generatorOf(joined(pieces)));
    },
  };
}

function examplified(character: string): string[] {
  const alphabet = [DIGITS, LETTERS, LETTERS.toUpperCase()].find((characters) => characters.includes(character));
  return [...(alphabet ?? character)];
}

/** A string from an alphabet. Its length is one count, or from one count up to another. */
export function characters(alphabet: string, ...defaultLength: string[]): Provider {
  return {
    examples: [...(defaultLength.length > 0 ? [[]] : []), ["8"], ["4", "12"]],
    make(args) {
      const [min, max = min] = (args.length > 0 ? args : defaultLength).map((count) => countArgument(count));
      return text((draw) => randomText(draw, min + draw.below(Math.max(max - min, 0)), alphabet));
    },
  };
}

const RANDOM_NUMBER: Provider = {
  examples: [[], ["5"], ["5", "true"]],
  make([count = "9", strict]) {
    const digits = countArgument(count, 18);
    return integers(strict === "true" && digits > 1 ? powerOfTen(digits - 1) : 0, subtractExact(powerOfTen(digits), 1));
  },
};

const NEXT_INTEGER: Provider = {
  examples: [["100"], ["1", "6"], []],
  make(args) {
    const [first = MAX_INT, second] = args.map(integerArgument);
    return second === undefined ? integers(0, subtractExact(first, 1)) : integers(first, second);
  },
};

export const BASIC_PROVIDERS: Providers = {
  regexify: { examples: [["(GET|POST) /[a-z]{3,8}"]], make: ([pattern]) => text(regexify(pattern)) },
  numerify: filler("#", "###-####"),
  letterify: filler("?", "???"),
  bothify: filler("#?", "??-###"),
  examplify: {
    examples: [["AB-123"]],
    make: ([example]) => text(generatorOf(joined(Array.from(example, (character) => anyOf(examplified(character)))))),
  },
  templatify: {
    examples: [["v?", "?", "1", "2", "..."]],
    make([pattern, placeholder, ...choices]) {
      const pieces = Array.from(pattern, (character) => (character === placeholder ? anyOf(choices) : character));
      return text(generatorOf(joined(pieces)));
    },
  },
  "Options.option": {
    examples: [
      ["new", "paid", "shipped"],
      ["new", "..."],
    ],
    make: (choices) => text((draw) => draw.pick(choices)),
  },
  "Bool.bool": oneOf("true|false"),
  "Number.numberBetween": { examples: [["1", "100"]], make: numberBetween },
  "Number.randomDouble": {
    examples: [["2", "1", "150"]],
    make: ([places, ...bounds]) => doubles(bounds.map(numberArgument), countArgument(places)),
  },
  "Number.randomNumber": RANDOM_NUMBER,
  "Number.randomDigit": fixedIntegers(0, 9),
  "Number.randomDigitNotZero": fixedIntegers(1, 9),
  "Number.digit": fixedIntegers(0, 9),
  "Number.digits": characters(DIGITS),
  "Number.positive": fixedIntegers(1, MAX_INT),
  "Number.negative": fixedIntegers(-MAX_INT, -1),
  "Random.nextInt": NEXT_INTEGER,
  "Random.nextLong": NEXT_INTEGER,
  "Random.nextDouble": {
    examples: [[], ["0", "100"]],
    make: (args) => doubles(args.length === 0 ? [0, 1] : args.map(numberArgument)),
  },
  "Random.nextBoolean": oneOf("true|false"),
  "Random.hex": characters(HEX_DIGITS.toUpperCase(), "8"),
  "Commerce.price": {
    examples: [[], ["5", "500"]],
    make(args) {
      const [min = 0, max = 100] = args.map(numberArgument);
      return text((draw) => (min + draw.precise() * (max - min)).toFixed(2));
    },
  },
};
