import { SqlError } from "../../sql/error";
import { nearest } from "../../sql/nearest";
import { counted } from "../../sql/wording";
import { doubleText } from "../../types/float-text";
import { timestampText, timeText } from "../../types/time-text";
import type { Generator } from "../generator/draw";
import { type Directive, type Expression, parseFakerExpression } from "./parse";
import { type Provider, text, type Toolkit, type Values } from "./provider";
import { findProvider, PROVIDERS } from "./providers";
import { generatorOf, joined } from "./regexify";
import type { WordLists } from "./words";

export function textOf(values: Values): Generator<string> {
  switch (values.kind) {
    case "text":
      return values.generate;
    case "integer":
      return (draw) => String(values.generate(draw));
    case "double":
      return (draw) => doubleText(values.generate(draw));
    case "instant":
      return (draw) => timestampText(values.generate(draw), 3);
    case "time-of-day":
      return (draw) => timeText(values.generate(draw), 3);
  }
}

/** A directive as it stands in an option's value, before SQL doubles its quotes. */
export function directiveText(name: string, example: readonly string[]): string {
  const args = example.filter((argument) => argument !== "...").map((argument) => `'${argument}'`);
  return `#{${name}${args.length > 0 ? " " : ""}${args.join()}}`;
}

function providerOf({ name, args }: Directive): Provider {
  const provider = findProvider(name);
  if (!provider) {
    const names = [...PROVIDERS.keys()];
    const kin = names.filter((known) => known.toLowerCase().startsWith(name.toLowerCase().replace(/_|(?<=\.).*/g, "")));
    const guess = nearest(name, names);
    const hint = guess
      ? `Did you mean ${guess}?`
      : kin.length > 0
        ? `It has ${kin.slice(0, 20).join(", ")}.`
        : undefined;
    throw new SqlError(`Weir has no faker provider '${name}'.`, { hint });
  }
  const fits = (example: readonly string[]): boolean =>
    example.at(-1) === "..." ? args.length >= example.length - 1 : args.length === example.length;
  if (provider.examples.some(fits)) return provider;
  const usages = provider.examples.map((example) => directiveText(name, example).replaceAll("'", "''"));
  throw new SqlError(`${name} does not take ${counted(args.length, "argument")}.`, {
    hint: `Write it like ${usages.join(" or ")}.`,
  });
}

class Compiler implements Toolkit {
  constructor(readonly words: WordLists) {}

  readonly expression = (source: string): Generator<string> => textOf(this.values(parseFakerExpression(source)));

  values(expression: Expression): Values {
    const [only] = expression;
    if (expression.length === 1 && typeof only !== "string") return this.directive(only);
    const pieces = expression.map((part) => (typeof part === "string" ? part : textOf(this.directive(part))));
    return text(generatorOf(joined(pieces)));
  }

  private directive(directive: Directive): Values {
    const provider = providerOf(directive);
    const make = (args: readonly string[]): Values => {
      try {
        return provider.make(args, this);
      } catch (error) {
        if (!(error instanceof SqlError)) throw error;
        throw new SqlError(`${directive.source} cannot be used. ${error.message}`, { hint: error.hint });
      }
    };
    const isText = (part: string | Directive): boolean => typeof part === "string";
    if (directive.args.every((arg) => arg.every(isText))) return make(directive.args.map((arg) => arg.join("")));
    // The arguments differ from row to row. Making an example now asks for the word lists that the provider needs.
    make(provider.examples[0]);
    const args = directive.args.map((arg) => textOf(this.values(arg)));
    return text((draw) => textOf(make(args.map((generate) => generate(draw))))(draw));
  }
}

/** Checks and compiles an expression. Its values can be drawn once `words` has loaded. */
export function compileFakerExpression(source: string, words: WordLists): Values {
  return new Compiler(words).values(parseFakerExpression(source));
}
