// Bounds on an expression, which let the rest of the engine walk one by recursion and in reasonable time.
import { SqlError } from "../../sql/error";
import type { Span } from "../../sql/span";
import { childrenOf, type Expr } from "./expr";

export const MAX_DEPTH = 1000;
/** Counted as if written out: BETWEEN, for one, holds its operand twice. */
const MAX_SIZE = 2_000_000;
const MAX_ARGUMENTS = 20_000;

interface Measure {
  readonly depth: number;
  readonly size: number;
}

const LEAF: Measure = { depth: 0, size: 1 };
const measures = new WeakMap<Expr, Measure>();

function measure(expr: Expr): Measure {
  if (!("args" in expr)) return LEAF;
  let known = measures.get(expr);
  if (!known) {
    let [depth, size] = [0, 1];
    for (const part of childrenOf(expr).map(measure)) {
      depth = Math.max(depth, part.depth + 1);
      size += part.size;
    }
    measures.set(expr, (known = { depth, size }));
  }
  return known;
}

export function tooComplex(span: Span | undefined): SqlError {
  return new SqlError(`This expression is too large: it can be nested ${MAX_DEPTH} deep at most.`, {
    span,
    hint: "Work out a part of it in a view or a WITH clause.",
  });
}

export function checkSize(expr: Expr): void {
  const { depth, size } = measure(expr);
  if (depth > MAX_DEPTH || size > MAX_SIZE) throw tooComplex(expr.span);
}

export function checkArgumentCount(name: string, count: number, span: Span | undefined): void {
  if (count <= MAX_ARGUMENTS || name === "IN") return;
  throw new SqlError(`${name} can take ${MAX_ARGUMENTS} values at most, and has ${count} here.`, { span });
}
