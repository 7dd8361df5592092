import type { Namespace } from "../../catalog/objects";
import { isBatch, sessionZone } from "../../catalog/settings";
import type { Warn } from "../../sql/error";
import type { Span } from "../../sql/span";
import type { PlannerContext } from "../context";
import type { Expr } from "../expressions/expr";
import type { LogicalNode } from "../logical/nodes";

/** What a query can see of the statement around it. */
export interface Surroundings {
  readonly context: PlannerContext;
  readonly batch: boolean;
  readonly zone: string;
  readonly warn: Warn;
  /** Where short names are looked up: in a view, the database that it was defined in. */
  readonly namespace: Namespace;
  readonly commonTables: ReadonlyMap<string, LogicalNode>;
  /** The number of enclosing queries whose rows are in sight. A reference to this query's rows has this `depth`. */
  readonly level: number;
  /** A column of an enclosing query, as an outer reference. */
  readonly outerColumn?: (parts: readonly string[], span: Span) => Expr | undefined;
  /** The views being read, outermost first, and where the outermost is named in the statement. */
  readonly views: readonly string[];
  readonly origin?: Span;
  readonly nesting: number;
  /** Counts for the whole statement. */
  readonly tally: { queries: number };
}

export function statementSurroundings(context: PlannerContext): Surroundings {
  return {
    context,
    batch: isBatch(context.settings),
    zone: sessionZone(context.settings),
    warn: context.warn,
    namespace: context.catalog.current,
    commonTables: new Map(),
    level: 0,
    views: [],
    nesting: 0,
    tally: { queries: 0 },
  };
}
