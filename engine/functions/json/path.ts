// The dialect is that of Jayway JsonPath, which Flink uses, with SQL's `strict` or `lax` before it.
import { compileRegex, JavaRegex } from "../regexp/java-regex";
import { MalformedJson, parseJson } from "./parse";
import { PATH_FUNCTIONS, type PathFunction, RELATIONS, type Relation } from "./path-operators";
import type { Json } from "./tree";

export type Step =
  | { readonly kind: "members"; readonly names: readonly string[] }
  | { readonly kind: "elements"; readonly indexes: readonly number[] }
  | { readonly kind: "slice"; readonly from?: number; readonly to?: number }
  | { readonly kind: "wildcard" | "descend" }
  | { readonly kind: "filter"; readonly condition: Condition }
  | { readonly kind: "function"; readonly apply: PathFunction };

export type Operand =
  | { readonly kind: "path"; readonly fromRoot: boolean; readonly steps: readonly Step[] }
  | { readonly kind: "constant"; readonly value: Json };

export type Condition =
  | { readonly kind: "and" | "or"; readonly parts: readonly Condition[] }
  | { readonly kind: "not"; readonly condition: Condition }
  | { readonly kind: "exists"; readonly operand: Operand }
  | { readonly kind: "matches"; readonly operand: Operand; readonly regex: JavaRegex }
  | { readonly kind: "relation"; readonly left: Operand; readonly holds: Relation; readonly right: Operand };

export interface JsonPath {
  readonly lax: boolean;
  readonly steps: readonly Step[];
}

export class InvalidPath extends Error {}

