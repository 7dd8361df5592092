import { SqlError } from "../engine/sql/error";

const REFERENCE = /\$\{([A-Za-z_]\w*)\}/g;
/** A value this short is hidden only where it stands alone, or no message could be read. */
const SHORT = 3;

function escaped(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

/** Resolves `${NAME}` references, and keeps what they stand for out of whatever is shown. */
export class Secrets {
  private readonly references = new Map<string, string>();

  constructor(private readonly environment: Readonly<Record<string, string | undefined>> = process.env) {}

  /** A name in lower case that is not set stays as it is: connectors have placeholders such as `${table}`. */
  resolve(text: string): string {
    return text.replace(REFERENCE, (reference, name: string) => {
      const value = Object.hasOwn(this.environment, name) ? this.environment[name] : undefined;
      if (value === undefined && name !== name.toUpperCase()) return reference;
      if (value === undefined) {
        throw new SqlError(`The environment variable ${name} is not set.`, {
          hint: "Set it where weir is started.",
        });
      }
      // Flink quotes options back as SQL.
      if (value !== "") this.references.set(value, reference).set(value.replaceAll("'", "''"), reference);
      return value;
    });
  }

  resolveAll(settings: ReadonlyMap<string, string>): Map<string, string> {
    return new Map([...settings].map(([key, value]) => [key, this.resolve(value)]));
  }

  /** Puts the references back in place of the values that they have given. */
  hide(text: string): string {
    if (this.references.size === 0) return text;
    const patterns = [...this.references.keys()]
      .sort((a, b) => b.length - a.length)
      .map((value) => (value.length > SHORT ? escaped(value) : `(?<!\\w)${escaped(value)}(?!\\w)`));
    return text.replace(new RegExp(patterns.join("|"), "g"), (value) => this.references.get(value) ?? "");
  }
}

/** An address for a message, without any login or parameters. */
export function publicAddress(address: string): string {
  return address.replace(/\/\/[^/]*@/, "//").replace(/\?.*/s, "");
}
