// Turns the subqueries in expressions into joins. A join only appends columns, so other references stay valid.
import { SqlError } from "../../sql/error";
import type { Span } from "../../sql/span";
import { BOOLEAN } from "../../types/logical-type";
import { and, call, or } from "../expressions/build";
import {
  columnsOf,
  conjuncts,
  contains,
  FALSE,
  isCall,
  rewrite,
  shiftColumns,
  TRUE,
  type Expr,
  type Subquery,
} from "../expressions/expr";
import { checkExtent } from "../limits";
import { aggregate, bigintLiteral, builtInCall, distinct, filter, join, nullOf, project } from "../logical/build";
import { allColumns, columnOf, moveColumns, range, substitute } from "../logical/columns";
import type { Aggregate, Join, LogicalNode } from "../logical/nodes";
import { recognizeRanks } from "../rules";
import type { Extension } from "../temporal-hooks";
import { joinPulled, orEmptyResult, pull, pullAggregate, type Correlation } from "./decorrelate";
import { asOuter, outerColumns, resolveOuter, type Enclosing } from "./outer";

type BoundSubquery = Subquery<LogicalNode>;

function isSubquery(expr: Expr): expr is BoundSubquery {
  return expr.kind === "subquery";
}

function hasSubquery(expr: Expr): boolean {
  return contains(expr, isSubquery);
}

/** Rows that grow by a join for each subquery. */
class Attachments {
  private readonly outer: Correlation;
  private readonly done = new Map<LogicalNode, Expr>();

  constructor(
    public node: LogicalNode,
    enclosing: Enclosing,
  ) {
    this.outer = { ...enclosing, rows: node };
  }

  replaceIn(expr: Expr): Expr {
    return rewrite(expr, (part) => {
      if (!isSubquery(part)) return undefined;
      const value = this.done.get(part.plan) ?? { ...this.valueOf(part), type: part.type };
      checkExtent(this.node, part.span);
      this.done.set(part.plan, value);
      return value;
    });
  }

  /** Keeps the rows for which a subquery is true or, if `negated`, false. */
  keepMatching(subquery: BoundSubquery, negated: boolean): void {
    const plan = this.planOf(subquery);
    const args = subquery.args.map((arg) => this.replaceIn(arg));
    if (subquery.form === "exists" && totalIn(plan)) {
      if (negated) this.node = filter(this.node, [FALSE]);
      return;
    }
    const matches = (values: readonly Expr[]): Expr[] =>
      args.map((arg, i) => {
        const equal = call("=", [arg, values[i]]);
        const unknown = [arg, values[i]]
          .filter((side) => negated && side.type.nullable)
          .map((side) => call("IS NULL", [side]));
        return or([equal, ...unknown]);
      });
    const pulled = pull(subquery.form === "exists" && !this.isCorrelated(plan) ? anyRow(plan) : plan, this.outer);
    this.node = {
      ...joinPulled(negated ? "anti" : "semi", this.node, pulled, this.outer, matches).node,
      span: subquery.span,
    };
  }

  private planOf({ plan, form }: BoundSubquery): LogicalNode {
    const bare = form === "exists" ? withoutLimit(plan) : plan;
    return this.isCorrelated(bare) ? recognizeRanks(bare) : bare;
  }

  private isCorrelated(plan: LogicalNode): boolean {
    return outerColumns(plan, this.outer.level).size > 0;
  }

  private valueOf(subquery: BoundSubquery): Expr {
    const plan = this.planOf(subquery);
    if (subquery.form === "scalar") return this.scalar(plan);
    if (subquery.form === "exists") return totalIn(plan) ? TRUE : this.found(anyRow(plan));
    if (subquery.args.length > 1) return this.memberOfRows(subquery, plan);
    return this.some(this.replaceIn(subquery.args[0]), subquery, plan);
  }

  private leftJoin(plan: LogicalNode, on?: (values: readonly Expr[]) => Expr[]): Expr[] {
    const pulled =
      plan.kind === "aggregate" && this.isCorrelated(plan) ? pullAggregate(plan, this.outer) : pull(plan, this.outer);
    const { node, values } = joinPulled("left", this.node, pulled, this.outer, on);
    this.node = node;
    return values;
  }

