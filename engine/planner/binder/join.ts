import type * as Ast from "../../sql/ast";
import { SqlError } from "../../sql/error";
import { nameText } from "../../sql/quote";
import { bindCondition, bindExpression } from "../expressions/bind";
import { call } from "../expressions/build";
import { crashWarning } from "../expressions/cluster-warnings";
import { conjuncts, contains, type Expr } from "../expressions/expr";
import { checkExtent } from "../limits";
import { join, project } from "../logical/build";
import { allColumns, columnOf } from "../logical/columns";
import type { LogicalNode } from "../logical/nodes";
import { joinWithSubqueries } from "../subqueries/attach";
import { joinLaterally } from "../subqueries/lateral";
import { cannotCorrelate, outerColumns } from "../subqueries/outer";
import type { JoinType } from "../terms";
import { bindFrom, bindJoinOperand } from "./from";
import { stateTtl } from "./hints";
import { checkEqualities, checkKeyTypes } from "./join-keys";
import { unknownName, type NamedColumn, type Relation } from "./relation";
import { scopeOf, within } from "./scope";
import type { Surroundings } from "./surroundings";

const JOIN_TYPES: Readonly<Record<Ast.Join["type"], JoinType>> = {
  INNER: "inner",
  CROSS: "inner",
  COMMA: "inner",
  LEFT: "left",
  RIGHT: "right",
  FULL: "full",
};

/** A chain of joins leans to the left, and is bound in a loop so that its length costs no stack. */
export function bindJoin(last: Ast.Join, hints: readonly Ast.Hint[], around: Surroundings): Relation {
  const chain: Ast.Join[] = [];
  let first: Ast.FromItem = last;
  for (; first.kind === "join"; first = first.left) chain.push(first);
  return chain.reduceRight((left, ast) => joinOne(left, ast, hints, around), bindFrom(first, hints, around));
}

function joinOne(left: Relation, ast: Ast.Join, hints: readonly Ast.Hint[], around: Surroundings): Relation {
  checkClauses(ast);
  const lateral = ast.right.kind === "unnest" || ("lateral" in ast.right && ast.right.lateral);
  const right =
    ast.right.kind === "join"
      ? bindJoin(ast.right, hints, around)
      : bindJoinOperand(ast.right, lateral ? within({ relation: left }, around) : around);
  const type = JOIN_TYPES[ast.type];
  const both = sideBySide(left, right, ast);
  const pairs = commonColumns(ast, left, right);
  const scope = scopeOf({ relation: both, subqueries: true }, around);
  const conditions = ast.on
    ? conjuncts(bindCondition(ast.on, scope, "ON"))
    : pairs.map((pair) =>
        call(
          "=",
          pair.columns.map((index) => columnOf(both.node, index)),
          { ...scope, span: pair.span },
        ),
      );

  if (ast.on) checkEqualities(ast.on, both, scope);
  for (const { columns, span } of pairs)
    checkKeyTypes(columnOf(both.node, columns[0]), columnOf(both.node, columns[1]), span);
  const correlated = conditions.find((term) => contains(term, (part) => part.kind === "outer"));
  if (correlated)
    throw cannotCorrelate("in the ON of a join", correlated.span, "Move that part of the condition to WHERE.");

  const membership = conditions.find((term) =>
    contains(term, (part) => part.kind === "subquery" && part.form === "in"),
  );
  if (membership) {
    const hint = "Filter the table in a subquery before the join.";
    scope.warn(crashWarning("IN with a subquery in the ON of a join", hint, membership.span));
  }

  let node: LogicalNode;
  if (lateral && (outerColumns(right.node, around.level).size > 0 || ast.right.kind === "table-function")) {
    node = joinLaterally(type, left.node, right.node, conditions, ast.span, around);
  } else {
    const extras = {
      asOf: timeColumn(ast, type, left, around),
      ttl: [stateTtl(hints, ast.left), stateTtl(hints, ast.right)],
    };
    node = joinWithSubqueries({ ...join(type, left.node, right.node, conditions, ast.span), ...extras }, around);
  }
  checkExtent(node, ast.span);
  return pairs.length === 0 ? { ...both, node } : mergeCommon({ ...both, node }, pairs);
}

