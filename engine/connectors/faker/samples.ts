// What an editor shows while a faker expression is typed.
import { Draw } from "../generator/draw";
import { compileFakerExpression, directiveText, textOf } from "./compile";
import { PROVIDERS } from "./providers";
import { WordLists } from "./words";

export interface FakerExpression {
  /** As "Number.numberBetween". */
  readonly name: string;
  /** As "#{Number.numberBetween '1','100'}". Inside a SQL string its quotes must be doubled. */
  readonly example: string;
}

export function fakerExpressions(): FakerExpression[] {
  return Array.from(PROVIDERS, ([name, { examples }]) => ({ name, example: directiveText(name, examples[0]) }));
}

/** Some values of an expression at the clock time `now`. Rejects with a `SqlError` if it is not valid. */
export async function sampleFakerExpression(source: string, now: number, count = 5): Promise<string[]> {
  const words = new WordLists();
  const generate = textOf(compileFakerExpression(source, words));
  await words.load();
  return Array.from({ length: count }, (_, row) => generate(new Draw().start(0, row, now)));
}