  /** On a stream an aggregate of no rows has no row, and Flink's inner join with it then has none either. */
  private joinSummary(summary: Aggregate, span: Span | undefined): Expr[] {
    if (this.outer.batch || this.isCorrelated(summary)) return this.leftJoin(summary);
    this.outer.warn({
      message: "On a stream, the query gives no rows for as long as this subquery has none.",
      hint: "EXISTS and NOT EXISTS do not wait for a first row.",
      span,
    });
    const width = this.node.fields.length;
    this.node = join("inner", this.node, summary, [], span);
    return allColumns(this.node).slice(width);
  }

  /** Whether a plan with at most one matching row has one. */
  private found(plan: LogicalNode, on?: (values: readonly Expr[]) => Expr[]): Expr {
    const values = this.leftJoin(project(plan, [...allColumns(plan), TRUE]), on);
    return call("IS NOT NULL", [values[values.length - 1]]);
  }

  private scalar(plan: LogicalNode): Expr {
    const total = totalIn(plan);
    if (!total) return this.leftJoin(aggregate(plan, [], [builtInCall("SINGLE_VALUE", plan, [0], true)], plan.span))[0];
    if (!this.isCorrelated(plan)) return this.leftJoin(plan)[0];
    const results = this.leftJoin(total.node).map((result, i) => orEmptyResult(result, total.node.calls[i]));
    return resolveOuter(substitute(total.outputs[0], results), this.outer.level);
  }

  /** IN with several columns is unknown if a row differs in no column, but for a NULL. */
  private memberOfRows({ args, span, type }: BoundSubquery, plan: LogicalNode): Expr {
    if (plan.fields.filter((field) => field.type.nullable).length > 1 || args.some(hasSubquery)) {
      const message =
        "In Flink, IN with several columns that can be NULL must be a whole condition of WHERE or HAVING.";
      throw new SqlError(message, { span, hint: "Use EXISTS, with an equality for each column." });
    }
    const equalities = args.map((arg, i) => call("=", [asOuter(arg, this.outer.level), columnOf(plan, i)]));
    const isMember = this.found(anyRow(filter(plan, equalities)));
    if (!type.nullable) return isMember;
    const mayBeMember = this.found(
      anyRow(
        filter(
          plan,
          equalities.map((equality) => call("IS NOT FALSE", [equality])),
        ),
      ),
    );
    return call("CASE", [isMember, TRUE, mayBeMember, nullOf(BOOLEAN), FALSE]);
  }

  /** `value op SOME (plan)`: true if it holds for a row, and otherwise unknown if it is unknown for one. */
  private some(value: Expr, { comparison: operator = "=", span }: BoundSubquery, plan: LogicalNode): Expr {
    const bounds =
      operator === "=" ? [] : operator === "<>" ? ["MIN", "MAX"] : [operator.startsWith(">") ? "MIN" : "MAX"];
    const calls = [
      builtInCall("COUNT", plan, [], true),
      ...["COUNT", ...bounds].map((name) => builtInCall(name, plan, [0], true)),
    ];
    const isMember = (): Expr => this.found(distinct(plan, plan.span), (values) => [call("=", [value, values[0]])]);
    if (operator === "=" && !value.type.nullable && !plan.fields[0].type.nullable) return isMember();
    const [rows, known, ...extremes] = this.joinSummary(aggregate(plan, [], calls, plan.span), span);
    const holds = operator === "=" ? isMember() : or(extremes.map((extreme) => call(operator, [value, extreme])));
    const isEmpty = call("IS NOT TRUE", [call(">", [rows, bigintLiteral(0)])]);
    const unknown = or([call("IS NULL", [value]), call("<", [known, rows])]);
    return call("CASE", [isEmpty, FALSE, holds, TRUE, unknown, nullOf(BOOLEAN), FALSE]);
  }
}

/** If the plan only computes from an aggregate without keys, which has one row: that aggregate, and what is computed. */
function totalIn(plan: LogicalNode): { node: Aggregate; outputs: readonly Expr[] } | undefined {
  if (plan.kind === "aggregate" && plan.keys.length === 0) return { node: plan, outputs: allColumns(plan) };
  const inner = plan.kind === "project" ? totalIn(plan.inputs[0]) : undefined;
  return plan.kind === "project" && inner
    ? { ...inner, outputs: plan.expressions.map((expr) => substitute(expr, inner.outputs)) }
    : undefined;
}

