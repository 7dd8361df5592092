import { SqlError } from "../../sql/error";
import type { Span } from "../../sql/span";
import { and } from "../expressions/build";
import { columnsOf, contains, isCall, sameExpr, shiftColumns, type Expr } from "../expressions/expr";
import { filter, isUnitRow, project } from "../logical/build";
import { allColumns, joinedFields, namesOf, substitute } from "../logical/columns";
import type { Correlate, LogicalNode } from "../logical/nodes";
import { pipelineOf, type Pipeline } from "../logical/pipeline";
import { mapGenerator } from "../logical/tree";
import { sameData } from "../fingerprint";
import { recognizeRanks } from "../rules";
import type { JoinType } from "../terms";
import { joinPulled, pull } from "./decorrelate";
import { cannotCorrelate, outerColumns, readsOuter, resolveOuter, type Enclosing } from "./outer";

/** Joins each left row with what `right` gives for it. `on` reads the columns of both. */
export function joinLaterally(
  type: JoinType,
  left: LogicalNode,
  right: LogicalNode,
  on: readonly Expr[],
  span: Span,
  enclosing: Enclosing,
): LogicalNode {
  if (type !== "inner" && type !== "left") {
    throw new SqlError("The right side reads the left, so this can only be an inner or a left join.", { span });
  }
  if (on.some((term) => contains(term, (part) => part.kind === "subquery"))) {
    throw new SqlError("The condition of a lateral join cannot hold a subquery.", { span, hint: "Move it to WHERE." });
  }
  const fields = joinedFields(type, left.fields, right.fields);
  const names = namesOf({ fields });
  const pipeline = pipelineOf(right);
  const { base } = pipeline;
  if (base.kind === "correlate" && isUnitRow(base.inputs[0]))
    return { ...generate(type, left, base, pipeline, on, names, enclosing), fields };
  if (isUnitRow(base))
    throw cannotCorrelate("and has no FROM of its own", right.span, "Compute the values in the outer select list.");
  const ranked = type === "inner" && !enclosing.batch ? topRowsOfEachKey(left, pipeline, enclosing.level) : undefined;
  if (ranked) return filter({ ...project(ranked.node, ranked.outputs, names), fields }, on);

  if (on.length > 0 && pipeline.outputs.some((expr) => readsOuter(expr, enclosing.level))) {
    throw cannotCorrelate(
      "in its select list and is joined with a condition",
      right.span,
      "Write ON TRUE, and move the condition into the subquery's WHERE.",
    );
  }
  const outer = { ...enclosing, rows: left };
  const conditions = (values: readonly Expr[]): Expr[] =>
    on.map((term) => substitute(term, [...allColumns(left), ...values]));
  const { node, values } = joinPulled(type, left, pull(recognizeRanks(right), outer), outer, conditions);
  return { ...project({ ...node, span }, [...allColumns(left), ...values], names), fields };
}

function generate(
  type: "inner" | "left",
  left: LogicalNode,
  base: Correlate,
  right: Pipeline,
  on: readonly Expr[],
  names: readonly string[],
  { level }: Enclosing,
): LogicalNode {
  const width = left.fields.length;
  const { span } = base;
  if (on.length > 0 && type === "left" && base.generator.kind === "function") {
    throw new SqlError("A left join with a table function takes no condition but ON TRUE.", {
      span: on[0].span ?? span,
      hint: "Move the condition to WHERE.",
    });
  }
  const crossing = on.find(
    (term) => base.generator.kind === "unnest" && [...columnsOf(term)].some((index) => index < width),
  );
  if (crossing)
    throw new SqlError("In Flink, the ON of a join with UNNEST cannot read the left side.", {
      span: crossing.span ?? span,
      hint: "Write ON TRUE, and move the condition to WHERE.",
    });
  if (type === "left" && right.outputs.some((expr) => expr.kind !== "column")) {
    throw cannotCorrelate(
      "and computes values from UNNEST in a left join",
      span,
      "Compute them in the outer select list.",
    );
  }
  const lift = (expr: Expr): Expr => resolveOuter(shiftColumns(expr, width), level);
  const outputs = [...allColumns(left), ...right.outputs.map(lift)];
  const conditions = [...right.conditions.map(lift), ...on.map((term) => substitute(term, outputs))];
  const generator = mapGenerator(base.generator, (expr) => resolveOuter(expr, level));
  const fields = joinedFields(type, left.fields, base.fields);
  const condition = type === "left" && conditions.length > 0 ? and(conditions) : undefined;
  const node: Correlate = { kind: "correlate", type, generator, condition, inputs: [left], fields, span };
  const columns = allColumns(node);
  return project(
    type === "left" ? node : filter(node, conditions),
    outputs.map((expr) => substitute(expr, columns)),
    names,
  );
}

/**
 * The one correlated LIMIT that Flink runs, as a Top-N of the table:
 * `(SELECT DISTINCT k FROM t) AS g, LATERAL (SELECT … FROM t WHERE k = g.k ORDER BY … LIMIT n)`.
 */
function topRowsOfEachKey(
  left: LogicalNode,
  right: Pipeline,
  level: number,
): { node: LogicalNode; outputs: Expr[] } | undefined {
  const sort = right.base;
  const keys = pipelineOf(left);
  const grouped = keys.base;
  if (sort.kind !== "sort" || sort.fetch === undefined || sort.offset > 0 || right.conditions.length > 0)
    return undefined;
  if (grouped.kind !== "aggregate" || grouped.calls.length > 0 || keys.conditions.length > 0) return undefined;
  const [source, rows] = [pipelineOf(grouped.inputs[0]), pipelineOf(sort.inputs[0])];
  const keyValues = grouped.keys.map((key) => source.outputs[key]);
  const leftValues = keys.outputs.map((expr) => substitute(expr, keyValues));
  const correlated = rows.conditions.filter((term) => contains(term, (part) => part.kind === "outer"));
  const local = rows.conditions.filter((term) => !correlated.includes(term));
  const tiedKey = (term: Expr): number => {
    const outer = isCall(term, "=") ? term.args.find((arg) => arg.kind === "outer") : undefined;
    const inner = isCall(term, "=") ? term.args.find((arg) => arg !== outer) : undefined;
    if (outer?.kind !== "outer" || !inner || !sameExpr(inner, leftValues[outer.index])) return -1;
    return keyValues.findIndex((key) => sameExpr(key, inner));
  };
  const tied = new Set(correlated.map(tiedKey));
  if (
    tied.has(-1) ||
    tied.size !== keyValues.length ||
    !sameData(source.base, rows.base) ||
    !sameExpr(and(local), and(source.conditions))
  )
    return undefined;

  const input = project(filter(rows.base, local), [...rows.outputs, ...keyValues]);
  if (outerColumns(input, level).size > 0) return undefined;
  const keyColumns = allColumns(input).slice(rows.outputs.length);
  const partitionBy = keyValues.map((_, i) => rows.outputs.length + i);
  const range = { start: 1, end: sort.fetch };
  const node: LogicalNode = {
    kind: "rank",
    function: "ROW_NUMBER",
    partitionBy,
    orderBy: sort.orderBy,
    range,
    outputRank: false,
    inputs: [input],
    fields: input.fields,
    span: sort.span,
  };
  return { node, outputs: [...keys.outputs.map((expr) => substitute(expr, keyColumns)), ...right.outputs] };
}
