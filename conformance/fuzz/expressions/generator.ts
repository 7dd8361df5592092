import { builtInFunctions } from "../../../engine/functions/registry";
import { signaturesOf, type Parameter } from "../../../engine/functions/signature";
import { bindExpression } from "../../../engine/planner/expressions/bind";
import { column } from "../../../engine/planner/expressions/expr";
import type { Scope } from "../../../engine/planner/expressions/scope";
import { SqlError } from "../../../engine/sql/error";
import { parseDataType, parseExpression } from "../../../engine/sql/parse";
import type { LogicalType } from "../../../engine/types/logical-type";
import { isDateTime, isNumeric, isString } from "../../../engine/types/predicates";
import { randomAt } from "../../../engine/types/random";
import { resolveType } from "../../../engine/types/resolve";
import { COLUMNS, CONSTANTS, FORMS, VOCABULARY } from "./table";

interface Term {
  readonly sql: string;
  readonly type: LogicalType;
}

const SCOPE: Scope = {
  zone: "UTC",
  warn: () => undefined,
  resolveName: ([name]) => column(0, resolveType(parseDataType(COLUMNS[name][0]))),
};

/** Terms longer than this are not built upon, so that a difference stays easy to read. */
const LONGEST_PART = 60;

/** `undefined` if Weir refuses it. */
function termOf(sql: string): Term | undefined {
  try {
    return { sql, type: bindExpression(parseExpression(sql), SCOPE).type };
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

function isAlike(a: LogicalType, b: LogicalType): boolean {
  return a.kind === b.kind || [isNumeric, isString, isDateTime].some((is) => is(a) && is(b));
}

/** A parameter that stands for a hole such as `{numeric}`. */
function parameterFor(family: string): Parameter {
  return signaturesOf({ ...builtInFunctions()[0], signatures: [`value: ${family}`] })[0][0];
}

/** Builds random, mostly well-typed expressions over every deterministic scalar function, each from earlier ones. */
export class ExpressionGenerator {
  private draws = 0;
  private readonly columns = Object.keys(COLUMNS).flatMap((name) => termOf(name) ?? []);
  private readonly constants = CONSTANTS.flatMap((sql) => termOf(sql) ?? []);
  private readonly built: Term[] = [];
  /** The type that a `{same}` hole or a second parameter of any type should be like. */
  private theme: LogicalType | undefined;

  private readonly makers: readonly (() => string)[] = [
    ...FORMS.map((form) => () => form.replace(/\{([\w ]+)\}/g, (_, hole: string) => this.fill(hole))),
    ...builtInFunctions()
      .filter((fn) => fn.kind === "scalar" && !fn.syntax && fn.deterministic !== false)
      .map((fn) => () => `${fn.name}(${this.argumentsFor(this.pick(signaturesOf(fn)), fn.category).join(", ")})`),
  ];

  /** Flink works out constants by another path than columns, which `favoursConstants` is there to reach. */
  constructor(
    private readonly seed: number,
    private readonly favoursConstants = false,
  ) {}

  next(): string {
    this.theme = undefined;
    return this.pick(this.makers)().replace(/ +(?=[ )])(?=(?:[^']*'[^']*')*[^']*$)/g, "");
  }

  /** Lets later expressions be built on this one. */
  keep(sql: string): void {
    const term = sql.length <= LONGEST_PART ? termOf(sql) : undefined;
    if (term) this.built.push(term);
  }

  private chance(): number {
    return randomAt(this.seed, this.draws++);
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.chance() * choices.length)];
  }

  private term(fits: (type: LogicalType) => boolean): Term {
    const favoured = this.favoursConstants ? this.constants : this.columns;
    const pool = this.pick([favoured, favoured, this.constants, this.built]);
    const candidates = [pool, this.columns, this.constants].map((terms) => terms.filter(({ type }) => fits(type)));
    return this.pick(candidates.find((terms) => terms.length > 0) ?? this.columns);
  }

  private alike(): string {
    const theme = this.theme && "element" in this.theme && this.chance() < 0.5 ? this.theme.element : this.theme;
    return this.term((type) => !theme || isAlike(type, theme)).sql;
  }

  private fill(hole: string): string {
    const words = VOCABULARY[hole];
    if (words) return this.pick(words);
    return hole === "same" ? this.alike() : this.argument(parameterFor(hole));
  }

  private argument({ families }: Parameter): string {
    // Now and then any type goes, to learn whether both engines refuse the same.
    const isWild = this.chance() < 0.02;
    const { sql, type } = this.term((candidate) => isWild || families.some((family) => family.accepts(candidate)));
    if (!this.theme || this.theme.kind === "BOOLEAN" || families[0] === ANY) this.theme = type;
    return sql;
  }

  private argumentsFor(signature: readonly Parameter[], category: string): string[] {
    const args: string[] = [];
    for (const parameter of signature) {
      if (parameter.optional && this.chance() < 0.4) break;
      const [family] = parameter.families;
      const words = VOCABULARY[`${category} ${parameter.name}`] ?? (family === INT ? VOCABULARY.int : undefined);
      for (let count = parameter.rest ? this.pick([1, 1, 2]) : 1; count > 0; count--) {
        args.push(words ? this.pick(words) : family === ANY && this.theme ? this.element() : this.argument(parameter));
      }
    }
    return args;
  }

  private element(): string {
    if (this.theme && "element" in this.theme) this.theme = this.theme.element;
    return this.alike();
  }
}

const [ANY, INT] = ["any", "int"].map((name) => parameterFor(name).families[0]);
