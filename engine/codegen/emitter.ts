import { bodyOf, type BoundCall, type InlineCode } from "../functions/declaration";
import type { Environment } from "../functions/environment";
import { argumentOf, isCall, type Call, type Expr } from "../planner/expressions/expr";
import { SqlError } from "../sql/error";
import type { Span } from "../sql/span";
import type { Source } from "./compile";

/** Where generated code finds a value. */
interface Operand {
  readonly code: string;
  /** NOT NULL is not trusted for columns and results: an overflowing DECIMAL, for one, is NULL in any type. */
  readonly mayBeNull: boolean;
}

/** Past this many variables, a long chain reuses those of its earlier terms, so that the stack frame stays small. */
const PLENTY_OF_VARIABLES = 200;

function locate(error: unknown, span: Span | undefined): unknown {
  if (error instanceof SqlError) return error.at(span);
  return error instanceof RangeError ? new SqlError("The result is too large.", { span, cause: error }) : error;
}

/**
 * Turns expressions into straight-line statements. Short-circuiting uses labelled blocks, so the code of a long chain
 * is flat. An expression object that occurs twice is worked out once.
 */
export class Emitter {
  private readonly lines: string[] = [];
  private readonly known = new Map<Expr, Operand>();
  private readonly learned: Expr[] = [];
  private readonly sites: (Span | undefined)[] = [];
  private variables = 0;
  private mostVariables = 0;
  private labels = 0;

  constructor(
    private readonly source: Source,
    private readonly environment: Environment,
    /** The code that reads a column. */
    private readonly column: (index: number) => string,
  ) {}

  /** Adds the statements for `expr`, and gives the code of its value. */
  emit(expr: Expr): string {
    return this.operand(expr).code;
  }

  statement(code: string): void {
    this.lines.push(code);
  }

  /** All statements so far. An error that they throw gets the span of the call that threw it. */
  finish(): string {
    const variables = Array.from({ length: this.mostVariables }, (_, i) => `, v${i}`).join("");
    const declarations = `let site = 0${variables};`;
    if (this.sites.length === 0) return `${declarations}\n${this.lines.join("\n")}`;
    const located = `${this.source.constant(locate)}(error, ${this.source.constant(this.sites)}[site])`;
    return `${declarations}\ntry {\n${this.lines.join("\n")}\n} catch (error) { throw ${located}; }`;
  }

  private operand(expr: Expr): Operand {
    let operand = this.known.get(expr);
    if (!operand) {
      operand = this.translate(expr);
      this.known.set(expr, operand);
      this.learned.push(expr);
    }
    return operand;
  }

  private translate(expr: Expr): Operand {
    switch (expr.kind) {
      case "literal":
        return { code: this.source.constant(expr.value), mayBeNull: expr.value === null };
      case "column":
        return this.assign(this.column(expr.index));
      case "field": {
        const row = this.emit(expr.args[0]);
        return this.assign(`${row} === null ? null : ${row}[${expr.index}]`);
      }
      case "call":
        return this.lazyCall(expr) ?? this.call(expr);
      default:
        throw new Error(`The planner left an expression of kind ${expr.kind} for code generation.`);
    }
  }

  private assign(code: string): Operand {
    const variable = `v${this.variables++}`;
    this.mostVariables = Math.max(this.mostVariables, this.variables);
    this.lines.push(`${variable} = ${code};`);
    return { code: variable, mayBeNull: true };
  }

  private call(expr: Call): Operand {
    const { fn } = expr;
    // The list of an IN is constant, and can be longer than a JavaScript call may be.
    const passed = isCall(expr, "IN") ? expr.args.slice(0, 1) : expr.args;
    const operands: Operand[] = [];
    for (const arg of passed) operands.push(this.operand(arg));
    if (!fn.takesNulls && passed.some((arg) => arg.kind === "literal" && arg.value === null))
      return this.assign("null");

    const bound: BoundCall = { args: expr.args.map(argumentOf), type: expr.type, environment: this.environment };
    const args = operands.map(({ code }) => code);
    const callBody = (): string => this.callBody(expr, bound, args);
    const code: InlineCode = {
      args,
      constant: (value) => this.source.constant(value),
      get fallback() {
        return callBody();
      },
    };
    const result = fn.inline?.(bound, code) ?? callBody();
    const tests = fn.takesNulls ? [] : operands.filter((o) => o.mayBeNull).map((o) => `${o.code} === null`);
    return this.assign(tests.length === 0 ? result : `${tests.join(" || ")} ? null : (${result})`);
  }

  private callBody({ fn, span }: Call, bound: BoundCall, args: readonly string[]): string {
    try {
      const body = this.source.constant(bodyOf(fn, bound));
      return `(site = ${this.sites.push(span) - 1}, ${body}(${args.join(", ")}))`;
    } catch (error) {
      throw locate(error, span);
    }
  }

  /** The calls that work out only as many arguments as they need. */
  private lazyCall({ fn, args }: Call): Operand | undefined {
    if (fn.category === "user") return undefined;
    switch (fn.name) {
      case "AND":
      case "OR": {
        const decisive = fn.name === "OR";
        return this.chain(String(!decisive), args.length, (i, result, leave) => {
          const term = this.emit(args[i]);
          this.lines.push(`if (${term} !== ${!decisive}) { ${result} = ${term}; if (${term} !== null) ${leave} }`);
        });
      }
      case "COALESCE":
        return this.chain("null", args.length, (i, result, leave) => {
          this.lines.push(`if ((${result} = ${this.emit(args[i])}) !== null) ${leave}`);
        });
      case "CASE":
      case "IF":
        return this.chain("null", (args.length + 1) / 2, (i, result, leave) => {
          const isElse = 2 * i === args.length - 1;
          this.lines.push(isElse ? "{" : `if (${this.emit(args[2 * i])} === true) {`);
          const forget = this.checkpoint();
          this.lines.push(`${result} = ${this.emit(args[isElse ? 2 * i : 2 * i + 1])}; ${leave} }`);
          forget();
        });
      default:
        return undefined;
    }
  }

  /** A block of `count` steps, any of which may set the result and leave. */
  private chain(initial: string, count: number, step: (i: number, result: string, leave: string) => void): Operand {
    const result = this.assign(initial);
    const label = `chain${this.labels++}`;
    const forgetAll = this.checkpoint();
    this.lines.push(`${label}: {`);
    for (let i = 0; i < count; i++) {
      const forget = this.checkpoint();
      step(i, result.code, `break ${label};`);
      if (this.variables > PLENTY_OF_VARIABLES) forget();
    }
    this.lines.push("}");
    forgetAll();
    return result;
  }

  /** Gives a function that forgets the values worked out from here on, and frees their variables. */
  private checkpoint(): () => void {
    const [variables, learned] = [this.variables, this.learned.length];
    return () => {
      for (const expr of this.learned.splice(learned)) this.known.delete(expr);
      this.variables = variables;
    };
  }
}
