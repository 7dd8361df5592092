import { readSetting } from "../../catalog/settings";
import { findBuiltIn } from "../../functions/registry";
import type * as Ast from "../../sql/ast";
import type { Span } from "../../sql/span";
import type { Expr } from "../expressions/expr";
import type { Scope } from "../expressions/scope";
import type { Field } from "../field";
import { asOuter } from "../subqueries/outer";
import { findColumn, unknownName, type Relation } from "./relation";
import { bindSubquery } from "./subquery";
import type { Surroundings } from "./surroundings";

/** How one clause of a query sees the rows that it reads. */
export interface Sight {
  readonly relation: Relation;
  /** Turns a column of `relation`, or a field of one, into what stands for it here: after GROUP BY, a key. */
  readonly adapt?: (column: Expr) => Expr;
  /** The columns of the rows that are read, if they are not those of `relation`. */
  readonly fields?: readonly Field[];
  readonly takeOver?: (node: Ast.Expression) => Expr | undefined;
  /** Whether the caller will turn subqueries into joins. Without this they are refused. */
  readonly subqueries?: boolean;
}

function findIn(sight: Sight, parts: readonly string[], span: Span): Expr | undefined {
  const found = findColumn(sight.relation, parts, span);
  return found && sight.adapt ? sight.adapt(found) : found;
}

export function scopeOf(sight: Sight, around: Surroundings): Scope {
  const { catalog } = around.context;
  const scope: Scope = {
    zone: around.zone,
    warn: around.warn,
    origin: around.origin,
    legacyCast: readSetting(around.context.settings, "table.exec.legacy-cast-behaviour") === "ENABLED",
    database: around.namespace.database,
    isRowtime: (expr) =>
      expr.kind === "column" && (sight.fields ?? sight.relation.node.fields)[expr.index]?.time === "rowtime",
    resolveName(parts, span) {
      const found = findIn(sight, parts, span) ?? around.outerColumn?.(parts, span);
      if (found) return found;
      throw unknownName(sight.relation, parts, span);
    },
    takeOver: (node) =>
      sight.takeOver?.(node) ?? (sight.subqueries ? bindSubquery(node, scope, within(sight, around)) : undefined),
    findFunction: (parts, span) =>
      catalog.findFunction(parts, parts.length === 1 && findBuiltIn(parts[0]) !== undefined, around.namespace, span),
    functionNames: () => catalog.functionNames(around.namespace),
  };
  return scope;
}

/** The surroundings of a subquery that may read the rows in `sight`. */
export function within(sight: Sight, around: Surroundings): Surroundings {
  return {
    ...around,
    level: around.level + 1,
    outerColumn(parts, span) {
      const found = findIn(sight, parts, span);
      return found ? asOuter(found, around.level) : around.outerColumn?.(parts, span);
    },
  };
}
