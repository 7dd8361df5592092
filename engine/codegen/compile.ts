/**
 * The one place where text becomes code. Source is built from fixed fragments and numbers alone: every literal, name
 * and pattern that a user wrote travels as a constant, since a shared link carries a stranger's SQL.
 */
export class Source {
  private readonly constants: unknown[] = [];

  /** The name by which the code can refer to any value or helper function. */
  constant(value: unknown): string {
    return `c${this.constants.push(value) - 1}`;
  }

  /** Runs `body`, a function body, and gives what it returns. */
  compile<T>(body: string): T {
    const names = this.constants.map((_, i) => `const c${i} = constants[${i}];`).join("\n");
    // eslint-disable-next-line no-new-func
    const build = new Function("constants", `"use strict";\n${names}\n${body}`) as (constants: unknown[]) => T;
    return build(this.constants);
  }
}

/**
 * Statements that declare `made` as an array of these values. V8 stores a literal of numbers alone as raw doubles, and
 * converts the whole array when it reaches code that has seen other rows. A NULL in the literal gives all rows one layout.
 */
export function makeRow(values: readonly string[]): string {
  if (values.length === 0) return "const made = [];";
  const [first, ...rest] = values;
  return `const first = ${first}, made = [${["null", ...rest].join(", ")}]; made[0] = first;`;
}
