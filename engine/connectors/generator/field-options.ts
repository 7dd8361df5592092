import type { Column } from "../../catalog/table";
import { nearest } from "../../sql/nearest";
import { OptionError, type Options } from "../connector";

/** The most characters, bytes and elements in one generated value, so that a slip in an option cannot fill the memory. */
export const MAX_VALUE_SIZE = 10_000_000;

/** The `fields.` options of one column or of a part of it. It notes each key asked for, to find those that none uses. */
export class FieldOptions {
  private constructor(
    readonly options: Options,
    /** As "price", or "items.element.price". */
    readonly path: string,
    /** How many of this part one value of the column holds. */
    private readonly copies: number,
    private readonly asked: Set<string>,
  ) {}

  static of(options: Options): FieldOptions {
    return new FieldOptions(options, "", 1, new Set());
  }

  /** A part of this one, of which it holds `copies`. */
  part(name: string, copies = 1): FieldOptions {
    const path = this.path === "" ? name : `${this.path}.${name}`;
    return new FieldOptions(this.options, path, this.copies * copies, this.asked);
  }

  key(name: string): string {
    const key = `fields.${this.path}.${name}`;
    this.asked.add(key);
    return key;
  }

  has(name: string): boolean {
    return this.options.has(this.key(name));
  }

  nullRate(): number {
    return this.has("null-rate") ? this.options.number(this.key("null-rate")) : 0;
  }

  /** The `length` option, or `fallback` if it is not set. */
  length(fallback: number): number {
    const length = this.has("length") ? this.options.integer(this.key("length")) : fallback;
    if (length < 0) throw this.options.invalid(this.key("length"), "must not be negative");
    return this.withinLimit(length);
  }

  withinLimit(length: number): number {
    if (length * this.copies <= MAX_VALUE_SIZE) return length;
    const message = `The field ${this.path} would hold ${length * this.copies} items in each row; the limit is ${MAX_VALUE_SIZE}.`;
    throw this.options.error(`fields.${this.path}.length`, message);
  }

  /** The complaint about an option that no column asked for, if there is one. */
  unusedOption(columns: readonly Column[]): OptionError | undefined {
    const unused = [...this.options.all.keys()].find((key) => key.startsWith("fields.") && !this.asked.has(key));
    if (unused === undefined) return undefined;
    const owner = columns.find(({ name }) => unused.startsWith(`fields.${name}.`));
    if (owner && owner.kind !== "physical") {
      const message = `The option '${unused}' is for a ${owner.kind} column, and only physical columns are generated.`;
      return new OptionError(message, unused, `Remove the option, or declare ${owner.name} with only a type.`);
    }
    const field = unused.slice(0, unused.lastIndexOf(".") + 1);
    const others = [...this.asked].filter((key) => key.startsWith(field)).map((key) => key.slice(field.length));
    if (others.length > 0) {
      return new OptionError(
        `The option '${unused}' does not apply to this field.`,
        unused,
        `It takes ${others.join(", ")}.`,
      );
    }
    const suffix = unused.slice(field.length - 1);
    const guess = nearest(
      unused,
      [...this.asked].filter((key) => key.endsWith(suffix)),
    );
    const message = `The option '${unused}' names no physical column of the table, nor a part of one.`;
    return new OptionError(message, unused, guess && `Did you mean '${guess}'?`, guess ? { key: guess } : undefined);
  }
}
