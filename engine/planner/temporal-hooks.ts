// How the operators that go by time (engine/planner/temporal) take part in planning.
import type * as Ast from "../sql/ast";
import type { PlannerContext } from "./context";
import type { Scope } from "./expressions/scope";
import type { Expr } from "./expressions/expr";
import type { LogicalBehaviours } from "./logical/behaviour";
import type { Aggregate, Join, LogicalNode, Rank, Sort } from "./logical/nodes";
import type { Behaviours, Draft } from "./physical/behaviour";
import type { PhysicalNode } from "./physical/plan";
import type { TemporalLogicalNode, TemporalNode } from "./temporal/nodes";
import type { RankFunction, SortKey } from "./terms";

export interface Binding {
  readonly context: PlannerContext;
  readonly batch: boolean;
  /** Binds a table, a view, a WITH name or a subquery. */
  bindTable(table: Ast.FromItem): LogicalNode;
  bindQuery(query: Ast.Query): LogicalNode;
  /** Resolves the node's columns, bare or after the alias. */
  scopeOver(node: LogicalNode, alias?: string): Scope;
}

/** A node that gives its input's columns and then some more, and the values that those stand for. */
export interface Extension {
  readonly node: LogicalNode;
  readonly values: readonly Expr[];
}

/** A window in GROUP BY. `node` appends its bounds to the input, and the query groups by `keys` among them. */
export interface GroupWindow {
  readonly node: LogicalNode;
  readonly keys: readonly number[];
  /** If the call is TUMBLE_START or the like, the one of `keys` that it reads. */
  property(call: Ast.Expression): number | undefined;
}

export interface Ranking {
  readonly function: RankFunction;
  readonly partitionBy: readonly number[];
  readonly orderBy: readonly SortKey[];
}

export interface Lowering {
  readonly context: PlannerContext;
  readonly batch: boolean;
  /** `table.exec.state.ttl` in milliseconds, or 0. */
  readonly ttl: number;
  /** Derives the changelog and the upsert keys. Every physical node is made by this. */
  make(draft: Draft<PhysicalNode>): PhysicalNode;
  /** Projects and filters, fused with `input` if that is a calc. */
  calc(input: PhysicalNode, projection: readonly Expr[], names: readonly string[], condition?: Expr): PhysicalNode;
  /** Refuses an input that updates, naming the operator that makes the updates. `consumer` is "An interval join", say. */
  requireAppendOnly(input: PhysicalNode, consumer: string, at: LogicalNode): void;
}

/** A `try` hook gives undefined for a node that is an ordinary relational one. Its inputs are already lowered. */
export interface TemporalHooks {
  /** Undefined unless the call is of a window table function. */
  bindWindowTable(call: Ast.Call, binding: Binding): LogicalNode | undefined;
  bindMatch(match: Ast.MatchRecognize, binding: Binding): LogicalNode;
  /** Undefined unless this item of GROUP BY is a window. `scope` reads `input`. */
  bindGroupWindow(item: Ast.Expression, input: LogicalNode, scope: Scope, binding: Binding): GroupWindow | undefined;
  /** Binds all the OVER calls of one SELECT, and gives a value for each. `scope` reads `input`. */
  bindOver(
    calls: readonly Ast.Call[],
    select: Ast.Select,
    input: LogicalNode,
    scope: Scope,
    binding: Binding,
  ): Extension;
  /** Set if the node appends nothing but one rank, so that a filter on that makes it a Top-N. */
  rankingOf(node: LogicalNode): Ranking | undefined;

  readonly logical: LogicalBehaviours<TemporalLogicalNode>;
  readonly physical: Behaviours<TemporalNode>;

  lower(node: TemporalLogicalNode, inputs: readonly PhysicalNode[], lowering: Lowering): PhysicalNode;
  tryAggregate(node: Aggregate, input: PhysicalNode, lowering: Lowering): PhysicalNode | undefined;
  tryRank(node: Rank, input: PhysicalNode, lowering: Lowering): PhysicalNode | undefined;
  trySort(node: Sort, input: PhysicalNode, lowering: Lowering): PhysicalNode | undefined;
  /** Must take or refuse a join with `asOf`: it is not asked about a lookup join. */
  tryJoin(node: Join, left: PhysicalNode, right: PhysicalNode, lowering: Lowering): PhysicalNode | undefined;
}