const MAX_DEPTH = 100;
const QUOTED = /\s*(['"])((?:\\[^]|(?!\1)[^\\])*)\1\s*/y;
const CONTROLS: Readonly<Record<string, string | undefined>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

function unescaped(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (_, hex: string | undefined, char: string) =>
    hex === undefined ? (CONTROLS[char] ?? char) : String.fromCharCode(parseInt(hex, 16)),
  );
}

class PathParser {
  private at = 0;
  private depth = 0;

  constructor(private readonly text: string) {}

  path(): Step[] {
    this.expect(/[$@]/y, "$");
    const steps = this.steps(/[^.[( ]+/y);
    this.expect(/$/y, "a dot or [");
    return steps;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private expect(pattern: RegExp, what: string): RegExpExecArray {
    return this.match(pattern) ?? this.fail(what);
  }

  private fail(expected: string): never {
    throw new InvalidPath(`expected ${expected} after '${this.text.slice(0, this.at).slice(-40)}'`);
  }

  private steps(name: RegExp): Step[] {
    const steps: Step[] = [];
    for (let start = this.match(/\.{0,2}\[|\.{1,2}/y); start; start = this.match(/\.{0,2}\[|\.{1,2}/y)) {
      if (start[0].startsWith("..")) steps.push({ kind: "descend" });
      steps.push(start[0].endsWith("[") ? this.bracketed() : this.dotted(name));
      if (steps.length > MAX_DEPTH) this.fail("the end of so long a path");
    }
    return steps;
  }

  private dotted(pattern: RegExp): Step {
    if (this.match(/\*/y)) return { kind: "wildcard" };
    const [name] = this.expect(pattern, "a name");
    const call = this.match(/\(\s*(-?\d+)?\s*\)/y);
    if (!call) return { kind: "members", names: [name] };
    const apply = PATH_FUNCTIONS.get(name) ?? this.fail(`one of ${[...PATH_FUNCTIONS.keys()].join(", ")}`);
    return { kind: "function", apply: (json) => apply(json, Number(call[1])) };
  }

  private bracketed(): Step {
    const step = this.selector();
    this.expect(/\s*\]/y, "]");
    return step;
  }

  private selector(): Step {
    if (this.match(/\s*\*/y)) return { kind: "wildcard" };
    if (this.match(/\s*\?\s*(?=\()/y)) return { kind: "filter", condition: this.unary() };
    // A slice may have a third number, which Flink ignores.
    const slice = this.match(/\s*(-?\d+)?\s*:\s*(-?\d+)?(?:\s*:\s*\d*)?/y);
    if (slice) {
      const [from, to] = [slice[1], slice[2]].map((bound) => (bound === undefined ? undefined : Number(bound)));
      return from === undefined && to === undefined ? this.fail("a bound") : { kind: "slice", from, to };
    }
    const indexes = this.match(/\s*-?\d+(?:\s*,\s*-?\d+)*/y);
    if (indexes) return { kind: "elements", indexes: indexes[0].split(",").map(Number) };
    const names: string[] = [];
    do names.push(unescaped(this.expect(QUOTED, "a number, * or a name in quotes")[2]));
    while (this.match(/,/y));
    return { kind: "members", names };
  }

  private chain(kind: "and" | "or"): Condition {
    const parts: Condition[] = [];
    do parts.push(kind === "or" ? this.chain("and") : this.unary());
    while (this.match(kind === "or" ? /\s*\|\|/y : /\s*&&/y));
    return parts.length === 1 ? parts[0] : { kind, parts };
  }

  private unary(): Condition {
    if (++this.depth > MAX_DEPTH) this.fail("less nesting");
    let condition: Condition;
    if (this.match(/\s*!/y)) {
      condition = { kind: "not", condition: this.unary() };
    } else if (this.match(/\s*\(/y)) {
      condition = this.chain("or");
      this.expect(/\s*\)/y, ")");
    } else {
      condition = this.relation();
    }
    this.depth--;
    return condition;
  }

  private relation(): Condition {
    const left = this.operand();
    if (this.match(/\s*=~\s*/y)) {
      const [, source, flags] = this.expect(/\/((?:\\.|[^/\\])*)\/([dimsuxU]*)/y, "a /pattern/");
      const regex = compileRegex(`\\A(?${flags}:${source})\\z`);
      return regex instanceof JavaRegex ? { kind: "matches", operand: left, regex } : this.fail("a valid pattern");
    }
    const operator = this.match(/\s*([<>=!]+|[a-z]+)/iy)?.[1].toLowerCase();
    if (operator === undefined) return left.kind === "path" ? { kind: "exists", operand: left } : this.fail("==");
    const holds = RELATIONS.get(operator) ?? this.fail(`one of ${[...RELATIONS.keys()].join(" ")}`);
    return { kind: "relation", left, holds, right: this.operand() };
  }

  private operand(): Operand {
    const root = this.match(/\s*([$@])/y);
    if (root) return { kind: "path", fromRoot: root[1] === "$", steps: this.steps(/[^.[()\s<>=!~&|]+/y) };
    return { kind: "constant", value: this.constant() };
  }

  private constant(): Json {
    if (!this.match(/\s*\[/y)) return this.scalar();
    const items: Json[] = [];
    while (!this.match(/\s*\]/y)) {
      if (items.length > 0) this.expect(/\s*,/y, "a comma");
      items.push(this.scalar());
    }
    return items;
  }

  private scalar(): Json {
    const quoted = this.match(QUOTED);
    if (quoted) return unescaped(quoted[2]);
    const value = parseJson(this.expect(/\s*[-+.\w]+/y, "a value")[0], true);
    return value instanceof MalformedJson ? this.fail("a value") : value;
  }
}

/** The path, or why it is none. */
export function parsePath(text: string): JsonPath | InvalidPath {
  const [, mode = "", spec] = /^\s*(?:(strict|lax)\s+(?=.))?([^]*)$/i.exec(text.trimEnd()) ?? [];
  try {
    return { lax: mode.toLowerCase() === "lax", steps: new PathParser(/^[$@]/.test(spec) ? spec : `$.${spec}`).path() };
  } catch (error) {
    if (error instanceof InvalidPath) return error;
    throw error;
  }
}
