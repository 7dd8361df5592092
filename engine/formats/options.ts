import { parseDuration } from "../sql/duration";
import { SqlError } from "../sql/error";
import { nearest } from "../sql/nearest";

export type OptionType = "text" | "boolean" | "integer" | "number" | "duration" | "size" | "list";

/** An option of a connector or a format. The same record checks it, gives its default, and feeds completion. */
export interface OptionSpec {
  /** A `#` stands for the name of a column, and a `*` for anything. */
  readonly key: string;
  /** A list is the values to choose from, in any letter case unless `exactCase` is set. */
  readonly type: OptionType | readonly string[];
  readonly summary: string;
  readonly default?: string;
  readonly required?: boolean;
  readonly exactCase?: boolean;
  /** Earlier spellings of the key, which still work, with a warning. */
  readonly formerly?: readonly string[];
}

/** What an editor would change in the `WITH` clause to put an option right. */
export type OptionRepair = { readonly key: string } | { readonly value: string };

/** An error in one option of a table. Whoever has the table's text can point at `key` and offer `repair`. */
export class OptionError extends SqlError {
  constructor(
    message: string,
    readonly key: string,
    hint?: string,
    readonly repair?: OptionRepair,
  ) {
    super(message, { hint });
  }
}

const SIZE_UNITS = [/^(|b|bytes)$/, /^(kb?|kibibytes)$/, /^(mb?|mebibytes)$/, /^(gb?|gibibytes)$/, /^(tb?|tebibytes)$/];

function parseSize(text: string): number | undefined {
  const [, amount, unit] = /^(\d+)\s*([a-z]*)$/.exec(text.trim().toLowerCase()) ?? [];
  const power = amount === undefined ? -1 : SIZE_UNITS.findIndex((names) => names.test(unit));
  return power < 0 ? undefined : Number(amount) * 1024 ** power;
}

const NUMERIC = {
  integer: { wanted: "a whole number", parse: (text: string) => (/^[+-]?\d+$/.test(text) ? Number(text) : undefined) },
  number: {
    wanted: "a number",
    parse: (text: string) => (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : undefined),
  },
  duration: { wanted: "a duration such as '10 s' or '1 min'", parse: parseDuration },
  size: { wanted: "a size such as '64 kb' or '128 MB'", parse: parseSize },
};

function matches(pattern: string, key: string): boolean {
  const hole = pattern.search(/[#*]/);
  if (hole < 0) return pattern === key;
  return (
    key.length >= pattern.length && key.startsWith(pattern.slice(0, hole)) && key.endsWith(pattern.slice(hole + 1))
  );
}

export function findSpec(specs: readonly OptionSpec[], key: string): OptionSpec | undefined {
  return specs.find((spec) => spec.key === key) ?? specs.find((spec) => matches(spec.key, key));
}

/**
 * Typed access to a table's options, or to those under one prefix. Each reader gives the declared default for an option
 * that is not set, and throws an `OptionError` if there is none: ask `has` first for one that may be absent.
 */
export class Options {
  constructor(
    readonly all: ReadonlyMap<string, string>,
    private readonly specs: readonly OptionSpec[],
    readonly prefix = "",
  ) {}

  /** The options under a longer prefix, such as those of a format. */
  within(prefix: string, specs: readonly OptionSpec[]): Options {
    return new Options(this.all, specs, this.prefix + prefix);
  }

  /** The key as it is written in the table. Weir's own options always start with `weir.`. */
  fullKey(key: string): string {
    return key.startsWith("weir.") ? `weir.${this.prefix}${key.slice("weir.".length)}` : this.prefix + key;
  }

  has(key: string): boolean {
    return this.all.has(this.fullKey(key));
  }

  /** The options that start with `prefix`, without it. */
  under(prefix: string): Map<string, string> {
    const start = this.fullKey(prefix);
    const entries = [...this.all].filter(([key]) => key.startsWith(start));
    return new Map(entries.map(([key, value]) => [key.slice(start.length), value]));
  }

  optional(key: string): string | undefined {
    return this.all.get(this.fullKey(key)) ?? findSpec(this.specs, key)?.default;
  }

  text(key: string): string {
    const text = this.optional(key);
    if (text !== undefined) return text;
    const name = this.fullKey(key);
    throw new OptionError(`The option '${name}' is missing.`, name, findSpec(this.specs, key)?.summary);
  }

  boolean(key: string): boolean {
    const text = this.text(key).toLowerCase();
    if (text !== "true" && text !== "false") throw this.invalid(key, "must be 'true' or 'false'");
    return text === "true";
  }

  integer(key: string): number {
    return this.numeric(key, "integer");
  }

  number(key: string): number {
    return this.numeric(key, "number");
  }

  /** In milliseconds. */
  duration(key: string): number {
    return this.numeric(key, "duration");
  }

  /** In bytes. */
  size(key: string): number {
    return this.numeric(key, "size");
  }

  /** The items between semicolons; none if the option is not set. */
  list(key: string): string[] {
    const items = (this.optional(key) ?? "").split(";").map((item) => item.trim());
    return items.filter((item) => item !== "");
  }

  /** The choice, spelt as it is declared. */
  choice(key: string): string {
    const text = this.text(key);
    const spec = findSpec(this.specs, key);
    const choices = typeof spec?.type === "object" ? spec.type : [];
    const chosen = choices.find((one) => (spec?.exactCase ? one === text : one.toLowerCase() === text.toLowerCase()));
    if (chosen !== undefined) return chosen;
    throw this.invalid(key, `must be one of ${choices.map((one) => `'${one}'`).join(", ")}`, nearest(text, choices));
  }

  /** "The option 'key' `rule`, but is 'value'." */
  invalid(key: string, rule: string, better?: string): OptionError {
    const name = this.fullKey(key);
    const message = `The option '${name}' ${rule}, but is '${this.optional(key) ?? ""}'.`;
    return better === undefined
      ? new OptionError(message, name)
      : new OptionError(message, name, `Did you mean '${better}'?`, { value: better });
  }

  /** Any other complaint about an option, in a whole sentence. */
  error(key: string, message: string, hint?: string): OptionError {
    return new OptionError(message, this.fullKey(key), hint);
  }

  /** Checks that the required options are there, and that each declared one that is set has a value of its type. */
  check(): void {
    for (const spec of this.specs) {
      if (spec.required) this.text(spec.key);
      // Only the host can see through a reference to the environment.
      if (!this.has(spec.key) || this.text(spec.key).includes("${")) continue;
      if (typeof spec.type === "object") this.choice(spec.key);
      else if (spec.type === "boolean") this.boolean(spec.key);
      else if (spec.type !== "text" && spec.type !== "list") this.numeric(spec.key, spec.type);
    }
  }

  private numeric(key: string, type: keyof typeof NUMERIC): number {
    const value = NUMERIC[type].parse(this.text(key));
    if (value === undefined) throw this.invalid(key, `must be ${NUMERIC[type].wanted}`);
    return value;
  }
}
