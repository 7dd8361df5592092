// A filter that bounds a ranking function turns the OVER call into a rank, which holds only the rows within the bounds.
import { digitsOf } from "../../types/decimal";
import { isExact, isInteger } from "../../types/predicates";
import { columnsOf, conjuncts, isCall, type Expr } from "../expressions/expr";
import { bigintLiteral, filter, project } from "../logical/build";
import { allColumns, namesOf } from "../logical/columns";
import type { LogicalNode, Rank } from "../logical/nodes";
import { transformUp } from "../logical/tree";
import { temporal } from "../temporal";
import type { RankRange } from "../terms";

const MIRRORED: Readonly<Record<string, string>> = { "=": "=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" };
const NEGATED: Readonly<Record<string, string | undefined>> = { "<": ">=", "<=": ">", ">": "<=", ">=": "<" };

export function recognizeTopN(plan: LogicalNode): LogicalNode {
  return transformUp(plan, (node) => {
    if (node.kind !== "filter") return undefined;
    const [over] = node.inputs;
    const ranking = temporal.rankingOf(over);
    if (!ranking) return undefined;
    const rankColumn = over.fields.length - 1;
    const terms = conjuncts(node.condition);
    const bounds = terms.filter((term) => columnsOf(term).has(rankColumn));
    const range = rangeOf(bounds, rankColumn);
    if (!range) return undefined;
    const rank: Rank = {
      kind: "rank",
      ...ranking,
      range,
      outputRank: true,
      inputs: over.inputs,
      fields: over.fields,
      span: over.span,
    };
    const isConstant = ranking.function === "ROW_NUMBER" && range.start === range.end;
    const ranked = isConstant
      ? project(rank, [...allColumns(rank).slice(0, rankColumn), bigintLiteral(range.start)], namesOf(rank))
      : rank;
    return filter(
      ranked,
      terms.filter((term) => !bounds.includes(term)),
    );
  });
}

/** Undefined unless every term is a plain bound. Without an upper one, the range ends at Infinity. */
function rangeOf(bounds: readonly Expr[], rankColumn: number): RankRange | undefined {
  let [start, end] = [1, Infinity];
  for (const bound of bounds) {
    const negated = isCall(bound, "NOT");
    const term = negated ? bound.args[0] : bound;
    if (term.kind !== "call" || !Object.hasOwn(MIRRORED, term.fn.name)) return undefined;
    const sides = term.args.map(withoutWidening);
    const side = sides.findIndex((arg) => arg.kind === "column" && arg.index === rankColumn);
    const limit = sides[1 - side];
    const written = side === 0 ? term.fn.name : MIRRORED[term.fn.name];
    const operator = negated ? NEGATED[written] : written;
    if (side === -1 || !operator || !isExact(limit.type)) return undefined;
    if (
      limit.kind === "column" &&
      isInteger(limit.type) &&
      limit.index !== rankColumn &&
      operator === "<=" &&
      bounds.length === 1
    )
      return { start, end: { column: limit.index } };
    if (limit.kind !== "literal" || limit.value === null) return undefined;
    const value = Number(limit.value) / 10 ** digitsOf(limit.type).scale;
    if (!Number.isInteger(value)) return undefined;
    if (!operator.startsWith("<")) start = Math.max(start, operator === ">" ? value + 1 : value);
    if (!operator.startsWith(">")) end = Math.min(end, operator === "<" ? value - 1 : value);
  }
  return bounds.length > 0 ? { start, end } : undefined;
}

function withoutWidening(expr: Expr): Expr {
  return isCall(expr, "CAST") &&
    (expr.type.kind === "BIGINT" || expr.type.kind === "DECIMAL") &&
    isInteger(expr.args[0].type)
    ? expr.args[0]
    : expr;
}
