import type { TemporalNode } from "../temporal/nodes";
import type { EndpointNode } from "./endpoints";
import type { RelationalNode } from "./relational";

export type PhysicalNode = EndpointNode | RelationalNode | TemporalNode;

/** Everything that is needed to start a job. It does not refer to the catalog, so it can be started again later. */
export interface JobPlan {
  /** One sink for each INSERT, or the one node whose output is a query's result. */
  readonly roots: readonly PhysicalNode[];
  readonly batch: boolean;
  /** The session's settings when the statement was planned, under their current names. */
  readonly settings: ReadonlyMap<string, string>;
}
