import type { CatalogManager } from "../catalog/catalog-manager";
import type { TableInspector } from "../catalog/table-traits";
import type { Warn } from "../sql/error";
import type { Value } from "../types/value";
import type { Expr } from "./expressions/expr";

/** All that planning reads. Planning changes none of it. */
export interface PlannerContext {
  readonly catalog: CatalogManager;
  readonly settings: ReadonlyMap<string, string>;
  readonly inspector: TableInspector;
  readonly warn: Warn;
  /** Works out a deterministic expression that reads no column. Generated code belongs to a later layer. */
  evaluate(expression: Expr): Value;
}
