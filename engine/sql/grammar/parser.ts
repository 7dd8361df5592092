import {
  defaultParserErrorProvider,
  EmbeddedActionsParser,
  type IOrAlt,
  type IToken,
  type ParserMethod,
  type TokenType,
} from "chevrotain";
import { spanOf } from "../lexer";
import { LIMITS, tooDeep } from "../limits";
import { ALL_TOKENS } from "../tokens";
import { LazyLookahead } from "./lazy-lookahead";

export interface RuleDefinition {
  readonly name: string;
  readonly body: (...args: unknown[]) => unknown;
}

/** A keyword or symbol, several of them ("GROUP BY"), or a description in lower case ("an expression"). */
export type Expectation = string;

/** Where the parser gave up, and what it would have taken there, the one thing that it required last. */
export interface Mismatch {
  readonly at: number;
  readonly expected: readonly Expectation[];
  /** The first words of the alternatives that a description stands for. */
  readonly starters: readonly string[];
}

/**
 * The numbers of one rule's productions, by label. Productions whose label is a keyword may share it, since one token
 * of lookahead treats them alike.
 */
class Labels {
  private readonly numbers = new Map<string, number>();
  private count = 0;

  next(): number {
    return this.count++;
  }

  record(label: string): number {
    if (this.numbers.has(label) && /[a-z]/.test(label)) throw new Error(`A rule uses the label "${label}" twice.`);
    this.numbers.set(label, this.count);
    return this.next();
  }

  find(label: string): number {
    return this.numbers.get(label) ?? 0;
  }
}

type RuleLabels = Record<"options" | "loops" | "choices" | "steps", Labels>;

/**
 * Chevrotain's parser, with its grammar handed in. It tells one production of a rule from another by a number. Here
 * each has a label, which becomes that number and also says, in an error, what was expected.
 */
export class SqlParser extends EmbeddedActionsParser {
  private readonly methods: ParserMethod<unknown[], unknown>[];
  private readonly labelsByRule: readonly RuleLabels[];
  private labels: RuleLabels;
  private readonly expected: (Expectation | readonly Expectation[])[] = [];
  private readonly starters: string[];
  private depth = 0;
  private position = 0;

  constructor(rules: readonly RuleDefinition[], options: { readonly validate: boolean }) {
    const starters: string[] = [];
    super(ALL_TOKENS, {
      maxLookahead: 1,
      lookaheadStrategy: new LazyLookahead({ maxLookahead: 1 }),
      skipValidations: !options.validate,
      errorMessageProvider: {
        ...defaultParserErrorProvider,
        buildNoViableAltMessage({ expectedPathsPerAlt }) {
          starters.push(...expectedPathsPerAlt.flat(2).map((type) => type.name));
          return "";
        },
      },
    });
    this.starters = starters;
    this.labelsByRule = rules.map(() => ({
      options: new Labels(),
      loops: new Labels(),
      choices: new Labels(),
      steps: new Labels(),
    }));
    this.labels = this.labelsByRule[0];
    this.methods = rules.map(({ name, body }, rule) =>
      this.RULE(name, (...args: unknown[]) => {
        this.labels = this.labelsByRule[rule];
        return body(...args);
      }),
    );
  }

  /** Chevrotain runs each rule once with blank tokens to record the grammar. Rules reach the parser while it does. */
  analyse(): void {
    this.performSelfAnalysis();
  }

  get recording(): boolean {
    return this.RECORDING_PHASE;
  }

  run(rule: number, tokens: IToken[]): { readonly value: unknown; readonly mismatch?: Mismatch } {
    this.input = tokens;
    this.expected.length = this.starters.length = this.depth = this.position = 0;
    try {
      const value = this.methods[rule].call(this);
      if (this.errors.length === 0) return { value };
      return { value, mismatch: { at: this.position, expected: this.expected.flat(), starters: [...this.starters] } };
    } finally {
      this.input = [];
    }
  }

  peek(ahead: number): IToken {
    return this.LA(ahead);
  }

  invoke(rule: number, args: unknown[]): unknown {
    if (this.RECORDING_PHASE) return this.subrule(this.labels.steps.next(), this.methods[rule]);
    if (++this.depth > LIMITS.rules) throw tooDeep(spanOf(this.LA(0)));
    const outer = this.labels;
    const result = this.subrule(0, this.methods[rule], args.length === 0 ? undefined : { ARGS: args });
    this.labels = outer;
    this.depth--;
    return result;
  }

  expect(expectation: Expectation | readonly Expectation[]): void {
    this.expected.push(expectation);
  }

  take(type: TokenType): IToken {
    if (this.RECORDING_PHASE) return this.consume(this.labels.steps.next(), type);
    const token = this.consume(0, type);
    this.expected.length = 0;
    this.position++;
    return token;
  }

  optional<T>(label: string, body: () => T, gate?: () => boolean): T | undefined {
    return this.option(this.numberOf(this.labels.options, label), gate ? { GATE: gate, DEF: body } : body);
  }

  repeat(label: string, body: () => void, gate?: () => boolean): void {
    this.many(this.numberOf(this.labels.loops, label), gate ? { GATE: gate, DEF: body } : body);
  }

  choose<T>(label: string, alternatives: IOrAlt<T>[]): T {
    return this.or(this.numberOf(this.labels.choices, label), alternatives);
  }

  private numberOf(labels: Labels, label: string): number {
    return this.RECORDING_PHASE ? labels.record(label) : labels.find(label);
  }
}
