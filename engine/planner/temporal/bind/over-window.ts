// The window after OVER: named windows, and frames.
import type * as Ast from "../../../sql/ast";
import { replaceWith, SqlError } from "../../../sql/error";
import { nearest } from "../../../sql/nearest";
import { nameText } from "../../../sql/quote";
import { MILLIS_PER_DAY } from "../../../types/calendar";
import { decimalToDouble, digitsOf, rescale } from "../../../types/decimal";
import type { LogicalType } from "../../../types/logical-type";
import { isDateTime, isExact, isNumeric } from "../../../types/predicates";
import { typeText } from "../../../types/text";
import type { Integer } from "../../../types/value";
import { partsOf, sameSyntax } from "../../binder/syntax-tools";
import { bindExpression } from "../../expressions/bind";
import type { Expr } from "../../expressions/expr";
import type { Scope } from "../../expressions/scope";
import type { Frame } from "../terms";

/** The window with all that it takes from the named windows that it builds on. */
export function resolveWindow(spec: Ast.WindowSpec, named: readonly Ast.NamedWindow[]): Ast.WindowSpec {
  if (spec.base === undefined) return spec;
  const { name, span } = spec.base;
  const found = named.find((window) => window.name.name === name);
  if (found === undefined) {
    const meant = nearest(
      name,
      named.map((window) => window.name.name),
    );
    throw new SqlError(`There is no window named ${nameText(name)}.`, {
      span,
      hint: meant ? `Did you mean ${nameText(meant)}?` : `Define it with WINDOW ${nameText(name)} AS (...).`,
      fix: meant ? replaceWith(span, nameText(meant)) : undefined,
    });
  }
  // Leaving the window itself out makes a cycle an unknown name.
  const base = resolveWindow(
    found.window,
    named.filter((window) => window !== found),
  );
  const clash = clashWith(spec, base);
  if (clash) throw new SqlError(`A window that builds on ${nameText(name)} ${clash}.`, { span: spec.span });
  const orderBy = spec.orderBy.length > 0 ? spec.orderBy : base.orderBy;
  return { kind: "window", span: spec.span, partitionBy: base.partitionBy, orderBy, frame: spec.frame ?? base.frame };
}

function clashWith(spec: Ast.WindowSpec, base: Ast.WindowSpec): string | undefined {
  if (spec.partitionBy.length > 0) return "cannot have a PARTITION BY of its own";
  if (spec.orderBy.length > 0 && base.orderBy.length > 0) return "cannot replace its ORDER BY";
  return base.frame && (spec.frame || spec.orderBy.length > 0) ? "cannot add to it, since it has a frame" : undefined;
}

function sameName(a: Ast.Name, b: Ast.Name): boolean {
  return partsOf(a).join() === partsOf(b).join();
}

export function checkNamedWindows(named: readonly Ast.NamedWindow[]): void {
  named.forEach(({ name, window }, i) => {
    const earlier = named.slice(0, i);
    if (earlier.some((other) => other.name.name === name.name)) {
      throw new SqlError(`There are two windows named ${nameText(name.name)}.`, { span: name.span });
    }
    const twin = earlier.find((other) => sameSyntax(other.window, window, sameName));
    if (twin) {
      throw new SqlError(`The window ${nameText(name.name)} is the same as ${nameText(twin.name.name)}.`, {
        span: name.span,
        hint: "Keep one of them.",
      });
    }
  });
}

const SIDES = ["PRECEDING", "CURRENT ROW", "FOLLOWING"];

export function bindFrame({ unit, start, end, span }: Ast.Frame, orderBy: readonly Expr[], scope: Scope): Frame {
  if (unit === "RANGE" && orderBy.length !== 1) {
    throw new SqlError("A RANGE frame needs an ORDER BY with exactly one key.", { span, hint: "Use ROWS." });
  }
  const [from, to] = [start, end].map((bound) => {
    if (bound.side === "CURRENT ROW") return 0;
    const type = unit === "RANGE" ? orderBy[0].type : undefined;
    const distance = bound.offset ? bindDistance(bound.offset, type, scope) : Infinity;
    return bound.side === "PRECEDING" ? 0 - distance : distance;
  });
  if (SIDES.indexOf(start.side) > SIDES.indexOf(end.side) || from === Infinity || to === -Infinity) {
    throw new SqlError("This frame ends before it starts.", { span });
  }
  return { unit: unit === "ROWS" ? "rows" : "range", start: from, end: to };
}

/** A number of rows or, given the type of the sort key, a difference of two of its values. */
function bindDistance(node: Ast.Expression, key: LogicalType | undefined, scope: Scope): number {
  const bound = bindExpression(node, scope);
  const { span } = node;
  if (bound.kind !== "literal" || bound.value === null || Number(bound.value) < 0) {
    throw new SqlError("The bound of a frame must be a constant that is not negative.", { span });
  }
  const { type } = bound;
  const value = bound.value as Integer;
  const scale = isExact(type) ? digitsOf(type).scale : undefined;
  if (key === undefined) {
    if (scale === 0) return Number(value);
    throw new SqlError("ROWS counts rows, so its bound must be a whole number.", {
      span,
      hint: "For a span of time, use RANGE.",
    });
  }
  if (isNumeric(key) && isNumeric(type)) {
    if (scale === undefined) return Number(value) * 10 ** (isExact(key) ? digitsOf(key).scale : 0);
    return isExact(key) ? Number(rescale(value, scale, digitsOf(key).scale, "down")) : decimalToDouble(value, scale);
  }
  if (isDateTime(key) && type.kind === "INTERVAL_DAY_TIME") {
    return Number(value) / (key.kind === "DATE" ? MILLIS_PER_DAY : 1);
  }
  throw new SqlError(`A RANGE over ${typeText(key)} cannot be bounded by ${typeText(type)}.`, {
    span,
    hint: isDateTime(key) ? "Use an interval of days or less, such as INTERVAL '10' SECOND, or ROWS." : "Use ROWS.",
  });
}