function checkClauses({ type, natural, on, using, right }: Ast.Join): void {
  const given = on !== undefined || using !== undefined;
  const { span } = right;
  if (type === "CROSS" && (given || natural))
    throw new SqlError("A CROSS JOIN takes no condition.", { span, hint: "Write JOIN instead." });
  if (natural && given) throw new SqlError("A NATURAL join takes neither ON nor USING.", { span });
  if (type !== "CROSS" && type !== "COMMA" && !given && !natural) {
    throw new SqlError("This join needs a condition.", {
      span,
      hint: "Add ON or USING. To pair all rows, write ON TRUE or CROSS JOIN.",
    });
  }
}

/** Both sides as the join's condition sees them. The common columns of earlier joins stay in front. */
function sideBySide(left: Relation, right: Relation, ast: Ast.Join): Relation {
  const names = new Set(left.tables.map((table) => table.path.at(-1)));
  const repeated = right.tables.map((table) => table.path.at(-1)).find((name) => name !== undefined && names.has(name));
  if (repeated !== undefined) {
    throw new SqlError(`FROM has two tables named ${nameText(repeated)}.`, {
      span: ast.right.span,
      hint: "Give one of them another name with AS.",
    });
  }
  const shift = (columns: readonly NamedColumn[]): NamedColumn[] =>
    columns.map((each) => ({ ...each, index: each.index + left.node.fields.length }));
  const columns = [...left.columns, ...shift(right.columns)];
  return {
    node: join("inner", left.node, right.node, []),
    tables: [...left.tables, ...right.tables.map((table) => ({ ...table, columns: shift(table.columns) }))],
    columns: [...columns.filter((each) => each.common), ...columns.filter((each) => !each.common)],
  };
}

interface CommonColumn {
  readonly name: string;
  readonly columns: readonly [left: number, right: number];
  readonly span: Ast.Join["span"];
}

function commonColumns(ast: Ast.Join, left: Relation, right: Relation): CommonColumn[] {
  const shared = (): string[] =>
    [...new Set(left.columns.map(({ name }) => name))].filter((name) =>
      right.columns.some((each) => each.name === name),
    );
  const names = ast.natural ? shared().map((name) => ({ name, span: ast.span })) : (ast.using ?? []);
  return names.map(({ name, span }) => {
    const [inLeft, inRight] = [left, right].map((side) => {
      const found = side.columns.find((each) => each.name === name);
      if (found) return found.index;
      const { hint } = unknownName(side, [name], span);
      throw new SqlError(`The ${side === left ? "left" : "right"} side of the join has no column ${nameText(name)}.`, {
        span,
        hint,
      });
    });
    return { name, columns: [inLeft, left.node.fields.length + inRight], span };
  });
}

function mergeCommon({ node, tables, columns }: Relation, pairs: readonly CommonColumn[]): Relation {
  const merged = pairs.map((pair): Expr =>
    call(
      "COALESCE",
      pair.columns.map((index) => columnOf(node, index)),
    ),
  );
  const hidden = new Set(pairs.flatMap((pair) => pair.columns));
  const common = pairs.map(({ name }, i) => ({ name, index: node.fields.length + i, common: true }));
  const names = [...node.fields, ...pairs].map(({ name }) => name);
  return {
    node: project(node, [...allColumns(node), ...merged], names),
    tables,
    columns: [...common, ...columns.filter((each) => !hidden.has(each.index))],
  };
}

function timeColumn(
  { right, type: written }: Ast.Join,
  type: JoinType,
  left: Relation,
  around: Surroundings,
): number | undefined {
  if (right.kind !== "table" || !right.asOf) return undefined;
  if (type !== "inner" && type !== "left")
    throw new SqlError("FOR SYSTEM_TIME AS OF works only with an inner or a left join.", { span: right.span });
  const scope = scopeOf({ relation: left }, around);
  const time = bindExpression(right.asOf, scope);
  if (scope.isRowtime?.(time) && (written === "COMMA" || written === "CROSS")) {
    throw new SqlError("A temporal join needs the equality with the versioned table's key in its ON.", {
      span: right.span,
      hint: "Write JOIN … ON.",
    });
  }
  if (time.kind === "column") return time.index;
  throw new SqlError("FOR SYSTEM_TIME AS OF must name a time attribute of the left side.", {
    span: right.asOf.span,
    hint: "Name its watermarked column, or add a column such as proc_time AS PROCTIME() to it and name that.",
  });
}