/** One row if the plan has any. */
function anyRow(plan: LogicalNode): LogicalNode {
  return distinct(project(plan, [TRUE]), plan.span);
}

function withoutLimit(plan: LogicalNode): LogicalNode {
  const sort = plan.kind === "project" ? plan.inputs[0] : plan;
  return sort.kind === "sort" && sort.offset === 0 && sort.fetch !== 0 ? sort.inputs[0] : plan;
}

export function attachSubqueries(input: LogicalNode, expressions: readonly Expr[], enclosing: Enclosing): Extension {
  const rows = new Attachments(input, enclosing);
  const values = expressions.map((expr) => rows.replaceIn(expr));
  return { node: rows.node, values };
}

/** [NOT] IN and [NOT] EXISTS become semi and anti joins where they are whole terms of the condition. */
export function filterWithSubqueries(
  input: LogicalNode,
  condition: Expr,
  span: Span | undefined,
  enclosing: Enclosing,
): LogicalNode {
  const terms = conjuncts(condition);
  const rows = new Attachments(
    filter(
      input,
      terms.filter((term) => !hasSubquery(term)),
      span,
    ),
    enclosing,
  );
  const others: Expr[] = [];
  for (const term of terms.filter(hasSubquery)) {
    let [test, negated] = [term, false];
    while (isCall(test, "NOT")) [test, negated] = [test.args[0], !negated];
    if (isSubquery(test) && (test.form === "in" || test.form === "exists")) rows.keepMatching(test, negated);
    else others.push(term);
    checkExtent(rows.node, span);
  }
  const rest = others.map((term) => rows.replaceIn(term));
  const node = filter(rows.node, rest, span);
  return node.fields.length === input.fields.length ? node : project(node, allColumns(input));
}

/** A subquery in the condition of an outer join is computed on the side whose columns it reads. */
export function joinWithSubqueries(plain: Join, enclosing: Enclosing): LogicalNode {
  if (!hasSubquery(plain.condition)) return plain;
  if (plain.type === "inner") {
    const terms = conjuncts(plain.condition);
    const joined = { ...plain, condition: and(terms.filter((term) => !hasSubquery(term))) };
    return filterWithSubqueries(joined, and(terms.filter(hasSubquery)), plain.span, enclosing);
  }
  const leftWidth = plain.inputs[0].fields.length;
  const width = plain.fields.length;
  const [left, right] = plain.inputs.map((input) => new Attachments(input, enclosing));
  const subqueries: { onLeft: boolean; value: Expr }[] = [];
  const condition = rewrite(plain.condition, (part) => {
    if (!isSubquery(part)) return undefined;
    const correlated = [...outerColumns(part.plan, enclosing.level).keys()];
    const read = [...columnsOf(part), ...correlated];
    const onLeft = read.every((index) => index < leftWidth);
    if (!onLeft && (correlated.length > 0 || read.some((index) => index < leftWidth))) {
      throw new SqlError("A subquery in the condition of an outer join cannot read the join's right side.", {
        span: part.span,
        hint: "Compute it in a subquery of that side.",
      });
    }
    subqueries.push({ onLeft, value: onLeft ? left.replaceIn(part) : right.replaceIn(shiftColumns(part, -leftWidth)) });
    return { kind: "column", index: width + subqueries.length - 1, type: part.type };
  });
  const added = left.node.fields.length - leftWidth;
  const move = (index: number): number => (index < leftWidth ? index : index + added);
  const operands = [
    ...allColumns(join("inner", plain.inputs[0], plain.inputs[1], [])).map((ref) => moveColumns(ref, move)),
    ...subqueries.map(({ onLeft, value }) => (onLeft ? value : shiftColumns(value, left.node.fields.length))),
  ];
  const joined = {
    ...plain,
    ...join(plain.type, left.node, right.node, [substitute(condition, operands)], plain.span),
  };
  const columns = allColumns(joined);
  return project(
    joined,
    range(width).map((index) => columns[move(index)]),
  );
}
