import { SqlError } from "../../sql/error";
import type { Integer } from "../../types/value";
import type { Generator } from "../generator/draw";
import type { ListName, WordLists } from "./words";

/** Values of an expression. Numbers and times keep their form, so that a column of such a type need parse no text. */
export type Values =
  | { readonly kind: "text"; readonly generate: Generator<string> }
  | { readonly kind: "integer"; readonly generate: Generator<Integer> }
  /** An instant is in milliseconds since 1970, and a time of day is one whose date does not count. */
  | { readonly kind: "double" | "instant" | "time-of-day"; readonly generate: Generator<number> };

export interface Toolkit {
  readonly words: WordLists;
  /** Compiles another expression. */
  expression(source: string): Generator<string>;
}

/** One method of Datafaker. */
export interface Provider {
  /** The argument lists that it takes, each shown by an example. One that ends in "..." goes on for any length. */
  readonly examples: readonly (readonly string[])[];
  /** Throws a `SqlError` for an argument that makes no sense. */
  make(args: readonly string[], toolkit: Toolkit): Values;
}

export type Providers = Readonly<Record<string, Provider>>;

const MAX_COUNT = 100_000;

export function text(generate: Generator<string>): Values {
  return { kind: "text", generate };
}

export function plain(generate: Generator<string>): Provider {
  return { examples: [[]], make: () => text(generate) };
}

/** One of the words between bars. */
export function oneOf(choices: string): Provider {
  const words = choices.split("|");
  return plain((draw) => draw.pick(words));
}

/** One of some expressions. */
export function template(...sources: string[]): Provider {
  return {
    examples: [[]],
    make(_, { expression }) {
      const choices = sources.map(expression);
      return text(choices.length === 1 ? choices[0] : (draw) => draw.pick(choices)(draw));
    },
  };
}

function listed(name: ListName): Provider {
  return {
    examples: [[]],
    make(_, { words }) {
      const list = words.get(name);
      return text((draw) => draw.pick(list));
    },
  };
}

export function fakerList(path: string): Provider {
  return listed({ library: "faker", path });
}

export function storyList(path: string): Provider {
  return listed({ library: "weir", path });
}

/** An expression whose text is then changed. */
export function derived(source: string, change: (value: string) => string): Provider {
  return {
    examples: [[]],
    make(_, { expression }) {
      const generate = expression(source);
      return text((draw) => change(generate(draw)));
    },
  };
}

export function countArgument(argument: string, most = MAX_COUNT): number {
  if (/^\d+$/.test(argument) && Number(argument) <= most) return Number(argument);
  throw new SqlError(`'${argument}' is not a whole number from 0 to ${most}.`);
}
