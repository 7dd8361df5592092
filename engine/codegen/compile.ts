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
