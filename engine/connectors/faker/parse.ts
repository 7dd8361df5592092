import { SqlError } from "../../sql/error";

/** `#{name 'argument','argument'}`. An argument is an expression in its turn. */
export interface Directive {
  readonly source: string;
  readonly name: string;
  readonly args: readonly Expression[];
}

export type Expression = readonly (string | Directive)[];

const MAX_DEPTH = 20;
const QUOTES_HINT = "In SQL each quote is doubled: '#{number.numberBetween ''1'',''10''}'.";

class ExpressionParser {
  private at = 0;

  constructor(private readonly source: string) {}

  /** Reads up to the end, or within an argument up to its closing quote. */
  expression(depth: number): Expression {
    if (depth > MAX_DEPTH) throw new SqlError(`Its directives are nested more than ${MAX_DEPTH} deep.`);
    const parts: (string | Directive)[] = [];
    for (;;) {
      // `#{3}` is a count in a pattern. Within an argument, two quotes stand for one.
      const text = this.take(depth === 0 ? /(?:[^#]|#(?!\{(?!\d)))*/y : /(?:[^#']|''|#(?!\{(?!\d)))*/y);
      if (text !== "") parts.push(depth === 0 ? text : text.replaceAll("''", "'"));
      if (!this.source.startsWith("#{", this.at)) return parts;
      parts.push(this.directive(depth));
    }
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const text = pattern.exec(this.source)?.[0] ?? "";
    this.at += text.length;
    return text;
  }

  private directive(depth: number): Directive {
    const start = this.at;
    const name = this.take(/#\{\s*[\w.]*/y)
      .slice(2)
      .trim();
    const args: Expression[] = [];
    // Datafaker passes over brackets here, and an example in flink-faker's manual has a stray one.
    while ((this.take(/[\s,()]*/y), this.take(/'/y)) !== "") {
      args.push(this.expression(depth + 1));
      if (this.take(/'/y) === "")
        throw new SqlError(`An argument of ${name} has no closing quote.`, { hint: QUOTES_HINT });
    }
    if (this.at === this.source.length) throw new SqlError(`The directive #{${name} has no closing }.`);
    if (this.take(/\}/y) === "")
      throw new SqlError(`The arguments of ${name} must be in single quotes.`, { hint: QUOTES_HINT });
    return { source: this.source.slice(start, this.at), name, args };
  }
}

export function parseFakerExpression(source: string): Expression {
  return new ExpressionParser(source).expression(0);
}
