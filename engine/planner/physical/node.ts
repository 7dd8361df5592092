import type { Span } from "../../sql/span";
import type { ChangelogMode } from "../../types/value";
import type { Field } from "../field";
import type { PhysicalNode } from "./plan";

/** What every node of a physical plan has. A node that several others read is one object, and runs once. */
export interface NodeBase {
  readonly inputs: readonly PhysicalNode[];
  readonly fields: readonly Field[];
  /** The changes that the node sends. */
  readonly changelog: ChangelogMode;
  /** Sets of output columns, each of which names the row that an update replaces. */
  readonly upsertKeys: readonly (readonly number[])[];
  /** The SQL behind the node, in the statement being run; for a node from a view, the view's name there. */
  readonly span?: Span;
}
