// From a syntax tree to a job: bind, rewrite, choose operators, share common work, settle the changelog.
import type * as Ast from "../sql/ast";
import { SqlError } from "../sql/error";
import { MAX_LENGTH } from "../types/logical-type";
import { bindInsert } from "./binder/insert";
import { bindQuery } from "./binder/query";
import { statementSurroundings } from "./binder/surroundings";
import { bindOverFields } from "./binder/table";
import type { PlannerContext } from "./context";
import type { Expr } from "./expressions/expr";
import type { Field } from "./field";
import { withUniqueNames } from "./logical/columns";
import { lower } from "./lowering/lower";
import { createLowering } from "./lowering/lowering";
import { enforced, lowerSink } from "./lowering/sink";
import { settleUpdates } from "./physical/changelog";
import { checkRetractionsRepeat } from "./physical/determinism";
import type { JobPlan, PhysicalNode } from "./physical/plan";
import { shareCommonWork } from "./physical/share";
import { optimize } from "./rules";
import type { Lowering } from "./temporal-hooks";

export type { PlannerContext } from "./context";
export { describeNode, explain } from "./physical/explain";

export function planQuery(query: Ast.Query, context: PlannerContext): JobPlan {
  const bound = bindQuery(query, statementSurroundings(context), true);
  const lowering = createLowering(context);
  const result = lower(optimize([bound])[0], lowering);
  // Rewrites can learn more about a column, but its name and type are those of the query as it was written.
  const fields = withUniqueNames(bound.fields).map(({ name, type }, i) => ({ ...result.fields[i], name, type }));
  const checked = readsConstrainedColumns(result) ? enforced(result, fields, lowering) : result;
  return finish([{ ...checked, fields }], lowering);
}

/** Plans one job for an INSERT, or for all those of a statement set. */
export function planInserts(inserts: readonly Ast.Insert[], context: PlannerContext): JobPlan {
  const around = statementSurroundings(context);
  const bound = inserts.map((insert) => bindInsert(insert, around));
  const lowering = createLowering(context);
  const sinks = optimize(bound.map((insert) => insert.input)).map((input, i) => {
    try {
      return lowerSink(bound[i], lower(input, lowering), lowering);
    } catch (error) {
      throw error instanceof SqlError ? error.at(bound[i].span) : error;
    }
  });
  return finish(sinks, lowering);
}

/** The columns of a query, without planning it. */
export function queryFields(query: Ast.Query, context: PlannerContext): Field[] {
  return withUniqueNames(bindQuery(query, statementSurroundings(context), true).fields);
}

/** Binds a computed column or a watermark against a table's columns. */
export function bindColumnExpression(
  expression: Ast.Expression,
  fields: readonly Field[],
  context: PlannerContext,
): Expr {
  return bindOverFields(expression, fields, statementSurroundings(context));
}

function finish(roots: readonly PhysicalNode[], { context, batch }: Lowering): JobPlan {
  const settled = settleUpdates(shareCommonWork(roots));
  for (const root of settled) checkRetractionsRepeat(root, context);
  return { roots: settled, batch, settings: new Map(context.settings) };
}

/** A table's data may break what its definition promises, and a result must not pass that on. */
function readsConstrainedColumns(node: PhysicalNode): boolean {
  if (node.kind !== "source") return node.inputs.some(readsConstrainedColumns);
  return node.columns.some(({ type }) => !type.nullable || ("length" in type && type.length < MAX_LENGTH));
}
